// seamark mp check: tries a library's procedures, and reports their faults.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/procedures.hpp"
#include "cli/options/shared.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "jobs/procedures/check.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::cli {
namespace {

struct CheckSettings : jobs::LibraryCheck {
  std::vector<std::string> assignments;
  std::optional<double> seconds;
};

jobs::GivenParameter argument_to_check(const std::string& assignment, bool is_for_script) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos) {
    throw InputError({"--set"}, "expected NAME=VALUE, but found '" + assignment + "'");
  }
  const Place place{"--set", 0, assignment.substr(0, equals)};
  return given_parameter(place.key, assignment.substr(equals + 1), place, is_for_script);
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

int print_library_check(CheckSettings check) {
  check.timeout = isolation_timeout(false, check.seconds).value_or(check.timeout);
  check.names = listed_names(check.names);
  for (const std::string& each : check.assignments)
    check.arguments.push_back(argument_to_check(each, mse::is_script(check.library)));
  const std::vector<jobs::CheckedProcedure> checked = jobs::check_library(check, console());
  int faulty = 0;
  for (const auto& [name, verdict] : checked) faulty += print_check_verdict(name, verdict);
  print(fmt::format("{} of {} passed.\n", checked.size() - faulty, checked.size()));
  return faulty == 0 ? 0 : 1;
}

void declare_mp_check(Command& command) {
  auto& check = command.settings<CheckSettings>();
  command.argument("LIBRARY", check.library, "A plugin library (.so), or an R or Python script");
  command.option("--mp", "NAME[,NAME]", check.names, "The procedures to check (default: all)");
  command.option("--set", "NAME=VALUE", check.assignments,
                 "Give a parameter to each procedure that has it; may be repeated");
  command.option("--timeout", "SECONDS", check.seconds,
                 "Count a call that takes longer than this as hung (default: 10)");
  command.examples = {"seamark mp check build/my_rule.so",
                      "seamark mp check build/my_rule.so --mp my_rule --set gain=2"};
  command.action = [&check] { return print_library_check(check); };
}

const Registration kMpCheckCommand(
    {730, "mp check", "Test a plugin on short, missing and extreme data, and for repeatability",
     declare_mp_check});

}  // namespace
}  // namespace seamark::cli
