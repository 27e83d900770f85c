// The second half of the yearly step: deaths from fishing at given rates, and from nature.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "om/population.hpp"

namespace seamark::om {

/// Continuous fleets give F(a) = min(maxF, sum over fleets of rate dead(a)) all year, and share
/// the deaths in proportion to their terms. At mid-year each pulse fleet takes the share
/// rate dead(a) of each age, with all pulses in an area held together to the largest harvest.
class Harvest {
 public:
  explicit Harvest(const World& world);

  [[nodiscard]] const Gear*& gear(int fleet, int group) {
    return gear_[fleet * shape_.groups + group];
  }
  [[nodiscard]] const Gear& gear_of(int fleet, int group) const {
    return *gear_[fleet * shape_.groups + group];
  }
  [[nodiscard]] double& rate(int fleet, int area) { return rate_[fleet * shape_.areas + area]; }
  [[nodiscard]] double rate(int fleet, int area) const {
    return rate_[fleet * shape_.areas + area];
  }
  /// The largest dead(a) of either sex in an area.
  [[nodiscard]] double max_dead(const Shape& shape, int fleet, int area) const {
    const double first = gear_of(fleet, area).max_dead;
    return shape.sexes == 1 ? first : std::max(first, gear_of(fleet, shape.areas + area).max_dead);
  }
  /// The largest sum over fleets of rate dead(a), for either sex in an area.
  [[nodiscard]] double joint_peak(const Shape& shape, int area) const {
    return shape.fleets == 1 ? rate_[area] * max_dead(shape, 0, area) : peak_of_fleets(area);
  }
  /// Its mean over areas, weighted by size.
  [[nodiscard]] double mean_peak(const Shape& shape) const {
    double mean = 0.0;
    for (int r = 0; r < shape.areas; ++r) mean += world_->space.size[r] * joint_peak(shape, r);
    return mean;
  }
  [[nodiscard]] bool all_pulses() const { return all_pulses_; }
  /// The joint peak that gives this F: 1 - exp(-F) if all fleets fish in pulses, and otherwise F.
  [[nodiscard]] double peak_for(double f) const { return all_pulses_ ? -std::expm1(-f) : f; }
  /// Removes maxF, and lets a pulse reach this F even if the largest harvest is lower.
  void lift_caps(double pulse_f);

  /// Fills the population's survivors and, if catches are wanted, the outcomes below. Only a simple
  /// fishery has slopes.
  void apply(const Shape& shape, Population& population, Detail detail = Detail::catches);
  /// The same when only the rates have changed since the last call.
  void apply_again(const Shape& shape, Population& population, Detail detail);

  [[nodiscard]] const Caught& total() const { return total_; }
  [[nodiscard]] const Caught& caught(int fleet, int group) const {
    return caught_[fleet * shape_.groups + group];
  }
  [[nodiscard]] double landings(int fleet, int area) const {
    return caught(fleet, area).landings +
           (shape_.sexes > 1 ? caught(fleet, shape_.areas + area).landings : 0.0);
  }
  /// Numbers killed at age.
  [[nodiscard]] const double* deaths(int fleet, int group) const {
    return deaths_[fleet * shape_.groups + group];
  }
  /// The share of each age that is still alive when the share `time` of the year has passed, under
  /// the rates in force. Pulses come just after mid-year. The row holds until the next call.
  [[nodiscard]] const double* survival_to(double time, int year, int group) const;
  /// Its mean over the year.
  [[nodiscard]] const double* mean_survival(int year, int group) const;
  /// A group's spawning biomass at the time of spawning, under the rates in force.
  [[nodiscard]] double spawners(const double* numbers, int year, int group) const;
  /// The sum of N exp(-M / 2) W dead: what a pulse meets if nothing else fishes.
  [[nodiscard]] double mid_year_vulnerable_in(const Population& population, int fleet,
                                              int area) const;
  /// Whether the rates are at maxF or the largest harvest. A quota out of reach stops exactly
  /// there.
  [[nodiscard]] bool capped() const { return exceeds_caps(1.0 - 1e-9); }

