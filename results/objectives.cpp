#include "results/objectives.hpp"

#include <fmt/core.h>

#include <cmath>

namespace seamark::results {

Verdict judge(const Objective& objective, const Figure& figure, bool is_probability) {
  // A mean of shares that is exactly on the bar can miss it by the rounding of their sum.
  constexpr double kRounding = 1e-12;
  if (std::isnan(figure.value)) return {figure};
  Verdict verdict{figure, true};
  const auto test = [&](double bar, double margin) {
    verdict.met &= margin >= -kRounding * std::abs(bar);
    // "Never" and "always" have no spread, yet a few simulations prove little. Use the largest
    // standard error that a probability on the bar could have.
    const bool unanimous = is_probability && (figure.value == 0.0 || figure.value == 1.0);
    const double se =
        unanimous ? std::sqrt(bar * (1.0 - bar) / figure.effective_count()) : figure.se;
    verdict.within_error |= std::isnan(se) ? std::isfinite(margin) : std::abs(margin) < kZ95 * se;
    if (is_probability && figure.undefined > 0) {
      // The simulations left out could have had any score from 0 to 1.
      const double least = figure.without_them();
      verdict.within_error |= least <= bar && bar <= least + figure.left_out();
    }
  };
  if (objective.at_least) test(*objective.at_least, figure.value - *objective.at_least);
  if (objective.at_most) test(*objective.at_most, *objective.at_most - figure.value);
  return verdict;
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
