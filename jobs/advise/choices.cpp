#include "jobs/advise/choices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "core/names.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {
namespace {

bool is_listed(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// Of two values for one parameter, the later is kept.
void give_arguments(const mse::Catalogue::Offer& offer, const std::vector<GivenParameter>& given,
                    mse::ProcedureEntry& entry, Problems& errors) {
  const seamark_procedure& declared = *offer.declared;
  const std::vector<std::string> names = mse::parameter_names(declared);

  for (const GivenParameter& one : given) {
    const std::string& name = one.argument.name;
    if (one.procedure.empty() ? !is_listed(names, name) : one.procedure != declared.name) continue;
    std::erase_if(entry.arguments,
                  [&](const mse::Argument& earlier) { return earlier.name == name; });
    entry.words.erase(name);
    if (one.text.empty()) {
      entry.arguments.push_back(one.argument);
    } else if (offer.library->is_script) {
      entry.words[name] = one.text;
    } else {
      errors.push_back(
          {one.argument.place, fmt::format("{} takes a number here, not text", declared.name)});
    }
  }
}

void refuse_unclaimed(const std::vector<GivenParameter>& given,
                      const std::vector<ChosenProcedure>& choices,
                      const std::vector<std::string>& parameters, Problems& errors) {
  std::vector<std::string> procedures;
  procedures.reserve(choices.size());
  for (const ChosenProcedure& chosen : choices) procedures.push_back(chosen.procedure.name);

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

std::vector<ChosenProcedure> choose_procedures(const AdviceRequest& request, int areas,
                                               Problems& errors, Problems& warnings) {
  std::vector<ChosenProcedure> choices;
  if (request.reps == 1 && request.pstar != AdviceRequest().pstar) {
    warnings.push_back({{"--set", 0, "pstar"}, "has no effect while reps is 1"});
  }
  const std::vector<GivenParameter>& given = request.parameters;
  const std::vector<std::string>& typed = request.names;
  if (typed.empty()) errors.push_back({{"--mp"}, "names no procedure"});

  mse::Catalogue catalogue({request.plugins.begin(), request.plugins.end()}, {"--plugin"}, errors,
                           warnings);
  const std::vector<std::string> names = names_to_call(typed, catalogue);
  std::vector<std::string> parameters{"reps", "pstar", "seed"};
  for (const std::string& name : names) {
    mse::ProcedureEntry entry;
    entry.name = entry.use = name;
    entry.place = {"--mp"};
    const mse::Catalogue::Offer offer = catalogue.find(entry, errors, warnings);
    if (offer.declared == nullptr) continue;
    std::ranges::copy(mse::parameter_names(*offer.declared), std::back_inserter(parameters));
    give_arguments(offer, given, entry, errors);
    ChosenProcedure& chosen = choices.emplace_back();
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
  if (choices.size() == names.size()) refuse_unclaimed(given, choices, parameters, errors);
  return choices;
}

}  // namespace seamark::jobs