  /// The mean over areas, weighted by size, of the highest F at any age with no cap. A pulse that
  /// takes a share u counts as -ln(1 - u). For one fleet this is level x max(dead) x sum of shares.
  [[nodiscard]] double apical_f(double continuous_scale = 1.0) const;
  /// The reported F: apical_f with the continuous rates scaled so that, with no cap, they would
  /// give the year's removals.
  [[nodiscard]] double reported_f(Population& population);

 private:
  [[nodiscard]] Exposure exposure(const Shape& shape, Population& population, int group);
  [[nodiscard, gnu::noinline]] double peak_of_fleets(int area) const;
  [[nodiscard, gnu::noinline]] double uncapped_f(Population& population);
  [[gnu::noinline]] void apply_by_area(Population& population);
  [[nodiscard]] const double* half_survival(int year, int group) const;
  /// Z: natural mortality plus the continuous fleets' F, per year.
  void total_mortality(int year, int group, double* z) const;
  /// The share of each age that escapes the pulses. The row holds until the next call.
  [[nodiscard]] const double* pulse_escape(int group) const;
  /// Whether any rate is above this multiple of its cap.
  [[nodiscard]] bool exceeds_caps(double factor) const;
  /// The sum over pulse fleets of rate max(dead), and what holds it to the largest harvest.
  [[nodiscard, gnu::noinline]] double pulse_peak(int area) const;
  [[nodiscard, gnu::noinline]] double pulse_scale(int area) const;
  /// The highest F at any age in an area, with no cap: of the continuous fleets, and of all.
  [[nodiscard]] double continuous_peak(const Shape& shape, int area) const;
  [[nodiscard, gnu::noinline]] double peak_with_pulses(int area, double continuous_scale) const;
  [[nodiscard, gnu::noinline]] double highest_pattern(int area) const;
  void apply_mixed(Population& population, int group, int area);
  void apply_pulses_alone(Population& population, int group, int area);
  /// Fills the sum of rate dead(a) over the fleets of one timing, or of both. Returns its largest.
  double sum_rates(int group, std::optional<bool> pulse, double* sum) const;
  /// Gives each fleet of one timing the deaths rate dead(a) per_rate(a), and weighs them.
  void share_deaths(int group, bool pulse, double scale, const double* per_rate);
  /// The continuous fleets' mean weight at age, by their shares of the deaths.
  void mean_catch_weight(int group, double* mean) const;
  void take_pulses(int group, int area, double* numbers);

  const World* world_;
  const Kernels* kernel_;
  Shape shape_;
  int count_;  ///< Ages, padded.
  bool all_pulses_;
  double max_f_;
  double max_harvest_;
  std::vector<const Gear*> gear_;
  std::vector<double> rate_;
  std::vector<Exposure> exposures_;  ///< By group.
  std::vector<Caught> caught_;
  std::vector<Caught> trial_caught_;  ///< Under rates that are only tried.
  Caught total_{};
  AgeRows deaths_;
  AgeRows pattern_;  ///< By group: uncapped continuous F, unless the fishery is simple.
  std::vector<double> highest_pattern_;  ///< By group.
  std::vector<char> has_deaths_;         ///< By fleet and group: whether its row may hold any.
  mutable AgeRows scratch_;
  mutable std::vector<const double*> rows_;  ///< Room for the terms of sum_rates.
  mutable std::vector<double> factors_;
  // exp(-M / 2) by group, and the M and growth that it was last worked out for.
  mutable AgeRows half_survival_;
  mutable std::vector<std::pair<double, const Growth*>> half_survival_for_;
};

/// The rate is 1, as if the pattern were F itself.
inline Exposure Harvest::exposure(const Shape& shape, Population& population, int group) {
  const Gear& first = gear_of(0, group);
  return {.vitals = world_->biology.vitals(population.year)[group],
          .numbers = population.numbers[group],
          .pattern = shape.simple ? first.dead.data() : pattern_[group],
          .weight = first.weight.data(),
          .landed_weight = first.landed_weight.data(),
          .survivors = population.survivors[group],
          .deaths = deaths_[group],
          .rate = 1.0,
          .cap = max_f_};
}

}  // namespace seamark::om
