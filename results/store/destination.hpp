// Where the name of an output leads.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace seamark::results {

inline constexpr const char* kPartialSuffix = ".partial";

struct Destination {
  /// The end of any chain of links. It need not exist.
  std::filesystem::path file;
  /// Whether it can only be written from start to end, and not replaced: a pipe, a terminal or
  /// other device, or a file that is named as an open descriptor.
  bool is_stream = false;
  /// The descriptor of this process that the name stands for, such as 1 for /dev/stdout.
  std::optional<int> descriptor = {};
};

/// Throws InputError for a folder, a disk, a write-protected file or a folder that does not exist.
[[nodiscard]] Destination find_destination(const std::filesystem::path& output);

/// Throws InputError if writing `output` would change one of `inputs` under any of its names, or a
/// library that is loaded. A folder among `inputs` stands for the plugins in it.
void refuse_to_overwrite(const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs);

}  // namespace seamark::results
