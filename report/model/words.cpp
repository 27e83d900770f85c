#include "report/model/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace seamark::report::describe {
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

std::string list_in_words(const om::Model& model, om::Key key, const std::vector<double>& list,
                          const std::string& unit) {
  if (key == om::Key::movement) return fmt::format("a matrix of {0} by {0} areas", model.areas);
  if (key == om::Key::catches) {
    const double total = std::accumulate(list.begin(), list.end(), 0.0);
    return fmt::format("{} to {}{}, on average {}{} a year in all", model.calendar_year(0),
                       model.current_year, std::ssize(list) > model.nyears ? " by area" : "",
                       number(total / model.nyears, 4), unit);
  }
  const double step = list.size() > 10 ? list[1] - list[0] : 0.0;
  const auto uneven = [&](double a, double b) { return std::abs(b - a - step) > 1e-9 * step; };
  if (step > 0.0 && std::adjacent_find(list.begin(), list.end(), uneven) == list.end()) {
    return fmt::format("{} to {}{}, in steps of {:.6g}", list.front(), list.back(), unit, step);
  }
  return fmt::format("{:.9g}{}", fmt::join(list, ", "), unit);
}

/// One line for each group, or for each sex or area if that says as much.
std::vector<std::string> lines_by_group(const om::Model& model,
                                        const std::vector<std::string>& values) {
  bool sexes_alike = true;
  bool areas_alike = true;
  for (int g = 0; g < model.groups(); ++g) {
    sexes_alike = sexes_alike && values[g] == values[g % model.areas];
    areas_alike = areas_alike && values[g] == values[g - g % model.areas];
  }
  if (sexes_alike && areas_alike) return {"each group: " + values[0]};
  if (areas_alike) return {"female: " + values[0], "male: " + values[model.areas]};
  std::vector<std::string> lines(sexes_alike ? model.areas : model.groups());
  for (int g = 0; g < std::ssize(lines); ++g) {
    lines[g] =
        (sexes_alike ? fmt::format("area {}", g + 1) : group_name(model, g)) + ": " + values[g];
  }
  return lines;
}

}  // namespace

const om::Parameters& parameters_of(const om::Model& model, int fleet) {
  return fleet < 0 ? model.parameters : model.fleets[fleet].parameters;
}

std::string unit_in(const Subject& study, std::string_view declared) {
  if (declared == "length") return study.length_unit.empty() ? "length units" : study.length_unit;
  if (declared == "weight") return study.weight_unit.empty() ? "weight units" : study.weight_unit;
  return std::string(declared);
}

std::string unit_of(const Subject& study, om::Key key, int fleet) {
  const std::string_view unit = om::declaration(key).unit;
  if (key == om::Key::a) return unit_in(study, unit) + " per " + unit_in(study, "length") + "^b";
  const bool relative =
      fleet >= 0 && parameters_of(study.model, fleet)[om::Key::isRel].whole() != 0;
  return relative && unit == "length" ? "× L50" : unit_in(study, unit);
}

std::string group_name(const om::Model& model, int group) {
  std::string area = fmt::format("area {}", group % model.areas + 1);
  if (model.sexes == 1) return area;
  if (model.areas == 1) return group == 0 ? "female" : "male";
  return (group < model.areas ? "female, " : "male, ") + area;
}

std::string groups_name(const om::Model& model, const std::vector<int>& groups) {
  const int first = groups.front();
  const int last = groups.back();
  if (model.sexes == 2 && std::ssize(groups) == model.areas &&
      first / model.areas == last / model.areas) {
    return first == 0 ? "female" : "male";
  }
  if (groups.size() == 2 && last - first == model.areas) return fmt::format("area {}", first + 1);
  std::vector<std::string> names;
  names.reserve(groups.size());
  for (const int group : groups) names.push_back(group_name(model, group));
  return fmt::format("{}", fmt::join(names, "; "));
}

std::string qualified(const om::Model& model, std::string_view name, int fleet, int group) {
  std::string words(name);
  if (fleet >= 0 && model.fleet_count() > 1) words += ", " + model.fleets[fleet].name;
  return group < 0 ? words : words + ", " + group_name(model, group);
}

std::string name_of(const om::Model& model, const DrawnValues& drawn) {
  return qualified(model, om::declaration(drawn.key).name, drawn.fleet, drawn.group);
}

Axis axis_of(const Subject& study, const DrawnValues& drawn) {
  const std::string unit = unit_of(study, drawn.key, drawn.fleet);
  return {std::string(om::declaration(drawn.key).name), unit.empty() ? "no unit" : unit};
}

std::vector<std::string> specified_lines(const Subject& study, om::Key key, int fleet) {
  const om::Parameter& parameter = parameters_of(study.model, fleet)[key];
  std::string unit = unit_of(study, key, fleet);
  unit = unit.empty() || unit == "number" || unit == "year" ? "" : " " + unit;
  if (!parameter.given.empty()) {
    const auto [low, high] = std::minmax_element(parameter.given.begin(), parameter.given.end());
    return {fmt::format("one value for each simulation, {:.6g} to {:.6g}{}", *low, *high, unit)};
  }
  if (!parameter.list.empty()) return {list_in_words(study.model, key, parameter.list, unit)};
  if (parameter.by_group.empty()) return {key == om::Key::R0 ? "solved for D" : "not given"};
  if (om::declaration(key).kind == om::Kind::flag)
    return {parameter.whole() != 0 ? "true" : "false"};
  std::vector<std::string> values;
  values.reserve(parameter.by_group.size());
  for (const om::Distribution& each : parameter.by_group) {
    values.push_back(distribution_in_words(each, unit));
  }
  return values.size() == 1 ? values : lines_by_group(study.model, values);
}

std::string specified_value(const Subject& study, om::Key key, int fleet) {
  return fmt::format("{}", fmt::join(specified_lines(study, key, fleet), "; "));
}

std::string share_of_simulations(double some, std::int64_t all) {
  const auto total = static_cast<double>(all);
  return fmt::format("{} of {} simulation{} ({}%)", number(some), number(total),
                     all == 1 ? "" : "s", number(100.0 * some / total));
}

Values calendar_years(const om::Model& model, int first, int count) {
  Values years(count);
  for (int i = 0; i < count; ++i) years[i] = model.calendar_year(first + i);
  return years;
}

}  // namespace seamark::report::describe
