// seamark assess depletion: Leslie's and DeLury's estimates, for one season or several.
#include "jobs/assess/depletion.hpp"
#include "cli/command.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/tables.hpp"
#include "core/errors.hpp"
#include "formats/cell_text.hpp"

namespace seamark::cli {
namespace {

struct DepletionSettings : jobs::DepletionRequest {
  std::string method_name = "leslie";
  std::string order_name;
  AssessOutput output;
};

input::PeriodOrder period_order_named(const std::string& name) {
  if (name.empty()) return input::PeriodOrder::judged;
  if (folded_name(name) == "file") return input::PeriodOrder::file;
  if (folded_name(name) == "labels") return input::PeriodOrder::labels;
  throw InputError({"--order"}, "must be file or labels");
}

assess::DepletionMethod depletion_method_named(const std::string& name) {
  if (folded_name(name) == "leslie") return assess::DepletionMethod::leslie;
  if (folded_name(name) == "delury") return assess::DepletionMethod::delury;
  throw InputError({"--method"}, "must be leslie or delury");
}

int print_depletion(DepletionSettings chosen) {
  chosen.method = depletion_method_named(chosen.method_name);
  chosen.order = period_order_named(chosen.order_name);
  print_assessment(chosen.output, jobs::assess_depletion(chosen, console()));
  return 0;
}

void declare_depletion(Command& command) {
  auto& chosen = command.settings<DepletionSettings>();
  command.argument("DATA", chosen.data,
                   "A table with the columns catch and effort, a row for each period, and perhaps "
                   "period, site and season");
  command.option("--method", "NAME", chosen.method_name, "leslie (the default) or delury");
  command.flag("--ricker", chosen.ricker,
               "Count half of each period's own catch or effort as earlier");
  command.option(
      "--share", "SHARE", chosen.share,
      "Fit the first periods that give about this share of a season's catch, and scale N0 by it");
  command.option("--order", "BY", chosen.order_name,
                 "file keeps the rows as they stand, and labels sorts them by their periods");
  command.option("--first", "N", chosen.first, 1, INT32_MAX,
                 "The first period of each season to use");
  command.option("--last", "N", chosen.last, 1, INT32_MAX, "The last period of each season to use");
  add_table_options(command, chosen.table, "effort=nets");
  add_assess_options(command, chosen.output);
  command.examples = {
      "seamark assess depletion traps.csv --method delury --ricker",
      "seamark assess depletion configs/example_seasons.csv --share 0.8 -o depletion.html"};
  command.action = [&chosen] { return print_depletion(chosen); };
}

const Registration kDepletionCommand({640, "assess depletion",
                                      "Estimate a stock from the fall in its catch rate",
                                      declare_depletion});

}  // namespace
}  // namespace seamark::cli
