#include "jobs/procedures/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <memory>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/check/check.hpp"
#include "mse/host/check/data.hpp"
#include "mse/host/library.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/host/scripts/script.hpp"
#include "mse/runner.hpp"

namespace seamark::jobs {
namespace {

/// Loads it in a child first, since loading runs its code.
std::shared_ptr<mse::Library> open_with_care(const std::string& path, double timeout) {
  const auto open = [&] { return mse::open_library(std::filesystem::absolute(path)); };
  try {
    if (mse::is_script(path)) return open();
  } catch (const std::runtime_error& fault) {
    throw InputError({path}, std::string("cannot load the script: ") + fault.what());
  }
  const mse::ChildEnd end = mse::try_in_child([&] { open(); }, timeout);
  if (end.how != mse::ChildEnd::How::finished) {
    throw InputError({path}, "cannot load the plugin library: " + end.text);
  }
  return open();
}

std::vector<const seamark_procedure*> procedures_to_check(const mse::Library& library,
                                                          const LibraryCheck& check) {
  if (library.procedures.empty()) throw InputError({check.library}, "offers no procedure");
  if (check.names.empty()) return library.procedures;
  std::vector<std::string> offered;
  for (const seamark_procedure* declared : library.procedures) offered.emplace_back(declared->name);
  std::vector<const seamark_procedure*> chosen;
  for (const std::string& name : check.names) {
    const auto found = std::find(offered.begin(), offered.end(), name);
    if (found == offered.end()) {
      throw InputError({"--mp"}, fmt::format("unknown procedure '{}' in {}{}", name, check.library,
                                             did_you_mean(name, offered)));
    }
    chosen.push_back(library.procedures[found - offered.begin()]);
  }
  return chosen;
}

void refuse_unknown_parameters(const std::vector<GivenParameter>& arguments,
                               const std::vector<const seamark_procedure*>& chosen) {
  std::vector<std::string> known;
  for (const seamark_procedure* declared : chosen) {
    const std::vector<std::string> names = mse::parameter_names(*declared);
    known.insert(known.end(), names.begin(), names.end());
  }
  for (const GivenParameter& one : arguments) {
    const mse::Argument& argument = one.argument;
    if (std::find(known.begin(), known.end(), argument.name) != known.end()) continue;
    throw InputError(argument.place, "no checked procedure has this parameter" +
                                         did_you_mean(argument.name, known));
  }
}

/// The middle of finite bounds, or else the allowed value nearest to 1.
double value_within_bounds(const seamark_parameter& parameter) {
  double value = (parameter.low + parameter.high) / 2;
  if (!std::isfinite(value) || (parameter.flags & SEAMARK_PARAMETER_AREA) != 0) {
    value = std::min(std::max(1.0, parameter.low), parameter.high);
  }
  return (parameter.flags & SEAMARK_PARAMETER_INTEGER) != 0 ? std::round(value) : value;
}

mse::ProcedureEntry entry_to_check(const seamark_procedure& declared,
                                   const std::vector<GivenParameter>& given, Listener& listener) {
  mse::ProcedureEntry entry;
  for (int i = 0; i < declared.parameter_count; ++i) {
    const seamark_parameter& parameter = declared.parameters[i];
    const auto is_for_it = [&](const GivenParameter& one) {
      return one.argument.name == parameter.name;
    };
    if (const auto last = std::find_if(given.rbegin(), given.rend(), is_for_it);
        last != given.rend()) {
      if (last->text.empty()) {
        entry.arguments.push_back(last->argument);
      } else {
        entry.words[parameter.name] = last->text;
        entry.place = last->argument.place;
      }
    } else if ((parameter.flags & SEAMARK_PARAMETER_REQUIRED) != 0) {
      const double value = value_within_bounds(parameter);
      entry.arguments.push_back({parameter.name, {value}});
      listener.note(fmt::format("{}: trying {} = {}, as it is required; --set gives another value",
                                declared.name, parameter.name, value));
    }
  }
  return entry;
}

/// Gives the procedure its arguments, or says why it cannot be tried. A faulty --set is thrown.
std::vector<mse::CheckFinding> prepare_for_check(mse::Procedure& procedure,
                                                 const std::vector<GivenParameter>& given,
                                                 double timeout, Listener& listener) {
  std::vector<mse::CheckFinding> findings;
  for (const std::string& fault : mse::faults_in_needs(*procedure.declared)) {
    findings.push_back({"cannot be tried", "it " + fault, "its `needs` or `wants`"});
  }
  const mse::ProcedureEntry entry = entry_to_check(*procedure.declared, given, listener);
  Problems errors;
  const auto bind = [&] { mse::bind_arguments(entry, mse::kCheckAreas, procedure, errors); };
  if (const mse::ChildEnd end = mse::try_in_child(bind, timeout);
      end.how != mse::ChildEnd::How::finished) {
    return {{end.how == mse::ChildEnd::How::hung ? "hang" : "crash",
             "when its state was made and destroyed, " + end.text,
             "its constructor or destructor; in C, `create` or `destroy`"}};
  }
  bind();
  if (!entry.words.empty() ||
      std::any_of(entry.arguments.begin(), entry.arguments.end(),
                  [](const mse::Argument& one) { return one.place.file == "--set"; })) {
    throw_if_any(errors);
  }
  for (const Problem& error : errors) {
    findings.push_back(
        {"cannot be tried", error.cause, "a parameter's value; give one with --set"});
  }
  return findings;
}

}  // namespace

std::vector<CheckedProcedure> check_library(const LibraryCheck& check, Listener& listener) {
  const double timeout = check.timeout;

  const std::shared_ptr<mse::Library> library = open_with_care(check.library, timeout);
  const std::vector<const seamark_procedure*> chosen = procedures_to_check(*library, check);
  refuse_unknown_parameters(check.arguments, chosen);

  std::vector<CheckedProcedure> checked;
  std::vector<mse::Procedure> ready;
  for (const seamark_procedure* declared : chosen) {
    mse::Procedure procedure{.name = declared->name, .declared = declared, .library = library};
    const mse::CheckVerdict verdict{
        .findings = prepare_for_check(procedure, check.arguments, timeout, listener)};
    if (verdict.findings.empty()) {
      ready.push_back(std::move(procedure));
    } else {
      checked.push_back({procedure.name, verdict});
    }
  }
  const std::vector<mse::CheckVerdict> verdicts = mse::check_procedures(ready, timeout);
  for (std::size_t i = 0; i < ready.size(); ++i) {
    checked.push_back({ready[i].name, verdicts[i]});
  }
  return checked;
}

}  // namespace seamark::jobs
