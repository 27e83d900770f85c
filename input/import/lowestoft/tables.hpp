// The tables of a folder, each on the years and ages of the numbers at age.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>
#include "formats/lowestoft.hpp"
#include "input/import/assessment/sources.hpp"

namespace seamark::importer {

/// Ages run from `first_age`, which may be above 0.
struct AgeTables {
  int first_age = 0;
  YearRows numbers;
  YearRows f;
  YearRows m;
  YearRows stock_weight;
  YearRows catch_weight;
  YearRows maturity;
  YearRows f_before;  ///< The shares of F and M that come before spawning.
  YearRows m_before;
  YearRows landed_share;
  YearRows landed_weight;
  YearRows catch_numbers;  ///< As observed, with NaN for gaps. Empty if there is no table.
  std::vector<LowestoftSurvey> surveys;
};

/// Baranov's catch in numbers: N (F / Z) (1 - exp(-Z)).
[[nodiscard]] double deaths_by_fishing(const AgeTables& tables, std::size_t year, std::size_t age);

/// The file that has a role such as "n" or "sw", under SAM's name for it or an older one.
[[nodiscard]] std::optional<std::filesystem::path> lowestoft_file(
    const std::filesystem::path& folder, std::string_view role);

/// Sets the assessment's years, and remarks on what was filled in or passed over.
[[nodiscard]] AgeTables read_age_tables(const std::filesystem::path& folder,
                                        FoundAssessment& found);

}  // namespace seamark::importer
