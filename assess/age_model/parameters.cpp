#include "assess/age_model/parameters.hpp"

#include <algorithm>

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

using Scale = Parameter::Scale;
using Positions = Parameters::Positions;

constexpr Prior kWeakPenalty{0.0, kSelectivitySd};
constexpr Parameter::Beta kNearlyFlat{1.01, 1.01};
constexpr double kShapeJitter = 0.4;
constexpr double kSizeJitter = 0.02;

/// For Beverton-Holt, (h - 0.2) / 0.8 is a beta with the prior's mean and sd. For Ricker, h - 0.2
/// is a lognormal with them.
Parameter steepness_form(bool ricker, const Prior& prior) {
  Parameter h{.scale = ricker ? Scale::log : Scale::interval, .low = 0.2, .high = 1.0};
  const double excess = prior.mean - 0.2;
  if (ricker) {
    const double variance = std::log1p(prior.sd * prior.sd / (excess * excess));
    h.on_x = {std::log(excess) - variance / 2, std::sqrt(variance)};
  } else {
    const double size = excess * (1.0 - prior.mean) / (prior.sd * prior.sd) - 1.0;
    h.beta = {size * excess / 0.8, size * (1.0 - excess / 0.8)};
  }
  h.jitter = kShapeJitter;
  return h;
}

/// The form of a key that needs no other key's value.
Parameter form_of(const std::string& key) {
  if (key == "t0") return {.jitter = 5 * kSizeJitter};
  if (key == "Vmaxlen" || key == "dome_weight")
    return {.scale = Scale::interval, .high = 1.0, .beta = kNearlyFlat, .jitter = kShapeJitter};
  return {.scale = Scale::log, .jitter = kSizeJitter};
}

class Listing {
 public:
  Listing(const Specification& spec, std::vector<Parameter>& all) : spec_(spec), all_(all) {}

  int add(Parameter parameter) {
    all_.push_back(std::move(parameter));
    return static_cast<int>(all_.size()) - 1;
  }

  /// A coefficient that is fixed has no scale and no penalty.
  int add(const std::string& name, const Coefficient& given, Parameter form) {
    if (!given.estimated) return add({.name = name, .x = given.value, .estimated = false});
    form.name = name;
    if (form.anchor == Parameters::kNone) form.set_value(given.value);
    return add(std::move(form));
  }

  Positions add_key(const std::string& key, const std::string& owner, const ByGroup& given) {
    Positions own;
    for (std::size_t i = 0; i < given.distinct.size(); ++i) {
      Coefficient each = given.distinct[i];
      Parameter form = form_of(key);
      form.on_value = each.prior;
      if (each.estimated && form.beta)
        each.value = std::isnan(each.value) ? 0.8 : inside(each.value);
      own.push_back(add(joined_name({key, owner, given.labels[i]}), each, form));
    }
    return for_groups(own, given);
  }

  Parameters::OfGear add_gear(int position) {
    const Gear& gear = spec_.gears[position];
    Parameters::OfGear own;
    if (gear.form == Gear::Form::logistic_age) add_limb(position, "a50", "a95", own.keys);
    if (gear.form == Gear::Form::gear) add_limb(position, "L5", "LFS", own.keys);
    if (gear.form == Gear::Form::logistic_length) add_limb(position, "SL50", "SL95", own.keys);
    for (const auto& [key, given] : gear.keys) {
      if (!own.keys.contains(key)) own.keys[key] = add_key(key, gear.name, given);
    }
    std::vector<std::string> groups(spec_.group_count());
    for (int g = 0; g < spec_.group_count(); ++g)
      groups[g] = joined_name({gear.name, spec_.group_label(g)});
    own.shifts = add_yearly("shift", groups, gear.shifts, kShifts);
    own.small_changes = add_yearly("small_change", groups, gear.small_changes, kShifts);
    return own;
  }

  int add_deviation(const std::string& name, double sd, Part part) {
    return add(
        {.name = name, .part = part, .on_x = Prior{0.0, sd}, .jitter = sd / 2, .is_yearly = true});
  }

