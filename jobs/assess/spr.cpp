// seamark assess spr: the spawning potential ratio that the landings' mean weight implies.
#include <fmt/format.h>

#include <cmath>

#include "jobs/assess/slips.hpp"
#include "cli/console.hpp"
#include "jobs/assess/spr_estimates.hpp"
#include "cli/options/tables.hpp"
#include "input/assess/biology_file.hpp"
#include "input/assess/spr_seasons.hpp"

namespace seamark::cli {
namespace {

constexpr std::string_view kSprBiology =
#include "spr.yaml.inc"
    ;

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
    throw InputError({option}, "must be from 0 to 1" + percentage_hint(*share));
  }
}

SprCase read_spr_case(const SprSettings& chosen) {
  Findings findings;
  SprCase read;
  read.stock = input::read_spr_stock(
      input::read_biology(chosen.biology, kSprBiology, chosen.overrides, findings), findings);
  print_warnings(findings.warnings);
  throw_if_any(findings.errors);
  read.mpa = chosen.mpa.value_or(read.stock.mpa.empty() ? 0.0 : read.stock.mpa.rbegin()->second);
  for (auto& [name, biology] : read.stock.growths) {
    biology.ghost_fishing = chosen.ghost_fishing.value_or(biology.ghost_fishing);
    biology.handling_mortality = chosen.handling_mortality.value_or(biology.handling_mortality);
  }
  std::string offered;
  for (const auto& option : read.stock.growths) {
    offered += (offered.empty() ? "" : ", ") + option.first;
    if (option.first != chosen.growth) continue;
    read.biology = option.second;
    return read;
  }
  throw InputError({"--growth"},
                   "'" + chosen.growth + "' is not among this biology's options: " + offered);
}

/// Mean weight says little of F where the curve is flat. The 0.1 gives the test a span near F = 0.
void warn_of_flat_spr_curve(const assess::SprCurve& curve, const assess::SprPoint& point,
                            Assessment& result) {
  const double fall = 1 - curve.model().at(1.25 * point.f + 0.1).mean_weight / point.mean_weight;
  if (std::abs(fall) >= 0.01) return;
  result.warnings.emplace_back(
      "F is poorly determined: raising it by a quarter would change the mean weight by under 1%");
}

void add_spr_quantities(const SprCase& found, const assess::SprModel& model, Assessment& result) {
  const std::string unit = found.stock.weight_unit.empty() ? "" : ", in " + found.stock.weight_unit;
  std::vector<Quantity> rows{
      {"SPR", found.point.spr, "eggs per recruit, as a share of those without fishing"},
      {"F", found.point.f, "fishing mortality per year on open ground"},
      {"mean_weight", found.point.mean_weight, "of the landings" + printable(unit)},
      {"mpa", found.mpa, "the share of habitat in reserves"},
      {"yield", found.point.yield, "per recruit" + printable(unit)}};
  if (found.biology.has_unrecorded_deaths()) {
    rows.push_back({"ghost_fishing", found.biology.ghost_fishing,
                    "unrecorded deaths in lost gear, as a share of F"});
    rows.push_back({"handling_mortality", found.biology.handling_mortality,
                    "the share of undersized animals that die after release"});
  }
  double survival = 0.0;
  for (std::size_t i = 0; i < model.lives().size(); ++i) {
    const assess::SprLife& life = model.lives()[i];
    const std::string& sex = found.biology.sexes[i].name;
    if (std::isnan(life.legal_age))
      result.warnings.push_back("no " + sex + " reaches the legal size");
    rows.push_back({"legal_age_" + sex, life.legal_age, "the first age at legal size"});
    rows.push_back({"max_size_" + sex, life.max_length, "length at the last age"});
    rows.push_back(
        {"survival_" + sex, life.survival, "the share of recruits that reach legal size"});
    survival += life.survival / static_cast<double>(model.lives().size());
  }
  rows.push_back({"survival", survival, "the mean over the sexes"});
  result.quantities.insert(result.quantities.begin(), rows.begin(), rows.end());
}

int assess_spr(const SprSettings& chosen) {
  check_spr_settings(chosen);
  SprCase found = read_spr_case(chosen);
  Assessment result;
  result.title =
      "Spawning potential ratio" + (found.stock.name.empty() ? "" : ": " + found.stock.name);
  result.source =
      "The Cable-CDFW model (Coates, Mireles and Shiao 2016), with " + chosen.growth + " growth.";
  for (const std::string& path : {chosen.biology, chosen.seasons}) {
    if (!path.empty()) result.inputs.emplace_back(path);
  }
  if (chosen.biology.empty()) {
    const bool is_own_case =
        chosen.mean_weight || chosen.f || !chosen.seasons.empty() || !chosen.overrides.empty();
    const std::string whose = built_in_biology_warning(kBuiltInSpr);
    is_own_case ? result.warnings.push_back(whose) : print_note(whose);
  }
  if (!chosen.seasons.empty()) assess_spr_seasons(chosen, found, result);
  const assess::SprCurve curve = spr_curve(chosen, found);
  if (chosen.f) found.point = curve.model().at(*chosen.f);
  if (chosen.mean_weight) {
    found.point = spr_at_weight(chosen, found, curve, *chosen.mean_weight, {"--mean-weight"});
  }
  if (chosen.curves) {
    const Table table = spr_curve_table(found, result.warnings);
    for (const std::string& warning : result.warnings) print_warning(warning);
    print(render(table, chosen.output.format));
    return 0;
  }
  if (!chosen.f) warn_of_flat_spr_curve(curve, found.point, result);
  if (std::isfinite(found.rival_f)) {
    result.warnings.push_back(
        fmt::format("the lowest F that fits is given; with unrecorded mortality, an F as high as "
                    "{:.3g} gives the same mean weight",
                    found.rival_f));
  }
  add_spr_quantities(found, curve.model(), result);
  result.draw = [&](report::Page& page) { draw_spr_case(found, page); };
  print_assessment(chosen.output, result);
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
  command.action = [&chosen] { return assess_spr(chosen); };
}

const Registration kSprCommand({610, "assess spr",
                                "Find spawning potential from the landings' mean weight",
                                declare_spr});

}  // namespace
}  // namespace seamark::cli
