#include "assess/age_model/schedules.hpp"

#include <algorithm>

#include "assess/age_model/equations.hpp"
#include "assess/age_model/growth.hpp"

namespace seamark::age_model {
namespace {

/// One group's values of a gear's keys.
struct GearValues {
  const Parameters::ByKey& keys;
  const Reals& values;
  int group;

  [[nodiscard]] Real operator()(const char* key, double otherwise = 0.0) const {
    const auto found = keys.find(key);
    return found == keys.end() ? Real(otherwise) : values[found->second[group]];
  }
};

/// A logistic, which is a step if its two points are equal.
Real rising(const Real& x, const Real& x50, const Real& x95) {
  if (x95.value > x50.value) return logistic(x, x50, x95);
  return x.value == x50.value ? 0.5 : static_cast<double>(x.value > x50.value);
}

///   0.05^(((l - LFS) / (LFS - L5))^2)          l <= LFS
///   Vmaxlen^(((l - LFS) / (Linf - LFS))^2)     l > LFS
Real double_normal(const Real& length, const Real& l5, const Real& lfs, const Real& end,
                   const Real& linf) {
  const bool rises = length.value <= lfs.value;
  if (length.value == lfs.value || (!rises && end.value == 1.0)) return 1.0;
  if (rises ? l5.value >= lfs.value : end.value == 0.0) return 0.0;
  const Real distance = (length - lfs) / (rises ? lfs - l5 : linf - lfs);
  return exp(log(rises ? Real(0.05) : end) * distance * distance);
}

/// m(l) is `small` up to sel_small_length, and goes in a straight line to 1 at sel_kink_length. The
/// curve is multiplied by m(l) over its mean.
void apply_small_multiplier(const Values& midpoints, const GearValues& own, const Real& small,
                            Reals& curve) {
  const double from = own("sel_small_length").value;
  const double to = own("sel_kink_length").value;
  if (to <= from) return;
  Reals multipliers;
  for (const double length : midpoints)
    multipliers.push_back(small +
                          std::clamp((length - from) / (to - from), 0.0, 1.0) * (1.0 - small));
  curve = times(times(curve, multipliers), static_cast<double>(curve.size()) / sum(multipliers));
}

/// S(l) = sel_scale ((1 - w) curve(l - shift) + w exp(-((l - dome_peak) / dome_width)^2)), at the
/// cells' midpoints, where w is dome_weight.
Reals curve_at_length(const Values& edges, Gear::Form form, const GearValues& own,
                      const Real& shift, const Real& small_factor) {
  const bool is_logistic = form == Gear::Form::logistic_length;
  const Real lower = own(is_logistic ? "SL50" : "L5");
  const Real upper = own(is_logistic ? "SL95" : "LFS");
  const std::array rest{own("Vmaxlen"), own("Linf"), own("dome_weight"), own("dome_peak"),
                        own("dome_width")};
  const auto& [end, linf, dome, peak, width] = rest;
  Values midpoints(edges.size() - 1);
  Reals curve(midpoints.size());
  for (std::size_t l = 0; l < curve.size(); ++l) {
    midpoints[l] = (edges[l] + edges[l + 1]) / 2;
    const Real length = midpoints[l] - shift;
    curve[l] =
        is_logistic ? rising(length, lower, upper) : double_normal(length, lower, upper, end, linf);
    if (dome.value > 0.0) {
      const Real distance = (midpoints[l] - peak) / width;
      curve[l] += dome * (exp(-distance * distance) - curve[l]);
    }
    if (curve[l].value < 1e-130) curve[l] = 0.0;  // Denormal numbers are slow.
  }
  apply_small_multiplier(midpoints, own, own("sel_small_median", 1.0) * small_factor, curve);
  return times(curve, own("sel_scale", 1.0));
}

Reals mean_by_age(const LengthKey& key, const Reals& at_length) {
  Reals at_age;
  at_age.reserve(key.size());
  for (const Reals& shares : key) at_age.push_back(dot(shares, at_length));
  return at_age;
}

}  // namespace

/// A curve at length is never rescaled if the keys are the operating model's. Any other selectivity
/// has a maximum of 1.
Selection Schedules::select(const Specification& spec, int gear, const Parameters::ByKey& keys,
                            const Reals& values, const GroupSchedule& own, int group,
                            const Real& shift, const Real& small_factor) {
  const Gear& given = spec.gears[gear];
  const GearValues value{keys, values, group};
  Selection made{constants(given.at_age)};
  if (given.form == Gear::Form::logistic_age) {
    for (int a = 0; a < spec.ages; ++a)
      made.at_age.push_back(rising(a, value("a50"), value("a95")));
  } else if (given.is_at_length()) {
    made.at_length = curve_at_length(cell_edges(spec), given.form, value, shift, small_factor);
    made.at_age = mean_by_age(own.gear_key, made.at_length);
    const bool one_key = spec.growth.empty() || spec.method == CatchMethod::pulse;
    made.sampled = one_key ? made.at_age : mean_by_age(own.sample_key, made.at_length);
    if (!spec.growth.empty()) return made;
  }
  made.at_age = times(made.at_age, 1.0 / largest(made.at_age));
  return made;
}

Schedules::Schedules(const Specification& spec, const Parameters& parameters, const Reals& values) {
  for (int g = 0; g < spec.group_count(); ++g)
    groups.push_back(group_schedule(spec, parameters, values, g));
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    const Span& shifted = spec.gears[gear].shifts.years;
    const Span& changed = spec.gears[gear].small_changes.years;
    const Parameters::OfGear& own = parameters.gears[gear];
    OfGear& made = gears_.emplace_back();
    Reals log_small(groups.size());
    for (int y = 0; y < spec.years; ++y) {
      if (y == 0 || shifted.holds(y) || shifted.holds(y - 1) || changed.holds(y)) {
        std::vector<Selection>& by_group = made.distinct.emplace_back();
        for (int g = 0; g < spec.group_count(); ++g) {
          if (changed.holds(y)) log_small[g] += values[own.small_changes[y - changed.first][g]];
          const Real shift = shifted.holds(y) ? values[own.shifts[y - shifted.first][g]] : 0.0;
          by_group.push_back(
              select(spec, gear, own.keys, values, groups[g], g, shift, exp(log_small[g])));
        }
      }
      made.of_year.push_back(static_cast<int>(made.distinct.size()) - 1);
    }
  }
}

const Selection& Schedules::selection(int gear, int year, int group) const {
  const OfGear& own = gears_[gear];
  return own.distinct[own.of_year[std::min<std::size_t>(year, own.of_year.size() - 1)]][group];
}

}  // namespace seamark::age_model
