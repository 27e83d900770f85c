// A folder of Lowestoft tables with numbers and F at age, as from SAM or a VPA.
#pragma once

#include <filesystem>
#include "input/import/assessment/sources.hpp"

namespace seamark::importer {

[[nodiscard]] bool has_lowestoft_tables(const std::filesystem::path& folder);
[[nodiscard]] FoundAssessment read_lowestoft(const std::filesystem::path& folder);

}  // namespace seamark::importer
