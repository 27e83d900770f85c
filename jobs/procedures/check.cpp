// seamark mp check: tries a library's procedures, and reports their faults.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/procedures.hpp"
#include "core/names.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/check/check.hpp"
#include "mse/host/check/data.hpp"
#include "mse/host/library.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/runner.hpp"

namespace seamark::cli {
namespace {

struct LibraryCheck {
  std::string library;
  std::vector<std::string> names;
  std::vector<std::string> assignments;
  std::optional<double> timeout;
};

/// Loads it in a child first, since loading runs its code.
std::shared_ptr<mse::Library> open_with_care(const std::string& path, double timeout) {
  const auto open = [&] { return mse::open_library(std::filesystem::absolute(path)); };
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
  for (const std::string& list : check.names) {
    for (const std::string& name : comma_parts(list)) {
      const auto found = std::find(offered.begin(), offered.end(), name);
      if (found == offered.end()) {
        throw InputError({"--mp"}, fmt::format("unknown procedure '{}' in {}{}", name,
                                               check.library, did_you_mean(name, offered)));
      }
      chosen.push_back(library.procedures[found - offered.begin()]);
    }
  }
  return chosen;
}

std::vector<mse::Argument> arguments_to_check(const std::vector<std::string>& assignments,
                                              const std::vector<const seamark_procedure*>& chosen) {
  std::vector<std::string> known;
  for (const seamark_procedure* declared : chosen) {
    const std::vector<std::string> names = parameter_names(*declared);
    known.insert(known.end(), names.begin(), names.end());
  }
  std::vector<mse::Argument> arguments;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
      throw InputError({"--set"}, "expected NAME=VALUE, but found '" + assignment + "'");
    }
    const Place place{"--set", 0, assignment.substr(0, equals)};
    if (std::find(known.begin(), known.end(), place.key) == known.end()) {
      throw InputError(place,
                       "no checked procedure has this parameter" + did_you_mean(place.key, known));
    }
    arguments.push_back(typed_argument(place.key, assignment.substr(equals + 1), place));
  }
  return arguments;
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
                                   const std::vector<mse::Argument>& given) {
  mse::ProcedureEntry entry;
  for (int i = 0; i < declared.parameter_count; ++i) {
    const seamark_parameter& parameter = declared.parameters[i];
    const auto is_for_it = [&](const mse::Argument& one) { return one.name == parameter.name; };
    if (const auto last = std::find_if(given.rbegin(), given.rend(), is_for_it);
        last != given.rend()) {
      entry.arguments.push_back(*last);
    } else if ((parameter.flags & SEAMARK_PARAMETER_REQUIRED) != 0) {
      const double value = value_within_bounds(parameter);
      entry.arguments.push_back({parameter.name, {value}});
      print_note(fmt::format("{}: trying {} = {}, as it is required; --set gives another value",
                             declared.name, parameter.name, value));
    }
  }
  return entry;
}

/// Gives the procedure its arguments, or says why it cannot be tried. A faulty --set is thrown.
std::vector<mse::CheckFinding> prepare_for_check(mse::Procedure& procedure,
                                                 const std::vector<mse::Argument>& given,
                                                 double timeout) {
  std::vector<mse::CheckFinding> findings;
  for (const std::string& fault : mse::faults_in_needs(*procedure.declared)) {
    findings.push_back({"cannot be tried", "it " + fault, "its `needs` or `wants`"});
  }
  const mse::ProcedureEntry entry = entry_to_check(*procedure.declared, given);
  Problems errors;
  const auto bind = [&] { mse::bind_arguments(entry, mse::kCheckAreas, procedure, errors); };
  if (const mse::ChildEnd end = mse::try_in_child(bind, timeout);
      end.how != mse::ChildEnd::How::finished) {
    return {{end.how == mse::ChildEnd::How::hung ? "hang" : "crash",
             "when its state was made and destroyed, " + end.text,
             "its constructor or destructor; in C, `create` or `destroy`"}};
  }
  bind();
  if (std::any_of(entry.arguments.begin(), entry.arguments.end(),
                  [](const mse::Argument& one) { return one.place.file == "--set"; })) {
    throw_if_any(errors);
  }
  for (const Problem& error : errors) {
    findings.push_back(
        {"cannot be tried", error.cause, "a parameter's value; give one with --set"});
  }
  return findings;
}

/// Gives 1 if the procedure is faulty, and otherwise 0.
int print_check_verdict(const std::string& name, const mse::CheckVerdict& verdict) {
  if (verdict.findings.empty()) {
    print(fmt::format("{}: ok ({} calls advised, {} declined)\n", printable(name), verdict.advised,
                      verdict.declined));
    if (!verdict.changed_advice) {
      print_warning(name +
                    " never changed the standing advice, so its advice is untested; "
                    "--set gives it parameters");
    }
    return 0;
  }
  print(printable(name) + ": FAILED\n");
  for (std::size_t i = 0; i < verdict.findings.size(); ++i) {
    const mse::CheckFinding& finding = verdict.findings[i];
    print(fmt::format("  {}: {}\n", finding.kind, printable(finding.seen)));
    if (i + 1 == verdict.findings.size() || verdict.findings[i + 1].kind != finding.kind) {
      print(fmt::format("    Likely cause: {}.\n", finding.likely_cause));
    }
  }
  return 1;
}

int check_library(const LibraryCheck& check) {
  const double timeout = check.timeout.value_or(mse::kDefaultTimeout);
  if (timeout <= 0.0) throw InputError({"--timeout"}, "must be above 0");
  const std::shared_ptr<mse::Library> library = open_with_care(check.library, timeout);
  const std::vector<const seamark_procedure*> chosen = procedures_to_check(*library, check);
  const std::vector<mse::Argument> given = arguments_to_check(check.assignments, chosen);

  int faulty = 0;
  std::vector<mse::Procedure> ready;
  for (const seamark_procedure* declared : chosen) {
    mse::Procedure procedure{.name = declared->name, .declared = declared, .library = library};
    const mse::CheckVerdict verdict{.findings = prepare_for_check(procedure, given, timeout)};
    if (verdict.findings.empty()) {
      ready.push_back(std::move(procedure));
    } else {
      faulty += print_check_verdict(procedure.name, verdict);
    }
  }
  const std::vector<mse::CheckVerdict> verdicts = mse::check_procedures(ready, timeout);
  for (std::size_t i = 0; i < ready.size(); ++i) {
    faulty += print_check_verdict(ready[i].name, verdicts[i]);
  }
  print(fmt::format("{} of {} passed.\n", chosen.size() - faulty, chosen.size()));
  return faulty == 0 ? 0 : 1;
}

void declare_mp_check(Command& command) {
  auto& check = command.settings<LibraryCheck>();
  command.argument("LIBRARY", check.library, "The plugin library, a .so file");
  command.option("--mp", "NAME[,NAME]", check.names, "The procedures to check (default: all)");
  command.option("--set", "NAME=VALUE", check.assignments,
                 "Give a parameter to each procedure that has it; may be repeated");
  command.option("--timeout", "SECONDS", check.timeout,
                 "Count a call that takes longer than this as hung (default: 10)");
  command.examples = {"seamark mp check build/my_rule.so",
                      "seamark mp check build/my_rule.so --mp my_rule --set gain=2"};
  command.action = [&check] { return check_library(check); };
}

const Registration kMpCheckCommand({730, "mp check",
                                    "Try a plugin on awkward data, and test that it is repeatable",
                                    declare_mp_check});

}  // namespace
}  // namespace seamark::cli
