// Fits a simulation to the real past, so that its future data continue from the real ones.
#pragma once

#include <span>
#include <vector>

#include "mse/past/real_past.hpp"
#include "obs/residuals.hpp"
#include "om/model/model.hpp"

namespace seamark::mse {

struct Simulation;

/// Replaces the simulation's observed history by the real one, and sets the scale and the errors of
/// its future and of its TACs. Gives the fit to each of the past's series.
[[nodiscard]] std::vector<obs::Fit> continue_real_past(const RealPast& past,
                                                       Simulation& simulation);

/// The catch in the data for each unit of these historical landings; 1 if the data have no catches.
/// Throws InputError if they have no year in common.
[[nodiscard]] double catch_scale_of(const RealPast& past, std::span<const double> landings);

/// Whether the study's keys give the series' future errors, however many residuals it has.
[[nodiscard]] bool has_stated_error(const RealSeries& series, const om::Model& model);

/// The key that would otherwise set the series' yearly error.
[[nodiscard]] std::string error_key_of(const RealSeries& series, const om::Model& model);

}  // namespace seamark::mse
