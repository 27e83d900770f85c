#include "jobs/advise/choices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "cli/options/procedures.hpp"
#include "core/names.hpp"
#include "formats/cell_text.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::cli {
namespace {

constexpr double kMostAdviceReps = 1e6;

/// One --set of a parameter.
struct GivenParameter {
  std::string procedure;  ///< Empty for every procedure that declares it.
  mse::Argument argument;
};

bool is_listed(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// Takes the value if the key is one of the draws' settings.
bool take_draw_setting(const Place& place, const std::string& text, AdviceChoices& choices) {
  const auto require = [&](bool is_valid, const char* form) {
    if (is_valid) return;
    throw InputError(place, fmt::format("expected {}, but found {}", form, quoted_cell(text)));
  };
  const double value = plain_number(text).value_or(-1.0);
  if (place.key == "reps") {
    require(value >= 1 && value <= kMostAdviceReps && value == std::floor(value),
            "a whole number from 1 to 1000000");
    choices.reps = static_cast<int>(value);
  } else if (place.key == "pstar") {
    require(value >= 0 && value <= 1, "a number from 0 to 1");
    choices.pstar = value;
  } else if (place.key == "seed") {
    const auto result = std::from_chars(text.data(), text.data() + text.size(), choices.seed);
    require(result.ec == std::errc() && result.ptr == text.data() + text.size(),
            "a whole number from 0 to 2^64 - 1");
  } else {
    return false;
  }
  return true;
}

/// The parameters, with those for one procedure last, so that they prevail.
std::vector<GivenParameter> read_assignments(const std::vector<std::string>& assignments,
                                             AdviceChoices& choices, Problems& errors) {
  std::vector<GivenParameter> given;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == 0 || equals == std::string::npos) {
      errors.push_back({{"--set"}, "expected NAME=VALUE, but found " + quoted_cell(assignment)});
      continue;
    }
    const Place place{"--set", 0, without_spaces(assignment.substr(0, equals))};
    const std::string text = without_spaces(assignment.substr(equals + 1));
    const std::size_t dot = place.key.rfind('.');
    const bool is_for_one = dot != std::string::npos;
    try {
      if (take_draw_setting(place, text, choices)) continue;
      mse::Argument argument =
          typed_argument(place.key.substr(is_for_one ? dot + 1 : 0), text, place);
      given.push_back({place.key.substr(0, is_for_one ? dot : 0), std::move(argument)});
    } catch (const InputError& error) {
      errors.push_back(error.problems().front());
    }
  }
  std::stable_partition(given.begin(), given.end(),
                        [](const GivenParameter& one) { return one.procedure.empty(); });
  return given;
}

/// Of two values for one parameter, the later is kept.
std::vector<mse::Argument> arguments_given_to(const seamark_procedure& declared,
                                              const std::vector<GivenParameter>& given) {
  const std::vector<std::string> names = parameter_names(declared);
  std::vector<mse::Argument> arguments;
  for (const GivenParameter& one : given) {
    const std::string& name = one.argument.name;
    if (one.procedure.empty() ? !is_listed(names, name) : one.procedure != declared.name) continue;
    std::erase_if(arguments, [&](const mse::Argument& earlier) { return earlier.name == name; });
    arguments.push_back(one.argument);
  }
  return arguments;
}

void refuse_unclaimed(const std::vector<GivenParameter>& given, const AdviceChoices& choices,
                      Problems& errors) {
  std::vector<std::string> procedures;
  std::vector<std::string> parameters{"reps", "pstar", "seed"};
  for (const ChosenProcedure& chosen : choices.procedures) {
    procedures.push_back(chosen.procedure.name);
    const std::vector<std::string> names = parameter_names(*chosen.procedure.declared);
    parameters.insert(parameters.end(), names.begin(), names.end());
  }
  for (const GivenParameter& one : given) {
    const mse::Argument& argument = one.argument;
    if (one.procedure.empty() && !is_listed(parameters, argument.name)) {
      errors.push_back({argument.place, "no procedure in --mp has this parameter" +
                                            did_you_mean(argument.name, parameters)});
    } else if (!one.procedure.empty() && !is_listed(procedures, one.procedure)) {
      errors.push_back({argument.place, fmt::format("'{}' is not in --mp{}", one.procedure,
                                                    did_you_mean(one.procedure, procedures))});
    }
  }
}

/// Each name once, in the order given, with `all` spelled out.
std::vector<std::string> names_to_call(const std::vector<std::string>& typed,
                                       const mse::Catalogue& catalogue) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (!is_listed(names, name)) names.push_back(name);
  };
  for (const std::string& name : typed) {
    if (name != "all") {
      add(name);
      continue;
    }
    for (const mse::Catalogue::Offer& offer : catalogue.offers()) add(offer.declared->name);
  }
  return names;
}

}  // namespace

AdviceChoices choose_procedures(const AdviceRequest& request, int areas, Problems& errors,
                                Problems& warnings) {
  AdviceChoices choices;
  const std::vector<GivenParameter> given = read_assignments(request.assignments, choices, errors);
  if (choices.reps == 1 && choices.pstar != AdviceChoices().pstar) {
    warnings.push_back({{"--set", 0, "pstar"}, "has no effect while reps is 1"});
  }
  std::vector<std::string> typed;
  for (const std::string& list : request.names) {
    for (std::string& name : comma_parts(list)) {
      if (!name.empty()) typed.push_back(std::move(name));
    }
  }
  if (typed.empty()) errors.push_back({{"--mp"}, "names no procedure"});

  mse::Catalogue catalogue({request.plugins.begin(), request.plugins.end()}, {"--plugin"}, errors,
                           warnings);
  const std::vector<std::string> names = names_to_call(typed, catalogue);
  for (const std::string& name : names) {
    mse::ProcedureEntry entry;
    entry.name = entry.use = name;
    entry.place = {"--mp"};
    const mse::Catalogue::Offer offer = catalogue.find(entry, errors, warnings);
    if (offer.declared == nullptr) continue;
    entry.arguments = arguments_given_to(*offer.declared, given);
    ChosenProcedure& chosen = choices.procedures.emplace_back();
    chosen.procedure.name = name;
    chosen.procedure.declared = offer.declared;
    chosen.procedure.library = offer.library;
    chosen.procedure.place = entry.place;
    for (const Problem& doubt : mse::doubts_about_arguments(entry, *offer.declared)) {
      warnings.push_back(doubt);
    }
    Problems faults;
    mse::bind_arguments(entry, areas, chosen.procedure, faults);
    for (Problem& fault : faults) {
      if (fault.place.file == "--set") {
        fault.cause += fmt::format(" (for {})", name);
      } else if (!is_listed(typed, name)) {
        chosen.obstacle = fault.cause;
        continue;
      }
      errors.push_back(std::move(fault));
    }
  }
  if (choices.procedures.size() == names.size()) refuse_unclaimed(given, choices, errors);
  return choices;
}

}  // namespace seamark::cli
