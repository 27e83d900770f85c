// A study's biology and gear, as the coefficients of a fit.
#pragma once

#include <string>
#include <vector>

#include "input/fit/fit_file.hpp"
#include "om/model/draws.hpp"

namespace seamark::input::fit {

inline const std::vector<std::string> kGrowthKeys{"Linf", "K", "t0", "LenCV"};

/// The model without the yearly changes of its biology, which a fit leaves out.
[[nodiscard]] om::Model steady_model(om::Model model);
/// The model with each range at its median, and each of `cpars` at its mean.
[[nodiscard]] om::Model central_model(om::Model model);

/// One key's value in each of the fit's groups. `fleet` is -1 for a key of the stock. Lengths that
/// are relative to L50 come out as lengths.
[[nodiscard]] age_model::Values values_by_group(const om::Draws& draws, const std::string& key,
                                                int fleet, const age_model::Specification& spec);

/// Gives the specification one simulation's values of all that it takes from the study and does not
/// estimate.
void put_study_values(const om::Draws& draws, const std::vector<std::string>& overridden,
                      age_model::Specification& spec);

}  // namespace seamark::input::fit
