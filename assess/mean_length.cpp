#include "assess/mean_length.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

double mean_length_in(double year, const MortalityChange& z, const Growth& growth, double cutoff) {
  const auto survivors = [&](double x) {
    const double old = year > z.year ? std::exp(-(z.after + x) * (year - z.year)) : 1.0;
    return (1 - old) / (z.after + x) + old / (z.before + x);
  };
  return growth.linf - (growth.linf - cutoff) * survivors(growth.k) / survivors(0.0);
}

}  // namespace

double equilibrium_mortality(const Growth& growth, double cutoff, double mean_length) {
  return growth.k * (growth.linf - mean_length) / (mean_length - cutoff);
}

MortalityChange fit_mortality_change(const Growth& growth, double cutoff,
                                     std::span<const LengthSample> samples) {
  constexpr int kStarts = 5;
  constexpr double kLeastZ = 1e-3;
  constexpr double kMostZ = 10.0;
  if (samples.size() < 5) throw FitFailure("the fit needs mean lengths for five years");
  if (!(cutoff < growth.linf)) throw FitFailure("the first year's modal length is not below Linf");
  const double first = samples.front().year;
  const double span = samples[samples.size() - 3].year - first;
  const auto change_at = [&](std::span<const double> x) {
    return MortalityChange{kLeastZ + std::exp(x[0]), kLeastZ + std::exp(x[1]),
                           first + span * (1 + std::sin(x[2])) / 2};
  };
  const auto residuals = [&](std::span<const double> x, std::span<double> out) {
    const MortalityChange change = change_at(x);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const double expected = mean_length_in(samples[i].year, change, growth, cutoff);
      out[i] = std::sqrt(samples[i].weight) * (samples[i].mean_length - expected);
    }
  };

  // The sum of squares has a dip for each plausible year, so the search starts from several.
  std::optional<LeastSquares> best;
  for (int start = 0; start < kStarts; ++start) {
    const double log_z = std::log(2 * growth.k);
    const double when = std::asin((2 * start + 1.0) / kStarts - 1);
    const LeastSquares fit =
        least_squares(residuals, static_cast<int>(samples.size()), {log_z, log_z, when});
    const MortalityChange change = change_at(fit.parameters);
    if (!fit.converged || std::max(change.before, change.after) > kMostZ) continue;
    if (!best || fit.sum_of_squares < best->sum_of_squares) best = fit;
  }
  if (!best) throw FitFailure("the fit to mean lengths diverged: none has Z below 10 a year");
  return change_at(best->parameters);
}

}  // namespace seamark::assess
