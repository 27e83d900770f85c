// The managers' report: a comparison of the procedures in a results file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/managers/cast.hpp"
#include "results/scoring/sensitivity.hpp"
#include "results/store/reader.hpp"

namespace seamark::report {

/// What the page shows beyond the results themselves.
struct ComparisonContent {
  std::vector<ProcedureNote> procedures;
  std::optional<std::size_t>
      baseline;  ///< Unset for current effort, curE, or else the first candidate.
  std::optional<std::size_t> model;  ///< The one that the page opens with.
  std::vector<results::Sensitivity> sensitivities;
  Html published;  ///< Compares the models with their sources, if they have any.
};

[[nodiscard]] std::string comparison_page(const results::Reader& reader,
                                          const results::Performance& performance,
                                          const ComparisonContent& content);

}  // namespace seamark::report
