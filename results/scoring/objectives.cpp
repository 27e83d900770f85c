#include "results/scoring/objectives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

/// The values that meet the objective, with room for rounding.
Interval accepted_by(const Objective& objective, bool is_probability) {
  // A mean of shares that is exactly on the bar can miss it only by the rounding of their sum.
  constexpr double kRoundingOfShares = 1e-12;
  const auto widened = [&](std::optional<double> bar, double outwards) {
    if (!bar) return outwards * HUGE_VAL;
    const double scale = *bar == 0.0 ? 1.0 : std::abs(*bar);
    return *bar + outwards * scale * (is_probability ? kRoundingOfShares : kTie);
  };
  return {widened(objective.at_least, -1.0), widened(objective.at_most, 1.0)};
}

}  // namespace

bool meets_bar(const Objective& objective, double value, bool is_probability) {
  const auto [least, most] = accepted_by(objective, is_probability);
  return value >= least && value <= most;
}

Verdict judge(const Objective& objective, const Figure& figure, bool is_probability) {
  if (std::isnan(figure.value)) return {figure};
  Interval ends = figure.interval();
  if (std::isinf(figure.value) && std::isnan(ends.low)) ends = {figure.value, figure.value};
  if (is_probability && figure.undefined > 0) {
    // The simulations left out could have had any score from 0 to 1.
    ends.low += figure.without_them() - figure.value;
    ends.high += figure.without_them() + figure.left_out() - figure.value;
  }
  const auto [least, most] = accepted_by(objective, is_probability);
  const bool surely_met = ends.low >= least && ends.high <= most;
  const bool surely_missed = ends.high < least || ends.low > most;
  const bool met = meets_bar(objective, figure.value, is_probability);
  return {figure, met, met ? !surely_met : !surely_missed};
}

bool all_met(const std::vector<Verdict>& verdicts) {
  return std::all_of(verdicts.begin(), verdicts.end(),
                     [](const Verdict& each) { return each.met; });
}

std::string bar_in_words(const Objective& objective) {
  std::string words;
  if (objective.at_least) words = fmt::format("at least {}", *objective.at_least);
  if (objective.at_most) {
    words += fmt::format("{}at most {}", words.empty() ? "" : " and ", *objective.at_most);
  }
  return words;
}

}  // namespace seamark::results
