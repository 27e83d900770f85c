#include "jobs/assess/fismo.hpp"

#include <algorithm>

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "core/random.hpp"
#include "input/assess/biology_file.hpp"
#include "jobs/assess/fismo_results.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kFismoBiology =
#include "fismo.yaml.inc"
    ;
constexpr const char* kFismoScenarios =
#include "fismo_scenarios.yaml.inc"
    ;

std::vector<input::FismoScenario> chosen_fismo_scenarios(const FismoRequest& chosen,
                                                         Listener& listener) {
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
    listener.warn_of(notices);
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

int fismo_seed(const FismoRequest& chosen) { return chosen.seed < 0 ? 1 : chosen.seed; }

/// Each projected year's recruits are multiplied by 1 + noise (1 - 2 u), with u uniform on (0, 1).
std::vector<double> fismo_multipliers(const FismoRequest& chosen) {
  Random random(StreamKey(fismo_seed(chosen)).with("fismo recruits"));
  std::vector<double> multipliers(assess::kFismoProjectedYears);
  for (double& each : multipliers) {
    each = 1.0 + chosen.noise.value_or(0.0) * (1.0 - 2.0 * random.uniform());
  }
  return multipliers;
}

FismoRun run_fismo(const FismoRequest& chosen, const input::FismoScenario& scenario,
                   assess::FismoForm form, Listener& listener) {
  std::vector<std::string> overrides = scenario.overrides;
  overrides.insert(overrides.end(), chosen.overrides.begin(), chosen.overrides.end());
  const std::vector<double>& catches = scenario.catches.values;
  Findings findings;
  const Node root = input::read_biology(chosen.biology, kFismoBiology, overrides, findings);
  const input::FismoInputs given =
      input::read_fismo_biology(root, static_cast<int>(catches.size()), findings);
  listener.warn_of(findings.warnings);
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

}  // namespace

report::Assessment assess_fismo(const FismoRequest& chosen, Listener& listener) {
  const std::vector<input::FismoScenario> scenarios = chosen_fismo_scenarios(chosen, listener);
  std::vector<FismoRun> runs;
  for (const auto form : {assess::FismoForm::published, assess::FismoForm::conventional}) {
    const bool by_default = scenarios.size() > 1 || form == assess::FismoForm::published;
    if (chosen.form.empty() ? !by_default : chosen.form != form_name(form)) continue;
    for (const input::FismoScenario& each : scenarios)
      runs.push_back(run_fismo(chosen, each, form, listener));
  }
  report::Assessment shown =
      runs.size() == 1 ? fismo_assessment(runs.front()) : fismo_comparison(runs);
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
  return shown;
}

}  // namespace seamark::jobs