  std::vector<Positions> add_yearly(const std::string& name, const std::vector<std::string>& labels,
                                    const Deviations& given, Part part) {
    std::vector<Positions> by_year;
    for (int y = given.years.first; y < given.years.end; ++y) {
      by_year.emplace_back();
      for (const std::string& label : labels)
        by_year.back().push_back(
            add_deviation(joined_name({name, label, year(y)}), given.sd, part));
    }
    return by_year;
  }

  [[nodiscard]] std::string year(int y) const { return std::to_string(spec_.first_year + y); }

 private:
  static double inside(double share) { return std::clamp(share, 0.05, 0.95); }

  [[nodiscard]] Positions for_groups(const Positions& own, const ByGroup& given) const {
    Positions positions(spec_.group_count());
    for (int g = 0; g < spec_.group_count(); ++g) positions[g] = own[given.position(g)];
    return positions;
  }

  /// The modal age or length in a gear's samples, or NaN if it has none.
  [[nodiscard]] double modal_size(int position) const {
    std::vector<Sample> ages;
    std::vector<Sample> lengths;
    for (const Fleet& fleet : spec_.fleets) {
      if (fleet.gear != position) continue;
      ages.insert(ages.end(), fleet.ages.begin(), fleet.ages.end());
      lengths.insert(lengths.end(), fleet.lengths.begin(), fleet.lengths.end());
    }
    if (!spec_.gears[position].is_at_length())
      return starting_a95(ages.empty() ? spec_.ages / 4 : modal_class(ages), spec_.ages);
    if (!lengths.empty()) return spec_.bin_edges[modal_class(lengths) + 1];
    const Values& length = spec_.groups.front().length;
    return ages.empty() || length.empty() ? NAN : length[modal_class(ages)];
  }

  /// The rising limb of a curve. Its upper point lies in a range, and the lower is exp(x) below it.
  /// If only the upper is estimated, it is exp(x) above the lower.
  void add_limb(int position, const std::string& lower_key, const std::string& upper_key,
                Parameters::ByKey& keys) {
    const Gear& gear = spec_.gears[position];
    const ByGroup& lowers = gear.keys.at(lower_key);
    const ByGroup& uppers = gear.keys.at(upper_key);
    Positions own_lower;
    Positions own_upper;
    for (std::size_t i = 0; i < uppers.distinct.size(); ++i) {
      const Coefficient& lower = lowers.distinct[i];
      Coefficient upper = uppers.distinct[i];
      const auto name = [&](const std::string& key) {
        return joined_name({key, gear.name, uppers.labels[i]});
      };
      const Parameter form = upper_form(gear, upper);
      if (upper.estimated) {
        if (std::isnan(upper.value)) upper.value = modal_size(position);
        if (form.scale == Scale::interval)
          upper.value =
              form.high * (std::isnan(upper.value) ? 0.5 : inside(upper.value / form.high));
      }
      const double usual_gap = gear.is_at_length() ? upper.value / 3 : 1.0;
      const double gap =
          std::isnan(lower.value) ? usual_gap : std::max(upper.value - lower.value, usual_gap / 10);
      Parameter apart{.x = std::log(gap), .on_x = kWeakPenalty, .jitter = kShapeJitter};
      if (upper.estimated && !lower.estimated) {
        own_lower.push_back(apart.anchor = add(name(lower_key), lower, {}));
        apart.scale = Scale::above;
        apart.on_value = upper.prior;
        own_upper.push_back(add(name(upper_key), upper, apart));
      } else {
        own_upper.push_back(apart.anchor = add(name(upper_key), upper, form));
        apart.scale = Scale::below;
        apart.on_value = lower.prior;
        own_lower.push_back(add(name(lower_key), lower, apart));
      }
    }
    keys[lower_key] = for_groups(own_lower, uppers);
    keys[upper_key] = for_groups(own_upper, uppers);
  }

