// Each fleet's selectivity.
#include <fmt/format.h>

#include <algorithm>

#include "input/fit/reading.hpp"
#include "input/fit/study_keys.hpp"

namespace seamark::input::fit {
namespace {

using age_model::Gear;

bool gear_has_samples(const Specification& spec, int gear) {
  return std::ranges::any_of(spec.fleets, [&](const age_model::Fleet& fleet) {
    return fleet.gear == gear &&
           !(fleet.ages.empty() && fleet.lengths.empty() && fleet.mean_weight.values.empty());
  });
}

class CurveReader {
 public:
  CurveReader(Reading& reading, const Node* node, int position)
      : reading_(reading),
        node_(node),
        options_(node,
                 {"form", "at_age", "a50", "a95", "L5", "LFS", "Vmaxlen", "Linf", "SL50", "SL95"},
                 reading.findings),
        gear_(reading.spec.gears[position]),
        has_samples_(gear_has_samples(reading.spec, position)) {}

  void read() {
    gear_.form = form();
    if (gear_.is_at_length() && reading_.spec.growth.empty() &&
        reading_.spec.groups.front().length.empty()) {
      throw InputError(place("form"),
                       "a curve at length needs the columns length and length_sd in the biology; "
                       "or choose the form logistic_age or given");
    }
    if (gear_.form == Gear::Form::given) read_given();
    if (gear_.form == Gear::Form::logistic_age) read_limb("a50", "a95");
    if (gear_.form == Gear::Form::logistic_length) read_limb("SL50", "SL95");
    if (gear_.form == Gear::Form::gear) read_double_normal();
    for (const Node& entry : node_ != nullptr ? node_->children : std::vector<Node>{}) {
      const bool is_used = entry.name == "form" || gear_.keys.contains(entry.name) ||
                           (entry.name == "at_age" && !gear_.at_age.empty());
      if (!is_used && !entry.is_empty())
        reading_.findings.error(entry.place, "is not a key of this form");
    }
  }

 private:
  [[nodiscard]] Place place(const std::string& key) const {
    return node_ != nullptr ? options_.place(key) : reading_.options.place("selectivity");
  }

  [[nodiscard]] Gear::Form form() const {
    if (const auto chosen =
            options_.choice("form", {"given", "logistic_age", "gear", "logistic_length"}))
      return static_cast<Gear::Form>(*chosen);
    reading_.stop_at_errors();
    if (options_.find("at_age") != nullptr) return Gear::Form::given;
    return reading_.is_sca ? Gear::Form::logistic_age : Gear::Form::gear;
  }

  void read_given() {
    const Node* values = options_.find("at_age");
    if (values == nullptr) throw InputError(place("at_age"), "is missing");
    gear_.at_age = read_at_age(*values, reading_.spec.ages, reading_.findings);
  }

  /// A key that is not given is estimated. Without samples, it takes the value `otherwise`.
  double read_key(const std::string& key, const om::Bounds& bounds, double otherwise = NAN) {
    age_model::Coefficient own{options_.number(key, bounds).value_or(NAN)};
    if (options_.find(key) == nullptr) {
      own = {has_samples_ ? NAN : otherwise, has_samples_};
      if (!has_samples_ && std::isnan(otherwise)) {
        reading_.findings.error(
            place(key), fmt::format("{} is needed, because {} has no samples to estimate it from",
                                    key, gear_.name.empty() ? "the fleet" : gear_.name));
      }
    }
    gear_.keys[key] = {{own}};
    return own.value;
  }

  void read_limb(const std::string& lower_key, const std::string& upper_key,
                 double usual_lower = NAN, double usual_upper = NAN) {
    const double lower = read_key(
        lower_key, gear_.is_at_length() ? kNotNegative : om::Bounds{-100, 500}, usual_lower);
    if (read_key(upper_key, kPositive, usual_upper) < lower)
      reading_.findings.error(place(upper_key),
                              fmt::format("{} must be at least {}", upper_key, lower_key));
  }

  void read_double_normal() {
    const auto stated = [&](seamark_item item) {
      return reading_.made.data ? reading_.made.data->data.value(item) : NAN;
    };
    read_limb("L5", "LFS", stated(SEAMARK_LFC), stated(SEAMARK_LFS));
    const age_model::Keys& growth = reading_.spec.growth;
    const double linf = options_.number("Linf", kPositive)
                            .value_or(growth.empty() ? stated(SEAMARK_LINF)
                                                     : growth.at("Linf").distinct.front().value);
    if (std::isnan(linf))
      reading_.findings.error(place("Linf"), "Linf is needed for the form gear");
    gear_.keys["Linf"] = {{{linf}}};
    // The dome is estimated only if the form was asked for by name.
    if (options_.find("form") != nullptr && has_samples_) {
      read_key("Vmaxlen", kShare);
    } else {
      gear_.keys["Vmaxlen"] = {{{options_.number("Vmaxlen", kShare).value_or(1.0)}}};
    }
    if (gear_.keys["LFS"].distinct.front().value >= linf &&
        gear_.keys["Vmaxlen"].distinct.front().value != 1.0)
      reading_.findings.error(place("LFS"), "must be below Linf, unless Vmaxlen is 1");
  }

  Reading& reading_;
  const Node* node_;
  Options options_;
  Gear& gear_;
  bool has_samples_;
};

}  // namespace

void read_gears(Reading& reading) {
  Specification& spec = reading.spec;
  std::vector<std::string> names;
  names.reserve(spec.gears.size());
  for (const Gear& gear : spec.gears) names.push_back(gear.name);
  const Options fleets(reading.options.find("fleets"), names, reading.findings);
  for (int position = 0; position < std::ssize(spec.gears); ++position) {
    const Options fleet(fleets.find(names[position]), {"selectivity"}, reading.findings);
    const Node* own = fleet.find("selectivity");
    if (own == nullptr) own = reading.options.find("selectivity");
    if (own == nullptr && reading.made.study && !reading.is_sca) {
      StudyKeys(reading).put_curve(position, gear_has_samples(spec, position),
                                   spec.gears[position]);
    } else {
      CurveReader(reading, own, position).read();
      reading.made.overridden.push_back("gear:" + names[position]);
    }
  }
  const Node* listed = reading.options.find("estimate");
  for (const Node& entry : listed != nullptr ? listed->children : std::vector<Node>{}) {
    const auto is_estimated = [&](const Gear& gear) {
      return gear.keys.contains(entry.name) &&
             std::ranges::any_of(gear.keys.at(entry.name).distinct,
                                 &age_model::Coefficient::estimated);
    };
    if (spec.growth.contains(entry.name) || std::ranges::any_of(spec.gears, is_estimated) ||
        (entry.name == "recruit_share" && spec.areas > 1))
      continue;
    reading.findings.error(entry.place, "cannot be estimated: no fleet with samples has it free");
  }
}

}  // namespace seamark::input::fit
