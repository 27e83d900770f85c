#include "results/store/destination.hpp"

#include <link.h>
#include <unistd.h>

#include <charconv>
#include <string>
#include <system_error>

#include "core/errors.hpp"

namespace seamark::results {
namespace {

constexpr int kMostLinks = 40;  // As in the kernel.

/// The stream for a name in /proc/PID/fd, where /dev/stdout and /dev/fd/3 lead. Following that link
/// would lose the descriptor's position, and so the difference between > and >>.
std::optional<Destination> open_descriptor(const std::filesystem::path& file) {
  std::error_code absent;
  const std::filesystem::path folder = std::filesystem::canonical(file.parent_path(), absent);
  if (!folder.string().starts_with("/proc/") || folder.filename() != "fd") return std::nullopt;
  Destination stream{file, true};
  const std::string name = file.filename().string();
  int number = 0;
  if (std::filesystem::equivalent(folder, "/proc/self/fd", absent) &&
      std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc()) {
    stream.descriptor = number;
  }
  return stream;
}

/// The inputs, the plugins in those that are folders, and every library that is loaded.
std::vector<std::filesystem::path> files_to_keep(const std::vector<std::filesystem::path>& inputs) {
  std::vector<std::filesystem::path> files = inputs;
  for (const std::filesystem::path& input : inputs) {
    std::error_code no_folder;
    for (const auto& entry : std::filesystem::directory_iterator(input, no_folder)) {
      if (entry.path().extension() == ".so") files.push_back(entry.path());
    }
  }
  dl_iterate_phdr(
      [](dl_phdr_info* library, std::size_t /*size*/, void* list) {
        static_cast<decltype(files)*>(list)->emplace_back(library->dlpi_name);
        return 0;
      },
      &files);
  return files;
}

}  // namespace

Destination find_destination(const std::filesystem::path& output) {
  namespace fs = std::filesystem;
  const Place place{output.string()};
  std::error_code error;
  fs::path file = output;
  for (int links = 0;; ++links) {
    if (const auto stream = open_descriptor(file)) return *stream;
    if (!fs::is_symlink(file, error)) break;
    if (links == kMostLinks) throw InputError(place, "its symbolic links form a loop");
    file = file.parent_path() / fs::read_symlink(file);
  }
  const fs::file_status status = fs::status(file, error);
  if (!file.has_filename() || fs::is_directory(status)) {
    throw InputError(place, "the output must be a file, not a folder");
  }
  if (!fs::exists(status)) {
    if (file.has_parent_path() && !fs::is_directory(file.parent_path(), error)) {
      throw InputError(place, "the folder '" + file.parent_path().string() + "' does not exist");
    }
    return {file};
  }
  if (fs::is_fifo(status) || fs::is_character_file(status)) return {file, true};
  if (!fs::is_regular_file(status)) throw InputError(place, "the output must be an ordinary file");
  if (access(file.c_str(), W_OK) != 0) throw InputError(place, "the file is write-protected");
  return {fs::canonical(file)};
}

void refuse_to_overwrite(const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs) {
  const std::filesystem::path written = find_destination(output).file;
  const std::string temporary = written.string() + kPartialSuffix;
  for (const std::filesystem::path& file : files_to_keep(inputs)) {
    std::error_code absent;
    if (std::filesystem::equivalent(written, file, absent) ||
        std::filesystem::equivalent(temporary, file, absent)) {
      throw InputError({output.string()}, "the output would overwrite an input, '" + file.string() +
                                              "'; choose another name");
    }
  }
}

}  // namespace seamark::results
