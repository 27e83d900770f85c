// The growth and weight curves that lie behind a table of sizes by age.
#pragma once

#include <optional>

#include "assess/age_model/specification.hpp"
#include "assess/life_history.hpp"

namespace seamark::age_model {

struct SizeCurves {
  assess::Growth growth;
  double length_cv;  ///< The mean over ages.
};

/// Walford's line, L(a + 1) = Linf (1 - exp(-K)) + exp(-K) L(a), and that of ln W on ln L. There
/// are none if the group has no lengths, or if they are not those of slowing growth.
[[nodiscard]] std::optional<SizeCurves> curves_through(const Group& group);

}  // namespace seamark::age_model
