// seamark assess production: a surplus production model of yearly catches and an index.
#include "jobs/assess/production.hpp"
#include "cli/command.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/tables.hpp"
#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::cli {
namespace {

struct ProductionSettings : jobs::ProductionRequest {
  std::string model = "schaefer";
  std::optional<double> shape;
  std::string initial_depletion;
  AssessOutput output;
};

std::string production_title(const std::string& model) {
  if (model == "schaefer") return "Schaefer production model";
  if (model == "fox") return "Fox production model";
  if (model == "pella") return "Pella-Tomlinson production model";
  throw InputError({"--model"}, "must be schaefer, fox or pella, but is '" + model + "'");
}

assess::ProductionForm production_form(const ProductionSettings& chosen) {
  if (chosen.equilibrium && chosen.model == "pella") {
    throw InputError({"--equilibrium"}, "needs --model schaefer or fox");
  }
  if (chosen.equilibrium && !chosen.initial_depletion.empty()) {
    throw InputError({"--initial-depletion"}, "has no part in an equilibrium fit");
  }
  if (chosen.shape && chosen.model != "pella") throw InputError({"--shape"}, "needs --model pella");
  if (chosen.shape && !(*chosen.shape >= 0.0 && *chosen.shape <= assess::kShapeRange.high)) {
    throw InputError({"--shape"}, "must be from 0 to 10");
  }
  assess::ProductionForm form{.shape = chosen.shape};
  if (chosen.model != "pella") form.shape = chosen.model == "fox" ? 0.0 : 1.0;
  if (chosen.initial_depletion.empty()) return form;
  form.initial_depletion = plain_number(chosen.initial_depletion);
  const double given = form.initial_depletion.value_or(0.0);
  if (chosen.initial_depletion != "estimate" && !(given > 0.0 && given <= 1.0)) {
    throw InputError({"--initial-depletion"},
                     "must be above 0 and at most 1, or 'estimate'" + jobs::percentage_hint(given));
  }
  return form;
}

int print_production(ProductionSettings chosen) {
  chosen.title = production_title(chosen.model);
  chosen.form = production_form(chosen);
  print_assessment(chosen.output, jobs::assess_production(chosen, console()));
  return 0;
}

void declare_production(Command& command) {
  auto& chosen = command.settings<ProductionSettings>();
  command.argument("DATA.csv", chosen.data, "A table with the columns year, catch and index");
  command.option("--model", "NAME", chosen.model, "schaefer (the default), fox or pella");
  command.option("--shape", "P", chosen.shape, "Fix the shape of pella (default: estimate it)");
  command.option("--initial-depletion", "D", chosen.initial_depletion,
                 "Biomass in the first year over K, or 'estimate' (default: 1)");
  command.flag("--equilibrium", chosen.equilibrium,
               "Fit the equilibrium curve instead, which tends to overestimate MSY");
  add_table_options(command, chosen.table, "catch=landings");
  add_role_option(command, chosen.table, "catch");
  add_role_option(command, chosen.table, "index");
  add_assess_options(command, chosen.output);
  command.examples = {
      "seamark assess production configs/assess/production_example.csv --model fox",
      "seamark assess production configs/assess/production_ca_lobster.csv -o production.html"};
  command.action = [&chosen] { return print_production(chosen); };
}

const Registration kProductionCommand({650, "assess production",
                                       "Fit a surplus production model to catch and an index",
                                       declare_production});

}  // namespace
}  // namespace seamark::cli
