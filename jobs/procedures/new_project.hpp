// Writes a small working project: a script or a plugin, with a study and data to try it on.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace seamark::jobs {

struct NewProject {
  std::string name;
  std::string language;  ///< A folder of mp_plugins/templates: "c", "cpp", "r" or "python".
  std::filesystem::path folder;

  [[nodiscard]] bool is_script() const { return language == "r" || language == "python"; }
  /// The file that holds the rule.
  [[nodiscard]] std::string source() const;
};

/// Throws InputError if the name cannot be used, or the folder is not new or empty.
void start_project(const NewProject& project);

/// Where CMake finds this program's own package, built or installed.
[[nodiscard]] std::optional<std::filesystem::path> sdk_package_folder();

}  // namespace seamark::jobs
