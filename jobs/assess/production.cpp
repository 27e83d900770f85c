// seamark assess production: a surplus production model of yearly catches and an index.
#include "assess/optimise.hpp"
#include "jobs/assess/slips.hpp"
#include "cli/console.hpp"
#include "jobs/assess/production_assessment.hpp"
#include "cli/options/tables.hpp"
#include "input/tables/sheet_reader.hpp"

namespace seamark::cli {
namespace {

struct ProductionSettings {
  std::string data;
  std::string model = "schaefer";
  std::optional<double> shape;
  std::string initial_depletion;
  bool equilibrium = false;
  input::TableChoices table;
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
                     "must be above 0 and at most 1, or 'estimate'" + percentage_hint(given));
  }
  return form;
}

int assess_production(const ProductionSettings& chosen) {
  const std::string title = production_title(chosen.model);
  const assess::ProductionForm form = production_form(chosen);
  const input::ProductionFile file = input::read_production_file(chosen.data, chosen.table);
  try {
    Assessment result = chosen.equilibrium ? equilibrium_production(file, chosen.model == "fox")
                                           : dynamic_production(file, form);
    result.title = title;
    result.warnings.insert(result.warnings.begin(), file.notices.begin(), file.notices.end());
    warn_of_two_units(file.catches, "catch", result.warnings);
    warn_of_two_units(file.index, "the index", result.warnings);
    result.inputs = {chosen.data};
    print_assessment(chosen.output, result);
  } catch (const assess::FitFailure& failure) {
    for (const std::string& notice : file.notices) print_warning(notice);
    throw InputError({chosen.data}, failure.what());
  }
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
  command.action = [&chosen] { return assess_production(chosen); };
}

const Registration kProductionCommand({650, "assess production",
                                       "Fit a surplus production model to catch and an index",
                                       declare_production});

}  // namespace
}  // namespace seamark::cli
