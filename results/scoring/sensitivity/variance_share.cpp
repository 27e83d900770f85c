#include "results/scoring/sensitivity/variance_share.hpp"

#include <algorithm>
#include <cmath>

#include "results/scoring/sensitivity/sample.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

/// How many standard errors better the narrowest ranges must fit, to be used.
constexpr double kClearlyBetter = 4.0;
constexpr double kFewestCarriers = 5.0;
constexpr double kMostCurvePoints = 10.0;

}  // namespace

/// Over the simulations of a bin or a range, with weights u and deviations d.
struct ScoreSpread::Sums {
  std::int64_t count = 0;
  double u = 0.0;
  double ud = 0.0;
  double udd = 0.0;
  double uu = 0.0;
  double uud = 0.0;
  double uudd = 0.0;

  [[nodiscard]] static Sums of(double weight, double deviation) {
    const double ud = weight * deviation;
    return {weight > 0.0 ? 1 : 0, weight,      ud,     ud * deviation,
            weight * weight,      weight * ud, ud * ud};
  }

  void add(const Sums& more) {
    count += more.count;
    u += more.u;
    ud += more.ud;
    udd += more.udd;
    uu += more.uu;
    uud += more.uud;
    uudd += more.uudd;
  }

  /// The sum of u_i u_j over pairs of different simulations.
  [[nodiscard]] double pairs() const { return u * u - uu; }
  /// False for one simulation, or one beside which the rest weigh nothing.
  [[nodiscard]] bool has_pairs() const { return count >= 2 && pairs() > kTie * u * u; }
  /// n / (n - 1), with equal weights.
  [[nodiscard]] double bessel() const { return u * u / pairs(); }

  /// The variance about the range's true mean, m. Leaving out each simulation's product with itself
  /// takes the noise out of the square of the mean. With equal weights this is the usual s^2.
  ///
  ///   s^2 = sum u d^2 / sum u - m^2,   m^2 = sum_{i != j} u_i d_i u_j d_j / sum_{i != j} u_i u_j
  ///
  /// With unequal weights it is less noisy if d is measured from a centre near m.
  [[nodiscard]] double variance(double centre = 0.0) const {
    const double sum = ud - centre * u;
    return (udd - centre * (ud + sum)) / u - (sum * sum - squares_about(centre)) / pairs();
  }

  /// The sum of u^2 (d - centre)^2.
  [[nodiscard]] double squares_about(double centre) const {
    return std::max(0.0, uudd - 2.0 * centre * uud + centre * centre * uu);
  }

  /// se^2 = sum u^2 (d - mean)^2 / (sum u)^2, times n / (n - 1).
  [[nodiscard]] double error_of_mean() const {
    return has_pairs() ? std::sqrt(squares_about(ud / u) / pairs()) : std::nan("");
  }
};

/// The scores, taken as one mean in each range of the input.
struct ScoreSpread::Fit {
  Ranges ranges;
  std::vector<Sums> sums;  ///< By range.
  double used = 0.0;       ///< The number of ranges with scores.
  /// R = E[Var(y | x)], the weighted mean of the ranges' variances. NaN if one has a single score.
  double residual = 0.0;
};

ScoreSpread::ScoreSpread(std::vector<double> scores, const Pool& pool)
    : weights_(simulation_weights(pool, scores)),
      deviations_(std::move(scores)),
      models_(pool.weights().size()) {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (double& score : deviations_) {
    if (std::isnan(score)) {
      ++undefined_;
      score = 0.0;
      continue;
    }
    ++count_;
    least = std::min(least, score);
    most = std::max(most, score);
  }
  if (weights_.empty()) return;
  if (!std::isfinite(most - least)) {
    state_ = State::infinite;
    return;
  }
  for (std::size_t i = 0; i < weights_.size(); ++i) mean_ += weights_[i] * deviations_[i];
  Sums all;
  double squared_parts = 0.0;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    if (weights_[i] > 0.0) deviations_[i] -= mean_;
    const Sums one = Sums::of(weights_[i], deviations_[i]);
    all.add(one);
    squared_parts += one.udd * one.udd;
  }
  variance_ = all.variance();
  effective_count_ = 1.0 / all.uu;
  // Kish's effective number, of the simulations' parts u d^2 in the variance.
  const bool rests_on_few = all.udd * all.udd < kFewestCarriers * squared_parts;
  state_ = rests_on_few ? State::rests_on_few : State::varies;
  if (is_tie(least, most)) state_ = State::constant;
}

InputEffect ScoreSpread::effect_of(const BinnedInput& input) const {
  InputEffect effect{.share = unknown_figure(count_, undefined_)};
  if (state_ == State::too_few || state_ == State::infinite) return effect;
  std::vector<Sums> bins(input.means.size());
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    bins[input.bin_of[i]].add(Sums::of(weights_[i], deviations_[i]));
  }
  effect.curve = curve(input, bins);
  if (state_ != State::constant) effect.share = share(input, bins);
  return effect;
}

