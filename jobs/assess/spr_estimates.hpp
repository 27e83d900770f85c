// The estimates of `assess spr`, from one mean weight or a series of them.
#pragma once

#include "assess/spr/estimate.hpp"
#include "jobs/assess/spr.hpp"
#include "jobs/assess/spr_case.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

inline constexpr const char* kBuiltInSpr =
    "the California spiny lobster's, with its fishery and reserves, and weights in pounds";

// Each of these throws InputError where the model or the weights allow no estimate.

[[nodiscard]] assess::SprCurve spr_curve(const SprRequest& chosen, const SprCase& found);

[[nodiscard]] assess::SprPoint spr_at_weight(const SprRequest& chosen, SprCase& found,
                                             const assess::SprCurve& curve, double weight,
                                             const Place& place);

/// Fills in the series, and leaves the latest season as the estimate.
void assess_spr_seasons(const SprRequest& chosen, SprCase& found, report::Assessment& result);

}  // namespace seamark::jobs
