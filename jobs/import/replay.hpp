// Runs an imported history, and measures its error against the source.
#pragma once

#include <string>
#include <vector>
#include "input/import/assessment/assessment.hpp"
#include "om/model/model.hpp"

namespace seamark::jobs {

/// The worst of one quantity's values.
struct ReplayError {
  importer::Reported::Quantity quantity;
  std::string name;     ///< Such as "Removals".
  std::int64_t values;  ///< How many were compared.
  double largest;       ///< Relative.
  std::string where;    ///< Such as "trawl, 1984".
  double tolerance;
  std::int64_t beyond;  ///< How many are out by more than their tolerance.
};

[[nodiscard]] std::vector<ReplayError> replay_history(
    const om::Model& model, std::uint64_t seed, const std::vector<importer::Reported>& reported);

}  // namespace seamark::jobs
