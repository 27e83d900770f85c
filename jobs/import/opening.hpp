// What an imported study says of itself, at its top and on the screen.
#pragma once

#include <string>
#include <vector>
#include "input/import/assessment/assessment.hpp"
#include "jobs/import/import.hpp"

namespace seamark::jobs {

/// Adds an assessment's stand-ins and remarks. In a set, each starts with the model's name.
void add_remarks(const importer::Assessment& assessment, const std::string& model,
                 std::vector<importer::NoteGroup>& groups);

[[nodiscard]] std::string opening_comment(const ImportedFiles& files,
                                          std::string_view how = "imported from");

}  // namespace seamark::jobs
