// Advice that is valid, but that the fishery's own data put beyond belief.
#pragma once

#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::jobs {

/// A warning for each such part of the advice. The answer's notes are read, if it has any.
[[nodiscard]] std::vector<std::string> doubts_about_advice(const mse::Answer& answer,
                                                           const mse::FisheryData& data);

}  // namespace seamark::jobs
