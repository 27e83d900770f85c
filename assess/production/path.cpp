#include "assess/production/path.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "assess/lanes.hpp"

namespace seamark::assess {
namespace {

/// Four consecutive years of x(y+1) = slope(y) x(y) + gain(y), solved together: each year's map is
/// composed with that of its neighbour, and then the second pair's with the first's.
class FourYears {
 public:
  explicit FourYears(Lanes slopes)
      : single_(slopes), paired_(slopes * from_neighbour(slopes, 1.0)), whole_(paired_ * from_first_pair(paired_, 1.0)) {}

  /// The four values that follow the last of `before`.
  [[nodiscard]] Lanes after(Lanes before, Lanes gains) const {
    gains += single_ * from_neighbour(gains, 0.0);
    gains += paired_ * from_first_pair(gains, 0.0);
    return gains + whole_ * in_all_lanes(before[3]);
  }

 private:
  static Lanes from_neighbour(Lanes x, double none) { return __builtin_shufflevector(in_all_lanes(none), x, 0, 4, 2, 6); }
  static Lanes from_first_pair(Lanes x, double none) { return __builtin_shufflevector(in_all_lanes(none), x, 0, 1, 5, 5); }

  Lanes single_;
  Lanes paired_;
  Lanes whole_;
};

/// Newton's iterate for a path, and its step in two parts: one at a fixed u, and one for each unit
/// of u. The arrays run on to a whole number of lanes, and nothing moves in those extra years.
class NewtonPath {
 public:
  NewtonPath(std::span<const double> catches, std::span<const double> depletions)
      : years_(catches.size()), stride_(padded(years_) + 1), room_(5 * stride_, boost::container::default_init) {
    std::fill(std::ranges::copy(catches, array(kCatch)).out, array(kCatch) + stride_, 0.0);
    std::fill(std::ranges::copy(depletions, array(kTrial)).out, array(kTrial) + stride_, 1.0);
  }

  struct Means {
    double depletion;  ///< After the step at a fixed u.
    double by_u;
  };
  SEAMARK_WIDE Means find_steps(const ProductionModel model, double u) {
    const std::size_t years = years_;
    const double* catches = array(kCatch);
    const double* trial = array(kTrial);
    double* rates = array(kRate);
    double* steps = array(kStep);
    double* steps_by_u = array(kStepByU);
    const bool is_schaefer = model.shape == 1.0;
    if (!is_schaefer) {
      for (std::size_t i = 0; i + 1 < stride_; ++i) rates[i] = i < years ? model.growth_rate(trial[i]) : 0.0;
    }
    steps[0] = model.initial_depletion - trial[0];
    Lanes step = in_all_lanes(steps[0]);
    Lanes by_u{};
    Lanes sum{};
    Lanes sum_by_u{};
    Lanes left = years_left();
    for (std::size_t i = 0; i < years; i += kLanes, left -= kLanes) {
      const Lanes b = load(trial + i);
      const Lanes rate = is_schaefer ? model.schaefer_rate(b) : load(rates + i);
      const Lanes slope = 1 - model.r + (1 + model.shape) * rate;  // Of b(y+1) against b(y).
      const Lanes next = left > 0 ? load(trial + i + 1) : Lanes{};
      const Lanes gap = b + b * rate - u * load(catches + i) - next;
      const FourYears four(left > 0 ? slope : Lanes{});
      step = four.after(step, left > 0 ? gap : Lanes{});
      by_u = four.after(by_u, -load(catches + i));
      store(step, steps + i + 1);
      store(by_u, steps_by_u + i + 1);
      sum += next + step;
      sum_by_u += by_u;
    }
    const auto points = static_cast<double>(years + 1);
    return {(model.initial_depletion + sum_of(sum)) / points, sum_of(sum_by_u) / points};
  }

