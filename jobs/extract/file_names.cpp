#include "jobs/extract/file_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <vector>

#include "core/text.hpp"

namespace seamark::jobs {
namespace {

constexpr std::size_t kLongestName = 200;

/// Whether it is relative and short, and no part of it is empty, hidden, `.` or `..`.
bool leads_plainly_down(const std::string& path) {
  const std::string fenced = "/" + path + "/";
  return path.size() <= kLongestName && fenced.find("//") == std::string::npos &&
         fenced.find("/.") == std::string::npos && path.find('\\') == std::string::npos &&
         std::ranges::none_of(path, is_control);
}

std::string ascii_lower_case(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return text;
}

}  // namespace

std::string plain_file_name(const std::string& stored) {
  constexpr std::string_view kAllowed = "abcdefghijklmnopqrstuvwxyz0123456789._-";
  std::string name = stored.substr(stored.rfind('/') + 1);
  name.erase(0, name.size() - std::min(name.size(), kLongestName));
  const std::string lower = ascii_lower_case(name);
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (kAllowed.find(lower[i]) == std::string_view::npos) name[i] = '_';
  }
  name.erase(0, name.find_first_not_of(".-"));
  return name.empty() ? "file" : name;
}

std::string FolderNames::for_table(const std::string& stored) {
  const bool is_reserved =
      ascii_lower_case(stored).starts_with(std::string(kOriginalsFolder) + "/");
  if (leads_plainly_down(stored) && !is_reserved && claim(stored)) return stored;
  return claim_numbered("", plain_file_name(stored));
}

std::string FolderNames::for_original(const std::string& stored) {
  return claim_numbered(std::string(kOriginalsFolder) + "/", plain_file_name(stored) + ".txt");
}

bool FolderNames::claim(const std::string& path) {
  const std::string name = ascii_lower_case(path);
  if (files_.contains(name) || folders_.contains(name)) return false;
  std::vector<std::string> above;
  for (std::size_t end = name.find('/'); end != std::string::npos; end = name.find('/', end + 1)) {
    if (files_.contains(above.emplace_back(name, 0, end))) return false;
  }
  folders_.insert(above.begin(), above.end());
  files_.insert(name);
  return true;
}

std::string FolderNames::claim_numbered(const std::string& folder, const std::string& name) {
  const std::filesystem::path parts = name;
  std::string path = folder + name;
  for (int number = 2; !claim(path); ++number) {
    path =
        fmt::format("{}{}_{}{}", folder, parts.stem().string(), number, parts.extension().string());
  }
  return path;
}

}  // namespace seamark::jobs
