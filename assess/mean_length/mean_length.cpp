#include "assess/mean_length/mean_length.hpp"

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
constexpr double kClearlyLess = 1 - 1e-6;  ///< Two searches of one dip differ by less than this.

/// Mean lengths as shares of the way from Lc to Linf, which have no unit.
class LengthShares {
 public:
  LengthShares(const Growth& growth, double cutoff, std::span<const LengthSample> samples)
      : k_(growth.k), samples_(samples.begin(), samples.end()) {
    // Where the data hardly determine the fit, its path turns on their last bits, which differ
    // with the unit of length. Rounding far below any measurement's precision removes those.
    for (LengthSample& each : samples_) {
      const double share = (each.mean_length - cutoff) / (growth.linf - cutoff);
      each.mean_length = std::round(share * 0x1p30) / 0x1p30;
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(samples_.size()); }

  [[nodiscard]] double residual(int i, const MortalityChange& z) const {
    const double since = samples_[i].year - z.year;
    const auto survivors = [&](double x) {
      const double old = since > 0.0 ? std::exp(-(z.after + x) * since) : 1.0;
      return (1 - old) / (z.after + x) + old / (z.before + x);
    };
    const double expected = 1 - survivors(k_) / survivors(0.0);
    return std::sqrt(samples_[i].weight) * (samples_[i].mean_length - expected);
  }

  /// A rough fit for a change after each sample before `latest`, and the best few of those that
  /// beat both their neighbours. Z before the change is that of the mean length until then.
  [[nodiscard]] std::vector<MortalityChange> dips_over_years(double latest) const {
    constexpr std::size_t kMostDips = 4;
    std::vector<RoughFit> scan;
    double weight = 0.0;
    double sum = 0.0;
    for (std::size_t i = 0; samples_[i].year < latest; ++i) {
      weight += samples_[i].weight;
      sum += samples_[i].weight * samples_[i].mean_length;
      const double z =
          sum > 0.0 ? equilibrium_mortality({.linf = 1, .k = k_}, 0, sum / weight) : kMostZ;
      scan.push_back(rough_fit(std::clamp(z, kLeastZ, kMostZ / 2), samples_[i].year + 0.5));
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

 private:
  struct RoughFit {
    MortalityChange change;
    double squares;
  };

  [[nodiscard]] RoughFit rough_fit(double before, double year) const {
    const auto squares = [&](double log_after) {
      const MortalityChange change{before, std::exp(log_after), year};
      double sum = 0.0;
      for (int i = 0; i < size(); ++i) sum += std::pow(residual(i, change), 2);
      return sum;
    };
    const double log_after = minimise(squares, std::log(0.01), std::log(kMostZ), 0.02);
    return {{before, std::exp(log_after), year}, squares(log_after)};
  }

  double k_;
  std::vector<LengthSample> samples_;
};

}  // namespace

double equilibrium_mortality(const Growth& growth, double cutoff, double mean_length) {
  return growth.k * (growth.linf - mean_length) / (mean_length - cutoff);
}

MortalityChange fit_mortality_change(const Growth& growth, double cutoff,
                                     std::span<const LengthSample> samples) {
  constexpr int kStarts = 5;
  constexpr int kMostRestarts = 5;
  if (samples.size() < 5) throw FitFailure("the fit needs mean lengths for five years");
  if (!(cutoff < growth.linf * (1 - 1e-12))) {
    throw FitFailure("the first year's modal length is not below Linf");
  }
  const LengthShares shares(growth, cutoff, samples);
  const double first = samples.front().year;
  const double span = samples[samples.size() - 3].year - first;
  const auto change_at = [&](std::span<const double> x) {
    return MortalityChange{kLeastZ + std::exp(x[0]), kLeastZ + std::exp(x[1]),
                           first + span * (1 + std::sin(x[2])) / 2};
  };
  const auto residuals = [&](std::span<const double> x, std::span<double> out) {
    const MortalityChange change = change_at(x);
    for (int i = 0; i < shares.size(); ++i) out[i] = shares.residual(i, change);
  };
  const auto is_plausible = [&](const LeastSquares& fit) {
    const MortalityChange change = change_at(fit.parameters);
    return std::max(change.before, change.after) <= kMostZ;
  };

  std::optional<LeastSquares> best;
  double least_set_aside = std::numeric_limits<double>::infinity();
  const auto search_from = [&](std::vector<double> start) {
    LeastSquares fit = least_squares(residuals, shares.size(), std::move(start));
    // A search that creeps towards a bound runs out of steps. It is done once it gains no more.
    for (int i = 0; i < kMostRestarts && !fit.converged && is_plausible(fit); ++i) {
      const double before = fit.sum_of_squares;
      fit = least_squares(residuals, shares.size(), fit.parameters);
      fit.converged = fit.converged ||
                      (fit.sum_of_squares > kClearlyLess * before && fit.sum_of_squares < 1e30);
    }
    if (!fit.converged || !is_plausible(fit)) {
      least_set_aside = std::min(least_set_aside, fit.sum_of_squares);
    } else if (!best || fit.sum_of_squares < best->sum_of_squares) {
      best = fit;
    }
  };
  // The sum of squares has a dip for each plausible year, so the search starts from several.
  for (int start = 0; start < kStarts; ++start) {
    const double log_z = std::log(2 * growth.k);
    search_from({log_z, log_z, std::asin((2 * start + 1.0) / kStarts - 1)});
  }
  const auto search_near = [&](const MortalityChange& z, double years_later) {
    const double when = 2 * (z.year + years_later - first) / span - 1;
    if (std::abs(when) < 1) search_from({std::log(z.before), std::log(z.after), std::asin(when)});
  };
  for (const MortalityChange& dip : shares.dips_over_years(first + span)) search_near(dip, 0.0);
  if (!best) throw FitFailure("the fit to mean lengths diverged: none has Z below 10 a year");
  // Dips in neighbouring years look like one to the scan.
  const MortalityChange found = change_at(best->parameters);
  for (const double years_later : {-1.0, 1.0}) search_near(found, years_later);

  MortalityChange change = change_at(best->parameters);
  change.has_rival = least_set_aside < kClearlyLess * best->sum_of_squares;
  return change;
}

}  // namespace seamark::assess
