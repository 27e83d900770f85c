// seamark assess spr: the spawning potential ratio that the landings' mean weight implies.
#include <fmt/format.h>

#include "assess/spr/estimate.hpp"
#include "cli/command.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/tables.hpp"
#include "core/errors.hpp"
#include "formats/table_text.hpp"
#include "input/assess/spr_seasons.hpp"
#include "jobs/assess/slips.hpp"
#include "jobs/assess/spr.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::cli {
namespace {

struct SprSettings : jobs::SprRequest {
  AssessOutput output;
};

void check_spr_settings(const SprSettings& chosen) {
  const int asked = int{chosen.mean_weight.has_value()} + int{chosen.f.has_value()} +
                    int{!chosen.seasons.empty()};
  if (asked > 1 || (asked == 0 && !chosen.curves)) {
    throw InputError({"assess spr"},
                     "give one of --mean-weight, --fishing-mortality and --seasons");
  }
  require_table_for(chosen.table, chosen.seasons, "--seasons");
  if (chosen.curves && !chosen.output.page.empty()) {
    throw InputError({"--curves"}, "cannot be used with -o, whose page shows the curves anyway");
  }
  if (chosen.mean_weight && *chosen.mean_weight <= 0.0)
    throw InputError({"--mean-weight"}, "must be above 0");
  if (chosen.f && (*chosen.f < 0.0 || *chosen.f > assess::kSprMaxF)) {
    throw InputError({"--fishing-mortality"},
                     fmt::format("must be from 0 to {:g}", assess::kSprMaxF));
  }
  if (chosen.mpa && !input::kReserveShare.holds(*chosen.mpa)) {
    throw InputError({"--mpa"}, "must be at least 0 and below 1: write 14.6% as 0.146");
  }
  for (const auto& [option, share] :
       {std::pair{"--ghost-fishing", chosen.ghost_fishing},
        std::pair{"--handling-mortality", chosen.handling_mortality}}) {
    if (!share || (*share >= 0.0 && *share <= 1.0)) continue;
    throw InputError({option}, "must be from 0 to 1" + jobs::percentage_hint(*share));
  }
}

int print_spr(const SprSettings& chosen) {
  check_spr_settings(chosen);
  const report::Assessment result = jobs::assess_spr(chosen, console());
  if (chosen.curves) {
    for (const std::string& warning : result.warnings) print_warning(warning);
    print(render(result.details, chosen.output.format));
  } else {
    print_assessment(chosen.output, result);
  }
  return 0;
}

void declare_spr(Command& command) {
  auto& chosen = command.settings<SprSettings>();
  command.option("--mean-weight", "WEIGHT", chosen.mean_weight,
                 "The landings' mean weight, in the biology's unit (pounds by default)");
  command.option("--fishing-mortality", "F", chosen.f, "A known F per year, in place of a weight");
  command.option("--seasons", "FILE.csv", chosen.seasons,
                 "A series, with columns season, mean_weight and perhaps mpa");
  command.option("--mpa", "SHARE", chosen.mpa,
                 "The share of habitat in reserves (default: from the biology)");
  command.option(
      "--ghost-fishing", "SHARE", chosen.ghost_fishing,
      "Unrecorded mortality in lost gear, as a share of F (default: the biology's, or 0)");
  command.option("--handling-mortality", "SHARE", chosen.handling_mortality,
                 "Unrecorded mortality of undersized animals: the share that die after release "
                 "(default: the biology's, or 0)");
  command.option("--growth", "NAME", chosen.growth,
                 "vb (the default), vb-annual, increment or increment-annual");
  command.option("--biology", "FILE.yaml", chosen.biology,
                 "The species and fishery (default: the California spiny lobster)");
  command.option("--set", "KEY=VALUE", chosen.overrides, "Change a value of the biology");
  command.flag("--curves", chosen.curves, "Print the sensitivity curves in place of the estimate");
  add_table_options(command, chosen.table, "mean_weight=wt");
  add_assess_options(command, chosen.output);
  command.examples = {"seamark assess spr --mean-weight 1.669 --mpa 0.146",
                      "seamark assess spr --seasons configs/assess/spr_seasons.csv -o spr.html"};
  command.action = [&chosen] { return print_spr(chosen); };
}

const Registration kSprCommand({610, "assess spr",
                                "Find spawning potential from the landings' mean weight",
                                declare_spr});

}  // namespace
}  // namespace seamark::cli
