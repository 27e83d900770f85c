// Writes a small working plugin project.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace seamark::jobs {

struct NewProject {
  std::string name;
  std::string language;  ///< A folder of mp_plugins/templates: "c" or "cpp".
  std::filesystem::path folder;
};

/// Throws InputError if the name cannot be used, or the folder is not new or empty.
void start_project(const NewProject& project);

/// Where CMake finds this program's own package, built or installed.
[[nodiscard]] std::optional<std::filesystem::path> sdk_package_folder();

}  // namespace seamark::jobs
