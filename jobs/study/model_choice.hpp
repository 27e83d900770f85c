// Picks one of a set's operating models.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "mse/study.hpp"
#include "results/scoring/pool.hpp"

namespace seamark::jobs {

/// Throws InputError, naming the option, unless the study is a set.
void require_models(const std::vector<results::ModelRecord>& models, const std::string& option);

/// The position of the model with this name. Throws InputError if there is none.
[[nodiscard]] std::size_t chosen_model(const std::vector<results::ModelRecord>& models,
                                       const std::string& name);

/// The same among a study's models.
[[nodiscard]] std::size_t chosen_model(const mse::Study& study, const std::string& name);

/// That model alone, or without a name the reference set. Throws InputError if there is none.
[[nodiscard]] results::Pool chosen_pool(const std::vector<results::ModelRecord>& models,
                                        const std::string& name);

}  // namespace seamark::jobs
