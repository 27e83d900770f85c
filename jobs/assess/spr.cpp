#include "jobs/assess/spr.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "input/assess/biology_file.hpp"
#include "input/assess/spr_seasons.hpp"
#include "jobs/assess/slips.hpp"
#include "jobs/assess/spr_estimates.hpp"

namespace seamark::jobs {
namespace {

constexpr std::string_view kSprBiology =
#include "spr.yaml.inc"
    ;

SprCase read_spr_case(const SprRequest& chosen, Listener& listener) {
  Findings findings;
  SprCase read;
  read.stock = input::read_spr_stock(
      input::read_biology(chosen.biology, kSprBiology, chosen.overrides, findings), findings);
  listener.warn_of(findings.warnings);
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
                            report::Assessment& result) {
  const double fall = 1 - curve.model().at(1.25 * point.f + 0.1).mean_weight / point.mean_weight;
  if (std::abs(fall) >= 0.01) return;
  result.warnings.emplace_back(
      "F is poorly determined: raising it by a quarter would change the mean weight by under 1%");
}

void add_spr_quantities(const SprCase& found, const assess::SprModel& model,
                        report::Assessment& result) {
  const std::string unit = found.stock.weight_unit.empty() ? "" : ", in " + found.stock.weight_unit;
  std::vector<report::Quantity> rows{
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

}  // namespace

report::Assessment assess_spr(const SprRequest& chosen, Listener& listener) {
  SprCase found = read_spr_case(chosen, listener);
  report::Assessment result;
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
    is_own_case ? result.warnings.push_back(whose) : listener.note(whose);
  }
  if (!chosen.seasons.empty()) assess_spr_seasons(chosen, found, result);
  const assess::SprCurve curve = spr_curve(chosen, found);
  if (chosen.f) found.point = curve.model().at(*chosen.f);
  if (chosen.mean_weight) {
    found.point = spr_at_weight(chosen, found, curve, *chosen.mean_weight, {"--mean-weight"});
  }
  if (chosen.curves) {
    result.details = spr_curve_table(found, result.warnings);
    return result;
  }
  if (!chosen.f) warn_of_flat_spr_curve(curve, found.point, result);
  if (std::isfinite(found.rival_f)) {
    result.warnings.push_back(
        fmt::format("the lowest F that fits is given; with unrecorded mortality, an F as high as "
                    "{:.3g} gives the same mean weight",
                    found.rival_f));
  }
  add_spr_quantities(found, curve.model(), result);
  result.draw = [found](report::Page& page) { add_spr_figures(page, spr_figures(found)); };
  return result;
}

}  // namespace seamark::jobs
