// What is wrong with a fit, or may be.
#pragma once

#include <string>
#include <vector>

#include "assess/age_model/review.hpp"

namespace seamark::jobs {

/// Throws InputError if the model gives an observation no chance at all.
void refuse_impossible_data(const age_model::Model& start, const std::string& file);

/// What might be done about a fit that failed, to end a message.
[[nodiscard]] std::string remedy_for(const age_model::Fit& fit);

/// Warnings about a fit that succeeded.
[[nodiscard]] std::vector<std::string> doubts_about_fit(const age_model::Review& review);

/// The years in which any fleet's fishing is at or beyond its cap.
[[nodiscard]] std::vector<int> years_at_cap(const age_model::Review& review);

}  // namespace seamark::jobs
