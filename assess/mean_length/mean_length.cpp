#include "assess/mean_length/mean_length.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "assess/lanes.hpp"
#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

constexpr double kLeastZ = 1e-3;
constexpr double kMostZ = 10.0;
constexpr double kClearlyLess = 1 - 1e-6;  ///< Two searches of one dip differ by less than this.

/// Mean lengths as shares of the way from Lc to Linf, which have no unit. They are laid out year by
/// year, with a weight of 0 in the gaps and in the lanes that reach past the last year.
class LengthShares {
 public:
  LengthShares(const Growth& growth, double cutoff, std::span<const LengthSample> samples)
      : k_(growth.k),
        samples_(samples.begin(), samples.end()),
        first_year_(samples.front().year),
        years_(place_of(samples.back()) + 1),
        shares_(years_ + kLanes - 1),
        root_weights_(shares_.size()) {
    // Where the data hardly determine the fit, its path turns on their last bits, which differ
    // with the unit of length. Rounding far below any measurement's precision removes those.
    for (LengthSample& each : samples_) {
      const double share = (each.mean_length - cutoff) / (growth.linf - cutoff);
      each.mean_length = std::round(share * 0x1p30) / 0x1p30;
      shares_[place_of(each)] = each.mean_length;
      root_weights_[place_of(each)] = std::sqrt(each.weight);
    }
    for (std::size_t year = 0; year < shares_.size(); ++year) {
      ungrown_.push_back(decay(k_ * static_cast<double>(year)));
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(shares_.size()); }

  void fill_residuals(const MortalityChange& z, std::span<double> out) const {
    const Onset onset = onset_of(z.year);
    fill_before(z.before, onset, out);
    fill_after(z, onset, out);
  }

  /// A rough fit for a change after each sample before `latest`, and the best few of those that
  /// beat both their neighbours. Z before the change is that of the mean length until then.
  [[nodiscard]] std::vector<MortalityChange> dips_over_years(double latest) const {
    constexpr std::size_t kMostDips = 4;
    std::vector<RoughFit> scan;
    std::vector<double> room(shares_.size());
    double weight = 0.0;
    double sum = 0.0;
    for (std::size_t i = 0; samples_[i].year < latest; ++i) {
      weight += samples_[i].weight;
      sum += samples_[i].weight * samples_[i].mean_length;
      const double z =
          sum > 0.0 ? equilibrium_mortality({.linf = 1, .k = k_}, 0, sum / weight) : kMostZ;
      scan.push_back(rough_fit(std::clamp(z, kLeastZ, kMostZ / 2), samples_[i].year + 0.5, room));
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

  /// The first year after a change.
  struct Onset {
    std::size_t place;
    double since;    ///< d
    double ungrown;  ///< exp(-K d)
  };

  /// Shares below this are taken as 0, because arithmetic that underflows is slow.
  static constexpr double kNegligible = 1e-60;
  static double decay(double rate) { return rate > 138.0 ? 0.0 : std::exp(-rate); }

  [[nodiscard]] std::size_t place_of(const LengthSample& sample) const {
    return static_cast<std::size_t>(sample.year - first_year_);
  }

  [[nodiscard]] Onset onset_of(double change) const {
    const double passed = change - first_year_;
    const std::size_t place = passed >= 0.0 ? static_cast<std::size_t>(passed) + 1 : 0;
    const double since = static_cast<double>(place) - passed;
    return {place, since, decay(k_ * since)};
  }

  /// Until the change, S(x) = 1 / (Z1 + x). This may also fill a few of the years after it.
  SEAMARK_WIDE void fill_before(double z, const Onset& onset, std::span<double> out) const {
    const double expected = 1 - z / (z + k_);
    for (std::size_t i = 0; i < onset.place; i += kLanes) {
      store(load(&root_weights_[i]) * (load(&shares_[i]) - expected), &out[i]);
    }
  }

  /// exp(-Z2 d) is carried from year to year as a product.
  SEAMARK_WIDE void fill_after(const MortalityChange& z, const Onset& onset,
                               std::span<double> out) const {
    const auto survivors = [&](double x) {
      return [after = 1 / (z.after + x), before = 1 / (z.before + x)](Lanes old) {
        return (1 - old) * after + old * before;
      };
    };
    const auto with_growth = survivors(k_);
    const auto in_all = survivors(0.0);
    const double yearly = decay(z.after);
    const double twice = yearly * yearly;
    Lanes old = decay(z.after * onset.since) * Lanes{1.0, yearly, twice, twice * yearly};
    std::ranges::fill(out.last(kLanes - 1), 0.0);
    for (std::size_t i = onset.place; i < years_; i += kLanes, old *= twice * twice) {
      old = old < kNegligible ? Lanes{} : old;
      const Lanes ungrown = onset.ungrown * load(&ungrown_[i - onset.place]);
      const Lanes expected = 1 - with_growth(old * ungrown) / in_all(old);
      store(load(&root_weights_[i]) * (load(&shares_[i]) - expected), &out[i]);
    }
  }

  [[nodiscard]] RoughFit rough_fit(double before, double year, std::span<double> room) const {
    const Onset onset = onset_of(year);
    fill_before(before, onset, room);
    const double earlier = dot(room.first(onset.place), room);
    const std::span<const double> later = room.subspan(onset.place, padded(years_ - onset.place));
    const auto squares = [&](double log_after) {
      fill_after({before, std::exp(log_after), year}, onset, room);
      return earlier + dot(later, later);
    };
    const double log_after = minimise(squares, std::log(0.01), std::log(kMostZ), 0.02);
    return {{before, std::exp(log_after), year}, squares(log_after)};
  }

  double k_;
  std::vector<LengthSample> samples_;
  double first_year_;
  std::size_t years_;
  std::vector<double> shares_;
  std::vector<double> root_weights_;
  std::vector<double> ungrown_;  ///< exp(-K n) for n = 0, 1, ...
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
    shares.fill_residuals(change_at(x), out);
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
