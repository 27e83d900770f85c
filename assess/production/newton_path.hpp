// The linear equations within one of Newton's steps for a production model's path.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstddef>
#include <span>

#include "assess/lanes.hpp"
#include "assess/production/production.hpp"

namespace seamark::assess {

/// Four consecutive years of x(y+1) = slope(y) x(y) + gain(y), solved together: each year's map is
/// composed with that of its neighbour, and then the second pair's with the first's.
class FourYears {
 public:
  explicit FourYears(Lanes slopes)
      : single_(slopes),
        paired_(slopes * from_neighbour(slopes, 1.0)),
        whole_(paired_ * from_first_pair(paired_, 1.0)) {}

  /// The four values that follow the last of `before`.
  [[nodiscard]] Lanes after(Lanes before, Lanes gains) const {
    gains += single_ * from_neighbour(gains, 0.0);
    gains += paired_ * from_first_pair(gains, 0.0);
    return gains + whole_ * in_all_lanes(before[3]);
  }

 private:
  static Lanes from_neighbour(Lanes x, double none) {
    return __builtin_shufflevector(in_all_lanes(none), x, 0, 4, 2, 6);
  }
  static Lanes from_first_pair(Lanes x, double none) {
    return __builtin_shufflevector(in_all_lanes(none), x, 0, 1, 5, 5);
  }

  Lanes single_;
  Lanes paired_;
  Lanes whole_;
};

/// Newton's iterate for a path, and its step in two parts: one at a fixed u, and one for each unit
/// of u. The arrays run on to a whole number of lanes, and nothing moves in those extra years.
class NewtonPath {
 public:
  NewtonPath(std::span<const double> catches, std::span<const double> depletions)
      : years_(catches.size()),
        stride_(padded(years_) + 1),
        room_(5 * stride_, boost::container::default_init) {
    std::fill(std::copy(catches.begin(), catches.end(), array(kCatch)), array(kCatch) + stride_,
              0.0);
    std::fill(std::copy(depletions.begin(), depletions.end(), array(kTrial)),
              array(kTrial) + stride_, 1.0);
  }

  /// What the step at a fixed u answers: the gaps in the path's equations, or a unit rise in the
  /// log of a parameter.
  enum class Drive { gaps, log_r, log_shape, log_start };

  struct Means {
    double depletion;  ///< After the step at a fixed u; for a parameter, of that step alone.
    double by_u;
  };
  SEAMARK_WIDE Means find_steps(const ProductionModel model, double u, Drive drive) {
    const std::size_t years = years_;
    const double* catches = array(kCatch);
    const double* trial = array(kTrial);
    double* rates = array(kRate);
    double* steps = array(kStep);
    double* steps_by_u = array(kStepByU);
    const bool is_schaefer = model.shape == 1.0;
    if (!is_schaefer) {
      for (std::size_t i = 0; i + 1 < stride_; ++i)
        rates[i] = i < years ? model.growth_rate(trial[i]) : 0.0;
    }
    if (drive == Drive::log_shape) find_gains_by_shape(model);
    const double first =
        drive == Drive::gaps || drive == Drive::log_start ? model.initial_depletion : 0.0;
    steps[0] = drive == Drive::gaps ? first - trial[0] : first;
    steps_by_u[0] = 0.0;
    // Two short loops run faster than one long one. The first leaves each year's slope and gain in
    // the places of its steps.
    Lanes sum{};
    Lanes left = years_left();
    for (std::size_t i = 0; i < years; i += kLanes, left -= kLanes) {
      const Lanes b = load(trial + i);
      const Lanes rate = is_schaefer ? model.schaefer_rate(b) : load(rates + i);
      const Lanes slope = 1 - model.r + (1 + model.shape) * rate;  // Of b(y+1) against b(y).
      Lanes gain{};
      if (drive == Drive::gaps) {
        const Lanes next = load(trial + i + 1);
        gain = b + b * rate - u * load(catches + i) - next;
        sum += left > 0 ? next : Lanes{};
      } else if (drive != Drive::log_start) {
        gain = b * (drive == Drive::log_r ? rate : load(steps + i + 1));
      }
      store(left > 0 ? slope : Lanes{}, steps_by_u + i + 1);
      store(left > 0 ? gain : Lanes{}, steps + i + 1);
    }
    Lanes step = in_all_lanes(steps[0]);
    Lanes by_u{};
    Lanes sum_by_u{};
    for (std::size_t i = 0; i < years; i += kLanes) {
      const FourYears four(load(steps_by_u + i + 1));
      step = four.after(step, load(steps + i + 1));
      by_u = four.after(by_u, -load(catches + i));
      store(step, steps + i + 1);
      store(by_u, steps_by_u + i + 1);
      sum += step;
      sum_by_u += by_u;
    }
    const auto points = static_cast<double>(years + 1);
    return {(first + sum_of(sum)) / points, sum_of(sum_by_u) / points};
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

  void move(double share) {
    add_multiple(share, {array(kStep), years_ + 1}, {array(kTrial), years_ + 1});
  }
  [[nodiscard]] std::span<const double> depletions() { return {array(kTrial), years_ + 1}; }
  [[nodiscard]] std::span<const double> steps() { return {array(kStep), years_ + 1}; }
  [[nodiscard]] std::span<const double> steps_by_u() { return {array(kStepByU), years_ + 1}; }

  static constexpr double kLargestFall = 0.8;
  static constexpr double kLargestMove = 0.5;

 private:
  enum Array { kCatch, kTrial, kRate, kStep, kStepByU };
  double* array(Array which) { return room_.data() + which * stride_; }
  /// Puts the slope of each year's growth rate against ln p where its step will go.
  void find_gains_by_shape(const ProductionModel& model) {
    constexpr double kNudge = 1e-5;
    ProductionModel lower = model;
    ProductionModel higher = model;
    lower.shape *= 1 - kNudge;
    higher.shape *= 1 + kNudge;
    for (std::size_t i = 0; i + 1 < stride_; ++i) {
      const double b = i < years_ ? array(kTrial)[i] : 1.0;
      array(kStep)[i + 1] = (higher.growth_rate(b) - lower.growth_rate(b)) / (2 * kNudge);
    }
  }
  /// The catches from each of the first four years on.
  [[nodiscard]] Lanes years_left() const { return static_cast<double>(years_) - Lanes{0, 1, 2, 3}; }

  std::size_t years_;
  std::size_t stride_;
  boost::container::small_vector<double, 1024> room_;
};

}  // namespace seamark::assess
