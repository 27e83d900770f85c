#include "cli/describe_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::cli::describe {
namespace {

std::string distribution_in_words(const om::Distribution& each, const std::string& unit) {
  using Shape = om::Distribution::Shape;
  if (each.shape == Shape::fixed || each.low == each.high) {
    return fmt::format("{}{}", each.low, unit);
  }
  if (each.shape != Shape::normal) {
    return fmt::format("{} to {}{}, uniform{}", each.low, each.high, unit,
                       each.shape == Shape::log_uniform ? " on the log scale" : "");
  }
  std::string words = fmt::format("normal, mean {}{}, sd {}", each.mean, unit, each.sd);
  if (std::isfinite(each.low)) words += fmt::format(", at least {}", each.low);
  if (std::isfinite(each.high)) words += fmt::format(", at most {}", each.high);
  return words;
}

}  // namespace

const om::Parameters& parameters_of(const om::Model& model, int fleet) {
  return fleet < 0 ? model.parameters : model.fleets[fleet].parameters;
}

std::string unit_in(const mse::Study& study, std::string_view declared) {
  if (declared == "length") return study.length_unit.empty() ? "length units" : study.length_unit;
  if (declared == "weight") return study.weight_unit.empty() ? "weight units" : study.weight_unit;
  return std::string(declared);
}

std::string unit_of(const mse::Study& study, om::Key key, int fleet) {
  const std::string_view unit = om::declaration(key).unit;
  if (key == om::Key::a) return unit_in(study, unit) + " per " + unit_in(study, "length") + "^b";
  const bool relative =
      fleet >= 0 && parameters_of(study.model, fleet)[om::Key::isRel].whole() != 0;
  return relative && unit == "length" ? "× L50" : unit_in(study, unit);
}

std::string group_name(const om::Model& model, int group) {
  std::string area = fmt::format("area {}", group % model.areas + 1);
  if (model.sexes == 1) return area;
  return (group < model.areas ? "female, " : "male, ") + area;
}

std::string qualified(const om::Model& model, std::string_view name, int fleet, int group) {
  std::string words(name);
  if (fleet >= 0 && model.fleet_count() > 1) words += ", " + model.fleets[fleet].name;
  return group < 0 ? words : words + ", " + group_name(model, group);
}

std::string name_of(const om::Model& model, const mse::DrawnValues& drawn) {
  return qualified(model, om::declaration(drawn.key).name, drawn.fleet, drawn.group);
}

report::Axis axis_of(const mse::Study& study, const mse::DrawnValues& drawn) {
  const std::string unit = unit_of(study, drawn.key, drawn.fleet);
  return {std::string(om::declaration(drawn.key).name), unit.empty() ? "no unit" : unit};
}

std::string specified_value(const mse::Study& study, om::Key key, int fleet) {
  const om::Parameter& parameter = parameters_of(study.model, fleet)[key];
  std::string unit = unit_of(study, key, fleet);
  unit = unit.empty() || unit == "number" || unit == "year" ? "" : " " + unit;
  if (!parameter.given.empty()) {
    const auto [low, high] = std::minmax_element(parameter.given.begin(), parameter.given.end());
    return fmt::format("one value for each simulation, {:.6g} to {:.6g}{}", *low, *high, unit);
  }
  if (!parameter.list.empty()) return fmt::format("{}{}", fmt::join(parameter.list, ", "), unit);
  if (parameter.by_group.empty()) return "not given";
  if (om::declaration(key).kind == om::Kind::flag) return parameter.whole() != 0 ? "true" : "false";
  if (parameter.by_group.size() == 1) return distribution_in_words(parameter.by_group[0], unit);
  std::vector<std::string> groups;
  groups.reserve(parameter.by_group.size());
  for (int g = 0; g < study.model.groups(); ++g) {
    groups.push_back(group_name(study.model, g) + ": " +
                     distribution_in_words(parameter.by_group[g], unit));
  }
  return fmt::format("{}", fmt::join(groups, "; "));
}

std::string share_of_simulations(double some, std::int64_t all) {
  const auto total = static_cast<double>(all);
  return fmt::format("{} of {} simulation{} ({}%)", report::number(some), report::number(total),
                     all == 1 ? "" : "s", report::number(100.0 * some / total));
}

report::Values calendar_years(const om::Model& model, int first, int count) {
  report::Values years(count);
  for (int i = 0; i < count; ++i) years[i] = model.calendar_year(first + i);
  return years;
}

}  // namespace seamark::cli::describe