ScoreSpread::Fit ScoreSpread::fit(const BinnedInput& input, const std::vector<Sums>& bins,
                                  double ranges, const Fit* wider) {
  std::vector<std::int64_t> counts(bins.size());
  std::ranges::transform(bins, counts.begin(), &Sums::count);
  Fit made{.ranges = join_bins(input, counts, ranges)};
  made.sums.resize(made.ranges.count);
  std::vector<double> centres(made.ranges.count);
  for (std::size_t b = 0; b < bins.size(); ++b) {
    made.sums[made.ranges.range_of[b]].add(bins[b]);
    if (wider == nullptr || bins[b].count == 0) continue;
    const Sums& around = wider->sums[wider->ranges.range_of[b]];
    centres[made.ranges.range_of[b]] = around.ud / around.u;
  }
  for (std::size_t r = 0; r < made.sums.size(); ++r) {
    const Sums& range = made.sums[r];
    if (range.count == 0) continue;
    made.used += 1.0;
    made.residual += range.has_pairs() ? range.u * range.variance(centres[r]) : std::nan("");
  }
  return made;
}

/// The relative variance of the change in R that chance alone gives, when k0 ranges are divided
/// into k:
///
///   2 (1 / (n - k) - 1 / (n - k0)) n / n_effective
double ScoreSpread::chance_variance(const Fit& fit, double fewer_ranges) const {
  const auto n = static_cast<double>(count_);
  return 2.0 * (1.0 / (n - fit.used) - 1.0 / (n - fewer_ranges)) * n / effective_count_;
}

/// S = 1 - R / V, in sqrt(n) ranges. Those keep the noise low, but blur a steep response, so the
/// bins themselves are used if they leave clearly less unexplained. A steep response shows in the
/// wide ranges too. Without that check, one irrelevant input in a thousand gets half the variance.
Figure ScoreSpread::share(const BinnedInput& input, const std::vector<Sums>& bins) const {
  Fit chosen = fit(input, bins, std::sqrt(static_cast<double>(count_)));
  const auto margin = [&](const Fit& finer, double fewer_ranges) {
    return std::exp(kClearlyBetter * std::sqrt(chance_variance(finer, fewer_ranges)));
  };
  if (state_ == State::varies && chosen.residual * margin(chosen, 1.0) < variance_) {
    Fit narrow = fit(input, bins, static_cast<double>(bins.size()), &chosen);
    if (narrow.used > chosen.used &&
        narrow.residual * margin(narrow, chosen.used) < chosen.residual)
      chosen = std::move(narrow);
  }
  if (std::isnan(chosen.residual)) return unknown_figure(count_, undefined_);
  return normal_figure(1.0 - chosen.residual / variance_, share_error(input, chosen), count_,
                       undefined_);
}

/// The delta method, within models. A simulation that lies e from its range's mean has the
/// influence
///
///   psi = ((1 - S) d^2 - e^2 n_range / (n_range - 1)) / V
///
/// The variance of sum u psi, times n / (n - k), counts the noise in the ranges' means twice. So
/// that is taken off once, but the result is never less than what chance alone would give.
double ScoreSpread::share_error(const BinnedInput& input, const Fit& fit) const {
  const double unexplained = fit.residual / variance_;
  std::vector<std::pair<double, double>> mean_and_bessel;  // By bin.
  mean_and_bessel.reserve(input.means.size());
  for (const std::size_t range : fit.ranges.range_of) {
    const Sums& sums = fit.sums[range];
    mean_and_bessel.push_back(sums.count == 0 ? std::pair(0.0, 0.0)
                                              : std::pair(sums.ud / sums.u, sums.bessel()));
  }
  double spread = 0.0;
  const std::size_t each = weights_.size() / models_;
  for (std::size_t first = 0; first < weights_.size(); first += each) {
    double sum = 0.0;
    double squares = 0.0;
    std::int64_t count = 0;
    for (std::size_t i = first; i < first + each; ++i) {
      const auto [mean, bessel] = mean_and_bessel[input.bin_of[i]];
      const double d = deviations_[i];
      const double pull = weights_[i] * (unexplained * d * d - (d - mean) * (d - mean) * bessel);
      sum += pull;
      squares += pull * pull;
      count += weights_[i] > 0.0 ? 1 : 0;
    }
    const auto n = static_cast<double>(count);
    spread += count < 2 ? squares : (squares - sum * sum / n) * n / (n - 1.0);
  }
  const auto n = static_cast<double>(count_);
  const double delta = spread / (variance_ * variance_) * n / (n - fit.used);
  const double chance = unexplained * unexplained * chance_variance(fit, 1.0);
  return std::sqrt(std::max(delta - unexplained * unexplained * chance, chance));
}

std::vector<CurvePoint> ScoreSpread::curve(const BinnedInput& input,
                                           const std::vector<Sums>& bins) const {
  const Fit wide = fit(input, bins, std::min(kMostCurvePoints, static_cast<double>(count_) / 10.0));
  std::vector<double> x_sums(wide.sums.size());
  for (std::size_t b = 0; b < bins.size(); ++b) {
    x_sums[wide.ranges.range_of[b]] += bins[b].u * input.means[b];
  }
  std::vector<CurvePoint> points;
  points.reserve(static_cast<std::size_t>(wide.used));
  for (std::size_t r = 0; r < wide.sums.size(); ++r) {
    const Sums& range = wide.sums[r];
    if (range.count == 0 || std::isnan(x_sums[r])) continue;
    const bool is_level = !input.levels.empty();
    points.push_back(
        {is_level ? input.means[r] : x_sums[r] / range.u, is_level ? input.levels[r] : "",
         normal_figure(mean_ + range.ud / range.u, range.error_of_mean(), range.count)});
  }
  return points;
}

}  // namespace seamark::results