  [[nodiscard]] Parameter upper_form(const Gear& gear, const Coefficient& upper) const {
    Parameter form{.scale = Scale::interval, .on_value = upper.prior, .jitter = kShapeJitter};
    if (gear.form == Gear::Form::logistic_age) {
      form.high = kLatestA95 * (spec_.ages - 1);
      form.on_x = kWeakPenalty;
    } else if (gear.form == Gear::Form::gear) {
      form.high = std::ranges::min(gear.keys.at("Linf").distinct, {}, &Coefficient::value).value;
      form.beta = kNearlyFlat;
    } else {
      form.scale = Scale::log;
      form.jitter = kSizeJitter;
    }
    return form;
  }

  const Specification& spec_;
  std::vector<Parameter>& all_;
};

}  // namespace

Real Parameter::value_at(const Real& at, const Reals& earlier) const {
  switch (scale) {
    case Scale::log:
      return low + exp(at);
    case Scale::interval:
      return low + (high - low) * expit(at);
    case Scale::below:
      return earlier[anchor] - exp(at);
    case Scale::above:
      return earlier[anchor] + exp(at);
    case Scale::plain:
      break;
  }
  return at;
}

void Parameter::set_value(double value) {
  x = value;
  if (scale == Scale::log) x = std::log(value - low);
  if (scale == Scale::interval) x = logit((value - low) / (high - low));
}

Parameters::Parameters(const Specification& spec)
    : initial_deviations(spec.ages, kNone), deviations(spec.years, kNone) {
  Listing list(spec, all);
  list.add({.name = "R0", .scale = Scale::log, .jitter = 0.5});
  Parameter m_form{.scale = Scale::log};
  if (spec.m.prior) {
    m_form.on_x = {std::log(spec.m.prior->mean), spec.m.prior->sd};
    m_form.jitter = std::min(spec.m.prior->sd, 0.2);
  }
  m = list.add("M", spec.m, m_form);
  h = list.add("h", spec.h,
               spec.h.prior ? steepness_form(spec.ricker, *spec.h.prior) : Parameter{});
  for (const auto& [key, given] : spec.growth) growth[key] = list.add_key(key, "", given);

  std::vector<std::string> areas;
  for (int r = 0; r < spec.areas; ++r) {
    areas.push_back(std::to_string(r + 1));
    const Coefficient odds{spec.recruit_shares[r] / spec.recruit_shares[0],
                           spec.estimates_shares && r > 0};
    share_odds.push_back(
        list.add("share_odds:" + areas.back(), odds, {.scale = Scale::log, .jitter = 0.1}));
  }
  for (int g = 0; g < std::ssize(spec.gears); ++g) gears.push_back(list.add_gear(g));

  for (int a = spec.initial_ages.first; a < spec.initial_ages.end; ++a) {
    initial_deviations[a] = spec.initial_shared && a > spec.initial_ages.first
                                ? initial_deviations[a - 1]
                                : list.add_deviation("initial_deviation:" + std::to_string(a),
                                                     spec.sigma_r, kRecruitment);
  }
  for (int y = spec.deviation_years.first; y < spec.deviation_years.end; ++y)
    deviations[y] = list.add_deviation("deviation:" + list.year(y), spec.sigma_r, kRecruitment);
  share_deviations = list.add_yearly("share_deviation", areas, spec.share_deviations, kShares);

  for (const Fleet& fleet : spec.fleets) {
    Positions& own = f.emplace_back(spec.years, kNone);
    const std::vector<bool> fished = fleet.years_fished();
    for (int y = 0; y < spec.years && spec.method == CatchMethod::estimated; ++y) {
      if (!fished[y]) continue;
      own[y] = list.add({.name = joined_name({"F", fleet.name, list.year(y)}),
                         .scale = Scale::log,
                         .is_yearly = true});
    }
  }
}

Values Parameters::estimates() const {
  Values x;
  for (const Parameter& each : all) {
    if (each.estimated) x.push_back(each.x);
  }
  return x;
}

void Parameters::set_estimates(std::span<const double> x) {
  auto next = x.begin();
  for (Parameter& each : all) {
    if (each.estimated) each.x = *next++;
  }
}

double starting_a95(int modal_age, int ages) {
  const double latest = kLatestA95 * (ages - 1);
  return std::min(std::max(1.0 * modal_age, 1.0), 0.9 * latest);
}

}  // namespace seamark::age_model