  struct Reach {
    double excess;  ///< The most by which a year's move exceeds what is allowed, as a factor.
    bool is_small;  ///< Whether every move is below the share `small` of its depletion.
  };
  /// Joins the two parts for this step in u.
  SEAMARK_WIDE Reach join_steps(double u_step, double small) {
    const std::size_t years = years_;
    const double* trial = array(kTrial);
    const double* steps_by_u = array(kStepByU);
    double* steps = array(kStep);
    Lanes excess{};
    Lanes beyond_small = in_all_lanes(-1.0);
    const auto judge = [&](Lanes move, Lanes size) {
      const Lanes most = in_all_lanes(kLargestMove);
      const Lanes length = larger(move, -move);
      excess = larger(excess, length / (move < 0 ? smaller(kLargestFall * size, most) : most));
      beyond_small = larger(beyond_small, length - small * size);
    };
    judge(in_all_lanes(steps[0]), in_all_lanes(trial[0]));
    Lanes left = years_left();
    for (std::size_t i = 1; i <= years; i += kLanes, left -= kLanes) {
      const Lanes move = load(steps + i) + load(steps_by_u + i) * u_step;
      store(move, steps + i);
      // The last depletion may fall below 0, so its moves are judged against 1.
      judge(move, left > 1 ? load(trial + i) : in_all_lanes(1.0));
    }
    return {largest_of(excess), largest_of(beyond_small) < 0.0};
  }

  void move(double share) { add_multiple(share, {array(kStep), years_ + 1}, {array(kTrial), years_ + 1}); }
  [[nodiscard]] std::span<const double> depletions() { return {array(kTrial), years_ + 1}; }

  static constexpr double kLargestFall = 0.8;
  static constexpr double kLargestMove = 0.5;

 private:
  enum Array { kCatch, kTrial, kRate, kStep, kStepByU };
  double* array(Array which) { return room_.data() + which * stride_; }
  /// The catches from each of the first four years on.
  [[nodiscard]] Lanes years_left() const { return static_cast<double>(years_) - Lanes{0, 1, 2, 3}; }

  std::size_t years_;
  std::size_t stride_;
  boost::container::small_vector<double, 1024> room_;
};

}  // namespace

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionModel& model)
    : catches_(catches), model_(model), depletions_(catches.size() + 1, model.initial_depletion) {
  model_.k = HUGE_VAL;
  for (std::size_t year = 0; year < catches.size(); ++year) {
    depletions_[year + 1] = depletions_[year] * (1 + model.growth_rate(depletions_[year]));
  }
}

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionFit& fit)
    : catches_(catches), model_(fit.model), depletions_(fit.biomass) {
  for (double& each : depletions_) each /= model_.k;
}

double ProductionPath::mean_depletion() const {
  return std::reduce(depletions_.begin(), depletions_.end(), 0.0) /
         static_cast<double>(depletions_.size());
}

bool ProductionPath::move_to_depletion(const ProductionModel& model, double mean_depletion) {
  return solve(model, mean_depletion, 0.0, 3e-3);
}

bool ProductionPath::move_to_biomass(const ProductionModel& model, double mean_biomass) {
  return solve(model, 0.0, mean_biomass, 1e-6);
}

void ProductionPath::approach(double mean_depletion) {
  double stride = mean_depletion - this->mean_depletion();
  double left = stride;
  ProductionPath before = *this;
  for (int failures = 0; failures < 4 && std::abs(left) > std::abs(stride) / 2;) {
    before.restart_from(*this);
    if (move_to_depletion(model_, this->mean_depletion() + stride) && depletions_.back() > 0.0) {
      left -= stride;
    } else {
      restart_from(before);
      stride /= 2;
      ++failures;
    }
  }
}

bool ProductionPath::solve(ProductionModel model, double depletion, double biomass,
                           double last_step) {
  constexpr int kMostSteps = 25;
  NewtonPath trial(catches_, depletions_);
  double u = 1 / model_.k;
  for (int steps = 0; steps < kMostSteps; ++steps) {
    const NewtonPath::Means mean = trial.find_steps(model, u);
    const double u_step = (depletion + biomass * u - mean.depletion) / (mean.by_u - biomass);
    if (!std::isfinite(u_step)) return false;

    // A long step is cut short, so that u and the depletions stay above 0.
    const NewtonPath::Reach reach = trial.join_steps(u_step, last_step);
    const double excess = std::max({1.0, reach.excess, u_step < 0.0 ? -u_step / (NewtonPath::kLargestFall * u) : 0.0});
    if (excess > 100.0) return false;
    const double share = 1 / excess;
    u += share * u_step;
    trial.move(share);
    if (reach.is_small && excess == 1.0) {
      if (!(u > 0.0)) return false;
      std::ranges::copy(trial.depletions(), depletions_.begin());
      model_ = model;
      model_.k = 1 / u;
      return true;
    }
  }
  return false;
}

}  // namespace seamark::assess
