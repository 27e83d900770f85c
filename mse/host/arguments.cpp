#include "mse/host/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>

#include "core/names.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::mse {
namespace {

std::string percentage_question(double value) {
  return fmt::format("is it a percentage? Write {:g} for {:g}%", value / 100, value);
}

/// Whether a value suits a parameter that has no upper bound only when read as a percentage: it is
/// 20 times a default of the order of 1, or is above 1 for a limit on change or a CV. Relative
/// effort is of the order of 1 even without a default.
bool looks_like_percentage(const seamark_parameter& parameter, double value) {
  constexpr unsigned kCounts = SEAMARK_PARAMETER_INTEGER | SEAMARK_PARAMETER_AREA;
  if ((parameter.flags & kCounts) != 0 || std::isfinite(parameter.high)) return false;
  const std::string_view name = parameter.name;
  const bool is_share =
      name == "cap" || name.ends_with("_cv") || name.ends_with("_sd") || name == "min_effort";
  if (is_share && !(parameter.fallback > 1)) return value >= 2;
  if (name == "effort" && !(parameter.fallback > 3)) return value >= 10;
  return parameter.fallback > 0 && parameter.fallback <= 3 && value >= 20 * parameter.fallback &&
         value >= 5;
}

/// Why a parameter cannot take a value, or "" if it can.
std::string fault_in_argument(const seamark_parameter& parameter, double value, int areas) {
  if (!std::isfinite(value)) return fmt::format("{} is not a finite number", value);
  if ((parameter.flags & (SEAMARK_PARAMETER_INTEGER | SEAMARK_PARAMETER_AREA)) != 0 &&
      value != std::floor(value)) {
    return fmt::format("{} is not a whole number", value);
  }
  if ((parameter.flags & SEAMARK_PARAMETER_AREA) != 0 && (value < 1 || value > areas)) {
    return fmt::format("there is no area {}: the areas are numbered 1 to {}", value, areas);
  }
  if (value < parameter.low) {
    return fmt::format("{} is out of range: it must be at least {}", value, parameter.low);
  }
  if (value > parameter.high) {
    const bool fits_as_share = parameter.high <= 2 && value >= 2 && value / 100 <= parameter.high &&
                               (parameter.flags & SEAMARK_PARAMETER_INTEGER) == 0;
    return fmt::format("{} is out of range: it must be at most {}{}", value, parameter.high,
                       fits_as_share ? "; " + percentage_question(value) : "");
  }
  return {};
}

void check_argument(const Argument& argument, const seamark_parameter& parameter, int areas,
                    Problems& errors) {
  if ((parameter.flags & SEAMARK_PARAMETER_LIST) == 0 &&
      (argument.is_list || argument.values.size() != 1)) {
    errors.push_back(
        {argument.place, fmt::format("'{}' takes one number, not a list", parameter.name)});
    return;
  }
  for (const double value : argument.values) {
    std::string fault = fault_in_argument(parameter, value, areas);
    if (!fault.empty()) errors.push_back({argument.place, std::move(fault)});
  }
}

std::string unknown_argument_text(const std::string& typed, const char* procedure,
                                  const std::vector<std::string>& names) {
  std::string hint = did_you_mean(typed, names);
  if (hint.empty()) {
    for (const std::string& name : names) hint += (hint.empty() ? "; it takes " : ", ") + name;
  }
  return fmt::format("unknown parameter '{}' of '{}'{}", typed, procedure,
                     names.empty() ? "; it takes none" : hint);
}

}  // namespace

Problems doubts_about_arguments(const ProcedureEntry& entry, const seamark_procedure& declared) {
  Problems doubts;
  for (const Argument& argument : entry.arguments) {
    for (const seamark_parameter& parameter :
         std::span(declared.parameters, static_cast<std::size_t>(declared.parameter_count))) {
      if (argument.name != parameter.name) continue;
      const auto doubted = std::ranges::find_if(
          argument.values, [&](double value) { return looks_like_percentage(parameter, value); });
      if (doubted == argument.values.end()) continue;
      doubts.push_back({argument.place,
                        fmt::format("{:g} is very large for '{}' of '{}'; {}", *doubted,
                                    parameter.name, declared.name, percentage_question(*doubted))});
    }
  }
  return doubts;
}

void check_list_lengths(const ProcedureEntry& entry, const seamark_procedure& declared,
                        const om::Model& model, Problems& errors) {
  for (const seamark_parameter& parameter :
       std::span(declared.parameters, static_cast<std::size_t>(declared.parameter_count))) {
    const bool by_fleet = (parameter.flags & SEAMARK_PARAMETER_BY_FLEET) != 0;
    if (!by_fleet && (parameter.flags & SEAMARK_PARAMETER_BY_AREA) == 0) continue;
    const int needed = by_fleet ? model.fleet_count() : model.areas;
    const auto given = std::ranges::find(entry.arguments, parameter.name, &Argument::name);
    if (given == entry.arguments.end() || std::ssize(given->values) == needed) continue;
    errors.push_back(
        {given->place,
         fmt::format("needs one value for each {}, of which the study has {}, but has {}",
                     by_fleet ? "fleet" : "area", needed, given->values.size())});
  }
}

void bind_arguments(const ProcedureEntry& entry, int areas, Procedure& procedure,
                    Problems& errors) {
  if (procedure.is_script())
    procedure.declared = declared_for(entry, *procedure.declared, *procedure.library);
  const seamark_procedure& declared = *procedure.declared;
  const auto count = static_cast<std::size_t>(declared.parameter_count);
  const std::size_t earlier_errors = errors.size();
  std::vector<std::string> names(count);
  for (std::size_t i = 0; i < count; ++i) names[i] = declared.parameters[i].name;
  procedure.arguments.assign(count, {});
  procedure.stated.assign(count, false);

  for (const Argument& argument : entry.arguments) {
    const auto i = static_cast<std::size_t>(std::find(names.begin(), names.end(), argument.name) -
                                            names.begin());
    if (i == count) {
      errors.push_back(
          {argument.place, unknown_argument_text(argument.name, declared.name, names)});
    } else if (procedure.stated[i]) {
      errors.push_back({argument.place, fmt::format("'{}' is given twice", argument.name)});
    } else {
      check_argument(argument, declared.parameters[i], areas, errors);
      procedure.arguments[i] = argument.values;
      procedure.stated[i] = true;
    }
  }

  for (std::size_t i = 0; i < count; ++i) {
    const seamark_parameter& parameter = declared.parameters[i];
    if (procedure.stated[i]) continue;
    if ((parameter.flags & SEAMARK_PARAMETER_REQUIRED) != 0) {
      errors.push_back({entry.place, fmt::format("'{}' is missing its required parameter '{}' ({})",
                                                 declared.name, names[i], parameter.meaning)});
    } else if (!std::isnan(parameter.fallback)) {
      procedure.arguments[i] = {parameter.fallback};
      const std::string fault = fault_in_argument(parameter, parameter.fallback, areas);
      if (!fault.empty()) {
        errors.push_back({entry.place, fmt::format("the default of '{}': {}", names[i], fault)});
      }
    }
  }

  if (errors.size() > earlier_errors) return;
  try {
    const Advisor trial(procedure);
  } catch (const InputError& refusal) {
    errors.insert(errors.end(), refusal.problems().begin(), refusal.problems().end());
  }
}

std::vector<std::string> parameter_names(const seamark_procedure& declared) {
  std::vector<std::string> names(static_cast<std::size_t>(declared.parameter_count));
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = declared.parameters[i].name;
  return names;
}

}  // namespace seamark::mse
