// seamark assess fismo: Fmsy from the biology, and each year's F from the catches.
#include <limits>

#include "cli/command.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/tables.hpp"
#include "core/errors.hpp"
#include "jobs/assess/fismo.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::cli {
namespace {

struct FismoChoices : jobs::FismoRequest {
  AssessOutput output;
};

void check_fismo_choices(const FismoChoices& chosen) {
  if (!chosen.form.empty() && chosen.form != "published" && chosen.form != "conventional") {
    throw InputError({"--form"}, "must be published or conventional, but is '" + chosen.form + "'");
  }
  if (!chosen.catches.empty() && !chosen.scenario.empty()) {
    throw InputError({"--scenario"}, "has its own catches, so give it or CATCH.csv but not both");
  }
  require_table_for(chosen.table, chosen.catches, "CATCH.csv; to vary a scenario, use --set");
  if (chosen.catches.empty() && !chosen.biology.empty()) {
    throw InputError({"--biology"}, "needs CATCH.csv; to vary a scenario, use --set");
  }
  if (chosen.noise && !(*chosen.noise >= 0.0 && *chosen.noise <= 1.0)) {
    throw InputError({"--recruit-noise"},
                     "must be from 0 to 1" + jobs::percentage_hint(*chosen.noise));
  }
  if (chosen.seed >= 0 && !chosen.noise) {
    throw InputError({"--seed"}, "has no effect without --recruit-noise");
  }
}

int print_fismo(const FismoChoices& chosen) {
  check_fismo_choices(chosen);
  print_assessment(chosen.output, jobs::assess_fismo(chosen, console()));
  return 0;
}

void declare_fismo(Command& command) {
  auto& chosen = command.settings<FismoChoices>();
  command
      .argument("CATCH.csv", chosen.catches,
                "Columns year and catch (default: the published scenarios)")
      .required = false;
  command.option("--form", "FORM", chosen.form,
                 "published, which counts fishing twice, or conventional (default: published, or "
                 "both for all scenarios)");
  command.option("--scenario", "NAME", chosen.scenario,
                 "A run of Neilson (2011): 1 to 8, G1 to G4, example or all");
  command.option("--biology", "FILE", chosen.biology,
                 "The species, as YAML (default: the California spiny lobster)");
  command.option("--set", "KEY=VALUE", chosen.overrides, "Change a key of the biology");
  command.option("--recruit-noise", "SHARE", chosen.noise,
                 "Vary projected recruits uniformly, by up to this share either way");
  command.option("--seed", "N", chosen.seed, 0, std::numeric_limits<int>::max(),
                 "The seed of that noise (default: 1)");
  add_table_options(command, chosen.table, "catch=landings", "catch");
  add_assess_options(command, chosen.output);
  command.examples = {"seamark assess fismo", "seamark assess fismo --scenario 7 -o fismo.html",
                      "seamark assess fismo configs/assess/fismo_catch.csv --form conventional "
                      "--set alpha=0.5"};
  command.action = [&chosen] { return print_fismo(chosen); };
}

const Registration kFismoCommand({670, "assess fismo",
                                  "Find Fmsy, and each year's F from catches alone, by FISMO",
                                  declare_fismo});

}  // namespace
}  // namespace seamark::cli
