#include "jobs/study/new_files.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "core/errors.hpp"

namespace seamark::jobs {
namespace {

/// This and the next add each thing to `made` as soon as it exists.
void make_folders(const std::filesystem::path& folder, std::vector<std::filesystem::path>& made) {
  std::filesystem::path so_far;
  for (const std::filesystem::path& part : folder) {
    so_far /= part;
    std::error_code error;
    if (std::filesystem::is_directory(so_far, error)) continue;
    if (std::filesystem::create_directory(so_far, error)) made.push_back(so_far);
    if (error) throw InputError({so_far.string()}, "cannot be made: " + error.message());
  }
}

void write_new_file(const std::filesystem::path& path, const std::string& bytes,
                    std::vector<std::filesystem::path>& made) {
  std::FILE* stream = std::fopen(path.c_str(), "wx");
  if (stream == nullptr) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError({path.string()}, "cannot be written: " + cause);
  }
  made.push_back(path);
  const bool complete = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size();
  if (std::fclose(stream) != 0 || !complete) {
    const int code = errno;
    throw std::system_error(code, std::generic_category(), "cannot write " + path.string());
  }
}

}  // namespace

bool name_is_taken(const std::filesystem::path& path) {
  std::error_code unknown;
  return std::filesystem::exists(std::filesystem::symlink_status(path, unknown));
}

std::vector<std::filesystem::path> write_all_or_none(const NewFiles& files) {
  std::vector<std::filesystem::path> made;
  try {
    for (const auto& [path, bytes] : files) {
      make_folders(path.parent_path(), made);
      write_new_file(path, bytes, made);
    }
  } catch (...) {
    std::error_code ignored;
    for (auto path = made.rbegin(); path != made.rend(); ++path)
      std::filesystem::remove(*path, ignored);
    throw;
  }
  std::erase_if(made, [&](const std::filesystem::path& path) { return !files.contains(path); });
  return made;
}

}  // namespace seamark::jobs
