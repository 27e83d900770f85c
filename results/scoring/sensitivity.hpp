// Which uncertain inputs drive a score, and what knowing each would be worth.
#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "results/scoring/figure.hpp"

namespace seamark::results {

/// The mean score of the simulations in one range of an input, or at one level of a factor.
struct CurvePoint {
  double x = 0.0;     ///< The input's mean in the range. For a factor, the level's position.
  std::string level;  ///< Empty unless the input is a factor.
  Figure score;
};

/// What an input does to the score of one procedure.
struct InputEffect {
  /// Of the score's variance between simulations, the share that the input explains alone. Noise
  /// can take it below 0. It is NaN if the score does not vary.
  Figure share;
  /// At most 10 points, or one for each level of a factor.
  std::vector<CurvePoint> curve;
};

struct UncertainInput {
  std::string name;     ///< As in /draws, such as "M"; or "model", or "grid.NAME".
  std::string meaning;  ///< A short plain phrase, such as "Natural mortality".
  std::string unit;
  bool is_factor = false;
  std::vector<InputEffect> by_procedure;
  /// What the measure gains, in its own unit and direction, if the procedure is chosen once this
  /// input is known. Noise can take it below 0. It is NaN if there is no choice to make.
  Figure information_value;
  /// It differs between the models, so its figures include whatever else differs with it.
  bool is_confounded = false;
  /// It is a parameter with one value in each model, and so tells no more than the model does.
  bool is_set_by_model = false;
};

struct Sensitivity {
  std::size_t measure = 0;             ///< A position in Scorecard::measures.
  std::vector<UncertainInput> inputs;  ///< Those that vary: drawn ones, then the model and factors.
  /// The gain from knowing everything about a simulation, even its future luck.
  Figure perfect_information;
  std::vector<std::string> notes;  ///< Plain sentences.
  /// The positions of the procedures among which the choice is made.
  std::vector<std::size_t> candidates = {};
};

/// Whether a share is more than chance would give one of many inputs that do nothing. Its own
/// standard error is a poor guide to that, since it grows with the share. With k = sqrt(n) ranges,
/// such an input's share has a standard deviation of about sqrt(2 k) / n.
[[nodiscard]] inline bool is_clear_share(const Figure& share) {
  const double n = share.effective_count();
  return share.value > 2.0 * share.se && share.value > 4.0 * std::sqrt(2.0 * std::sqrt(n)) / n;
}

}  // namespace seamark::results
