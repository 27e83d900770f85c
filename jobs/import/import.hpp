// Turns assessments into a study, and checks the study against them.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>
#include "input/import/importer.hpp"
#include "jobs/import/replay.hpp"

namespace seamark::jobs {

struct ImportedModel {
  std::string name;
  std::string source;   ///< Such as "Stock Synthesis 3.30.22".
  std::string against;  ///< What the errors are measured against.
  std::vector<ReplayError> errors;
};

struct ImportedFiles {
  importer::ImportedStudy study;
  std::map<std::string, std::string> beside{};  ///< The other files, by name.
  std::vector<std::filesystem::path> inputs{};
  std::vector<ImportedModel> models{};  ///< Empty for a workbook.
};

/// Several paths make a reference set. Nothing is written. Throws InputError if a source cannot be
/// read or modelled, or if its history does not replay.
[[nodiscard]] ImportedFiles import_sources(const std::vector<std::filesystem::path>& paths,
                                           const std::filesystem::path& output);

/// Writes the files that go beside the study. One that exists is replaced only if the study that is
/// being replaced names it.
void write_files_beside(const ImportedFiles& files, const std::filesystem::path& output);

/// What a source is known by: its folder if it is a Report.sso, and otherwise its own stem.
[[nodiscard]] std::string source_name(const std::filesystem::path& path);

}  // namespace seamark::jobs
