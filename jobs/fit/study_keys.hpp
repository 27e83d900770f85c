// The steps by which a fit and its simulations become the keys and arrays of a study.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "assess/age_model/review.hpp"
#include "jobs/fit/simulations.hpp"

namespace seamark::jobs {

/// A value that is the same in every simulation is a key, or an array with one row.
void put_simulations(const std::vector<SimulationValues>& simulations, importer::Assessment& made);

/// The shape of the stock and its curves, at the central fit.
void put_fitted_stock(const input::FitInput& input, const age_model::Review& review,
                      importer::Assessment& made);

/// Adds any tables of catches to `beside`, under names that start with `stem`.
void put_fitted_fleets(const age_model::Review& review, const std::string& stem,
                       importer::Assessment& made, std::map<std::string, std::string>& beside);

/// The data that were fitted, and the keys that carry them on.
void put_fitted_data(const input::FitInput& input, const age_model::Review& review,
                     importer::Assessment& made);

}  // namespace seamark::jobs
