// Where each procedure stands against a study's objectives, over all its operating models.
#pragma once

#include "results/scoring/performance.hpp"

namespace seamark::results {

/// Best first.
enum class Standing {
  passes,            ///< It clearly meets every objective, in every model.
  passes_pooled,     ///< It clearly does so in the pooled figures, but not in every model.
  undecided,         ///< More simulations could pass or fail it.
  untested,          ///< The study has no objectives.
  cannot_tell,       ///< It may owe its scores to the cap on F.
  fails_in_a_model,  ///< Its pooled figures are too close to call, but it clearly fails somewhere.
  fails,
  no_advice,  ///< Its scores are not those of its own rule.
};

/// Whether it passes in every model, or could with more simulations.
[[nodiscard]] bool is_in_the_running(const Scorecard& card, std::size_t procedure);

/// Whether it clearly misses an objective in one of a set's models.
[[nodiscard]] bool is_ruled_out_in_a_model(const Scorecard& card, std::size_t procedure);

[[nodiscard]] Standing standing_of(const Scorecard& card, std::size_t procedure);

}  // namespace seamark::results
