// Writes several new files, all or none.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace seamark::jobs {

/// The contents of each file to be made.
using NewFiles = std::map<std::filesystem::path, std::string>;

/// A link takes its name even if it leads nowhere.
[[nodiscard]] bool name_is_taken(const std::filesystem::path& path);

/// Makes the folders that they need, and fails rather than replace a file. A failure removes every
/// file and folder that was made.
std::vector<std::filesystem::path> write_all_or_none(const NewFiles& files);

}  // namespace seamark::jobs
