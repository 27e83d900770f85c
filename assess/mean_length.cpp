#include "assess/mean_length.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

constexpr double kLeastZ = 1e-3;
constexpr double kMostZ = 10.0;

double mean_length_in(double year, const MortalityChange& z, const Growth& growth, double cutoff) {
  const auto survivors = [&](double x) {
    const double old = year > z.year ? std::exp(-(z.after + x) * (year - z.year)) : 1.0;
    return (1 - old) / (z.after + x) + old / (z.before + x);
  };
  return growth.linf - (growth.linf - cutoff) * survivors(growth.k) / survivors(0.0);
}

/// A rough fit for a change in the middle of each year up to `latest`, and the best few of those
/// that beat both their neighbours. Z before the change is that of the mean length until then.
std::vector<MortalityChange> dips_over_years(const Growth& growth, double cutoff,
                                             std::span<const LengthSample> samples, double latest) {
  constexpr std::size_t kMostDips = 4;
  struct RoughFit {
    MortalityChange change;
    double squares;
  };
  std::vector<RoughFit> scan;
  double weight = 0.0;
  double length = 0.0;
  for (std::size_t i = 0; samples[i].year < latest; ++i) {
    weight += samples[i].weight;
    length += samples[i].weight * samples[i].mean_length;
    const double mean = length / weight;
    const double z = mean > cutoff ? equilibrium_mortality(growth, cutoff, mean) : kMostZ;
    MortalityChange change{std::clamp(z, kLeastZ, kMostZ / 2), 0.0, samples[i].year + 0.5};
    const auto squares = [&](double log_after) {
      change.after = std::exp(log_after);
      double sum = 0.0;
      for (const LengthSample& each : samples) {
        const double gap = each.mean_length - mean_length_in(each.year, change, growth, cutoff);
        sum += each.weight * gap * gap;
      }
      return sum;
    };
    const double least = squares(minimise(squares, std::log(0.01), std::log(kMostZ), 0.02));
    scan.push_back({change, least});
  }
  std::vector<RoughFit> dips;
  for (std::size_t i = 0; i < scan.size(); ++i) {
    if ((i == 0 || scan[i].squares < scan[i - 1].squares) &&
        (i + 1 == scan.size() || scan[i].squares <= scan[i + 1].squares)) {
      dips.push_back(scan[i]);
    }
  }
  std::ranges::stable_sort(dips, {}, &RoughFit::squares);
  std::vector<MortalityChange> starts;
  for (const RoughFit& dip : dips) {
    if (starts.size() < kMostDips) starts.push_back(dip.change);
  }
  return starts;
}

}  // namespace

double equilibrium_mortality(const Growth& growth, double cutoff, double mean_length) {
  return growth.k * (growth.linf - mean_length) / (mean_length - cutoff);
}

MortalityChange fit_mortality_change(const Growth& growth, double cutoff,
                                     std::span<const LengthSample> samples) {
  constexpr int kStarts = 5;
  constexpr double kClearlyLess = 1 - 1e-6;  // More than two searches of one dip differ by.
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

  std::optional<LeastSquares> best;
  double least_beyond = std::numeric_limits<double>::infinity();
  const auto search_from = [&](std::vector<double> start, double margin) {
    const LeastSquares fit =
        least_squares(residuals, static_cast<int>(samples.size()), std::move(start));
    const MortalityChange change = change_at(fit.parameters);
    if (std::max(change.before, change.after) > kMostZ) {
      least_beyond = std::min(least_beyond, fit.sum_of_squares);
    } else if (fit.converged && (!best || fit.sum_of_squares < margin * best->sum_of_squares)) {
      best = fit;
    }
  };
  // The sum of squares has a dip for each plausible year, so the search starts from several.
  for (int start = 0; start < kStarts; ++start) {
    const double log_z = std::log(2 * growth.k);
    search_from({log_z, log_z, std::asin((2 * start + 1.0) / kStarts - 1)}, 1.0);
  }
  for (const MortalityChange& dip : dips_over_years(growth, cutoff, samples, first + span)) {
    search_from(
        {std::log(dip.before), std::log(dip.after), std::asin(2 * (dip.year - first) / span - 1)},
        kClearlyLess);
  }
  if (!best) throw FitFailure("the fit to mean lengths diverged: none has Z below 10 a year");
  MortalityChange change = change_at(best->parameters);
  change.has_rival = least_beyond < kClearlyLess * best->sum_of_squares;
  return change;
}

}  // namespace seamark::assess
