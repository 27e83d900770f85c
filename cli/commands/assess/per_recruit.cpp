// seamark assess per-recruit: reference points from yield and eggs per recruit, with their spread.
#include "jobs/assess/per_recruit.hpp"
#include "cli/command.hpp"
#include "cli/commands/assess/cohort_options.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"

namespace seamark::cli {
namespace {

struct PerRecruitSettings : jobs::PerRecruitRequest {
  AssessOutput output;
};

int print_per_recruit(const PerRecruitSettings& chosen) {
  print_assessment(chosen.output, jobs::assess_per_recruit(chosen, console()));
  return 0;
}

void declare_per_recruit(Command& command) {
  auto& chosen = command.settings<PerRecruitSettings>();
  add_cohort_options(command, chosen.source);
  command.option("--scenario", "NAME", chosen.scenario,
                 "One of the biology's scenarios of uncertainty (default: the first)");
  command.option("--draws", "N", chosen.draws, 0, 1000000,
                 "Monte Carlo draws, or 0 for none (default: 20000)");
  add_assess_options(command, chosen.output);
  command.examples = {"seamark assess per-recruit -o per_recruit.html",
                      "seamark assess per-recruit --scenario low_M --draws 5000 --format csv"};
  command.action = [&chosen] { return print_per_recruit(chosen); };
}

const Registration kPerRecruitCommand(
    {620, "assess per-recruit", "Find F0.1, Fmax and F10-40%, and the risk of exceeding them",
     declare_per_recruit});

}  // namespace
}  // namespace seamark::cli
