// Knows each kind of assessment by its contents.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

struct FoundAssessment {
  Assessment assessment;
  std::vector<std::filesystem::path> files;  ///< Those that were read.
};

/// Nothing if the path is a workbook, which has an importer of its own. Throws InputError if it is
/// none of the kinds that can be imported, or cannot be read.
[[nodiscard]] std::optional<FoundAssessment> read_assessment(const std::filesystem::path& path);

}  // namespace seamark::importer
