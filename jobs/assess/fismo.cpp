// seamark assess fismo: Fmsy from the biology, and each year's F from the catches.
#include <algorithm>
#include <limits>

#include "assess/optimise.hpp"
#include "jobs/assess/slips.hpp"
#include "cli/console.hpp"
#include "jobs/assess/fismo_results.hpp"
#include "cli/options/tables.hpp"
#include "core/random.hpp"
#include "input/assess/biology_file.hpp"

namespace seamark::cli {
namespace {

constexpr const char* kFismoBiology =
#include "fismo.yaml.inc"
    ;
constexpr const char* kFismoScenarios =
#include "fismo_scenarios.yaml.inc"
    ;

struct FismoChoices {
  std::string catches;
  input::TableChoices table;
  std::string form;
  std::string scenario;
  std::string biology;
  std::vector<std::string> overrides;
  std::optional<double> noise;
  int seed = -1;  ///< Negative if not given.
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
    throw InputError({"--recruit-noise"}, "must be from 0 to 1" + percentage_hint(*chosen.noise));
  }
  if (chosen.seed >= 0 && !chosen.noise) {
    throw InputError({"--seed"}, "has no effect without --recruit-noise");
  }
}

std::vector<input::FismoScenario> chosen_fismo_scenarios(const FismoChoices& chosen) {
  if (!chosen.catches.empty()) {
    const auto sets_unit = [](const std::string& each) {
      return each.starts_with("weights_per_catch_unit");
    };
    const bool in_tonnes =
        chosen.biology.empty() &&
        std::none_of(chosen.overrides.begin(), chosen.overrides.end(), sets_unit);
    Problems notices;
    const input::FismoCatches catches =
        input::read_fismo_catches(chosen.catches, chosen.table, in_tonnes ? "t" : "", notices);
    print_warnings(notices);
    return {{"", catches, {}, {}}};
  }
  std::vector<input::FismoScenario> scenarios = input::read_fismo_scenarios(kFismoScenarios);
  const bool all = chosen.scenario.empty() || chosen.scenario == "all";
  std::erase_if(scenarios, [&](const input::FismoScenario& each) {
    return all ? each.shown_r0.has_value() : each.name != chosen.scenario;
  });
  if (scenarios.empty()) {
    throw InputError({"--scenario"},
                     "must be 1 to 8, G1 to G4, example or all, but is '" + chosen.scenario + "'");
  }
  return scenarios;
}

int fismo_seed(const FismoChoices& chosen) { return chosen.seed < 0 ? 1 : chosen.seed; }

/// Each projected year's recruits are multiplied by 1 + noise (1 - 2 u), with u uniform on (0, 1).
std::vector<double> fismo_multipliers(const FismoChoices& chosen) {
  Random random(StreamKey(fismo_seed(chosen)).with("fismo recruits"));
  std::vector<double> multipliers(assess::kFismoProjectedYears);
  for (double& each : multipliers) {
    each = 1.0 + chosen.noise.value_or(0.0) * (1.0 - 2.0 * random.uniform());
  }
  return multipliers;
}

FismoRun run_fismo(const FismoChoices& chosen, const input::FismoScenario& scenario,
                   assess::FismoForm form) {
  std::vector<std::string> overrides = scenario.overrides;
  overrides.insert(overrides.end(), chosen.overrides.begin(), chosen.overrides.end());
  const std::vector<double>& catches = scenario.catches.values;
  Findings findings;
  const Node root = input::read_biology(chosen.biology, kFismoBiology, overrides, findings);
  const input::FismoInputs given =
      input::read_fismo_biology(root, static_cast<int>(catches.size()), findings);
  print_warnings(findings.warnings);
  throw_if_any(findings.errors);
  try {
    FismoRun run{scenario, form, given.settings, {given.biology, form}, {}, {}, {}};
    if (!scenario.shown_r0) run.msy = assess::fismo_msy(run.model, run.settings);
    run.fit = assess::fit_fismo(run.model, run.settings, catches,
                                run.msy ? std::optional(run.msy->f) : std::nullopt);
    run.projected = assess::project_fismo(run.model, run.fit, run.fit.years.back().f,
                                          fismo_multipliers(chosen));
    return run;
  } catch (const assess::FitFailure& failure) {
    throw InputError({scenario.name.empty() ? chosen.catches : "scenario " + scenario.name},
                     "the " + form_name(form) + " form has no answer: " + failure.what());
  }
}

int assess_fismo(const FismoChoices& chosen) {
  check_fismo_choices(chosen);
  const std::vector<input::FismoScenario> scenarios = chosen_fismo_scenarios(chosen);
  std::vector<FismoRun> runs;
  for (const auto form : {assess::FismoForm::published, assess::FismoForm::conventional}) {
    const bool by_default = scenarios.size() > 1 || form == assess::FismoForm::published;
    if (chosen.form.empty() ? !by_default : chosen.form != form_name(form)) continue;
    for (const input::FismoScenario& each : scenarios)
      runs.push_back(run_fismo(chosen, each, form));
  }
  Assessment shown = runs.size() == 1 ? fismo_assessment(runs.front()) : fismo_comparison(runs);
  if (chosen.noise) {
    shown.quantities.push_back({"recruit_noise", *chosen.noise, "so end_catch is one random draw"});
    shown.quantities.push_back({"seed", std::int64_t{fismo_seed(chosen)}, "of that noise"});
  }
  if (chosen.catches.empty() && !chosen.overrides.empty()) {
    shown.warnings.emplace_back("--set changes the inputs, so these are not the report's runs.");
  }
  if (!chosen.catches.empty() && chosen.biology.empty()) {
    shown.warnings.push_back(
        built_in_biology_warning("the California spiny lobster's, with catches in tonnes"));
  }
  warn_of_two_units(scenarios.front().catches.values, "catch", shown.warnings);
  for (const std::string& path : {chosen.catches, chosen.biology}) {
    if (!path.empty()) shown.inputs.emplace_back(path);
  }
  print_assessment(chosen.output, shown);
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
  command.action = [&chosen] { return assess_fismo(chosen); };
}

const Registration kFismoCommand({670, "assess fismo",
                                  "Find Fmsy, and each year's F from catches alone, by FISMO",
                                  declare_fismo});

}  // namespace
}  // namespace seamark::cli
