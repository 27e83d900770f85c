#include "jobs/assess/fismo_results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "assess/optimise.hpp"
#include "assess/per_recruit/cohort.hpp"
#include "core/table.hpp"
#include "report/assess/fismo_figures.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kFismoSource = "FISMO (Chavez 2005), as run by Neilson (2011).";

/// Such as "published form, scenario 3".
std::string fismo_label(const FismoRun& run) {
  const std::string& name = run.scenario.name;
  if (name.empty()) return form_name(run.form) + " form";
  return form_name(run.form) +
         (run.scenario.shown_r0 ? " form, worked example" : " form, scenario " + name);
}

/// What numbers of animals are multiplied by, to be shown.
double fismo_scale(const FismoRun& run) {
  return run.scenario.shown_r0.value_or(run.fit.r0) / run.fit.r0;
}

report::FismoFigures fismo_series(const FismoRun& run) {
  report::FismoFigures series;
  series.heading = "The " + fismo_label(run);
  series.unit = run.scenario.name.empty() ? "" : "t";
  series.catches = run.scenario.catches.values;
  series.projected = run.projected;
  if (run.msy) series.yield_curve = run.msy->yields;
  if (run.msy && !run.msy->at_edge) series.fmsy = run.msy->f;
  int year = run.scenario.catches.first_year;
  for (const assess::FismoState& state : run.fit.years) {
    const double spawners = run.model.spawners(state);
    series.years.push_back(year++);
    series.fitted.push_back(run.model.yield(state));
    series.f.push_back(state.f);
    series.biomass.push_back(run.model.fishable_biomass(state));
    series.spawners.push_back(fismo_scale(run) * spawners);
    series.next_recruits.push_back(fismo_scale(run) * run.fit.recruitment(spawners));
  }
  return series;
}

std::vector<report::Quantity> fismo_quantities(const FismoRun& run) {
  const assess::FismoState& last = run.fit.years.back();
  const auto last_year = run.scenario.catches.first_year + std::ssize(run.fit.years) - 1;
  const bool published = run.form == assess::FismoForm::published;
  std::vector<report::Quantity> rows{
      {"form", form_name(run.form), published ? "counts fishing twice" : "counts fishing once"}};
  if (!run.scenario.name.empty()) {
    rows.push_back({"scenario", run.scenario.name, "of Neilson (2011)"});
    rows.push_back({"catches", "reconstructed", "by Seamark from the report, in tonnes"});
  }
  rows.push_back({"alpha", run.fit.recruitment.alpha, "of recruitment, as given"});
  rows.push_back({"beta", run.fit.recruitment.beta, "of recruitment"});
  if (run.msy) {
    const bool edge = run.msy->at_edge;
    rows.push_back({"Fmsy", run.msy->f, edge ? "ONLY A BOUND: the grid's edge" : "per year"});
    rows.push_back({"Fmsy_at_edge", edge ? "yes" : "no", "of the grid from 0 to 1"});
    rows.push_back({"Emsy", run.msy->exploitation, "Fmsy / (M + Fmsy)"});
    rows.push_back({"F_over_Fmsy", edge ? assess::kNotEstimated : last.f / run.msy->f,
                    fmt::format("in {}", last_year)});
  }
  rows.push_back({"F_last", last.f, fmt::format("per year, in {}", last_year)});
  rows.push_back({"fishable_biomass", run.model.fishable_biomass(last),
                  fmt::format("in {}, in the unit of the catch", last_year)});
  rows.push_back({"end_catch", run.projected.back(),
                  fmt::format("after {} more years at F_last", run.projected.size())});
  rows.push_back({"mean_catch", run.fit.mean_catch,
                  fmt::format("of {} to {}", last_year - run.settings.mean_years + 1, last_year)});
  rows.push_back({"F0", run.settings.f0.value_or(run.model.biology().m),
                  "assumed to have yielded that mean, which sets R0"});
  rows.push_back({"R0", run.fit.r0, "recruits of age 1 in the first year"});
  rows.push_back({"restarts", std::int64_t{run.fit.restarts}, "each raised R0 by 5%"});
  if (run.scenario.shown_r0) {
    rows.push_back({"shown_R0", *run.scenario.shown_r0, "the report's scale, for yearly numbers"});
  }
  return rows;
}

/// Adds those that are not there yet.
void add_fismo_warnings(const FismoRun& run, std::vector<std::string>& warnings) {
  const auto warn = [&](const std::string& text) {
    if (std::find(warnings.begin(), warnings.end(), text) == warnings.end()) {
      warnings.push_back(text);
    }
  };
  if (run.form == assess::FismoForm::published) {
    warn(
        "The published form counts fishing twice: it takes each catch from the survivors of the "
        "same year's F. The conventional form counts it once.");
  }
  warn(
      "FISMO sees catches alone. It assumes that the mean catch was taken at F0, so F and biomass "
      "follow from that assumption and do not measure the stock.");
  if (!run.scenario.name.empty()) {
    warn("The catches are Seamark's reconstruction: the report does not print those that it ran.");
  }
  if (run.msy && run.msy->at_edge) {
    warn(
        fmt::format("In the {} form with alpha {}, yield is highest at the edge of the grid, so "
                    "Fmsy = {} is only a bound. The stock still starts from it.",
                    form_name(run.form), run.fit.recruitment.alpha, run.msy->f));
  }
  if (assess::is_cut_short(run.model.biology().m, run.model.biology().max_age))
    warn(assess::kCutShort);
  if (run.fit.restarts > 0) {
    warn(
        fmt::format("In the {}, a catch needed an F above {}, so R0 was raised by 5% until none "
                    "did (restarts: {}). That limit, max_F, now sets the size of the stock.",
                    fismo_label(run), run.settings.max_f, run.fit.restarts));
  }
}

/// The catch in numbers of each year and age, as in the report's Table 8.
void add_fismo_catch_at_age(const FismoRun& run, std::vector<report::Quantity>& rows) {
  const assess::FismoBiology& life = run.model.biology();
  int year = run.scenario.catches.first_year;
  for (const assess::FismoState& state : run.fit.years) {
    const double share = fismo_scale(run) * run.model.caught_share(state.f);
    for (int age = life.capture_age; age <= life.max_age; ++age) {
      rows.push_back(
          {fmt::format("caught_age{}.{}", age, year), share * state.numbers[age - 1], ""});
    }
    ++year;
  }
}

}  // namespace

std::string form_name(assess::FismoForm form) {
  return form == assess::FismoForm::published ? "published" : "conventional";
}

report::Assessment fismo_assessment(const FismoRun& run) {
  report::Assessment shown;
  shown.title = "FISMO, " + fismo_label(run);
  shown.source = kFismoSource;
  shown.quantities = fismo_quantities(run);
  add_fismo_warnings(run, shown.warnings);
  const report::FismoFigures series = fismo_series(run);
  shown.details.columns = {"year", "catch", "F", "fishable_biomass", "spawners", "next_recruits"};
  for (std::size_t i = 0; i < series.years.size(); ++i) {
    const auto year = static_cast<std::int64_t>(series.years[i]);
    const std::vector<Cell> row{year,
                                series.catches[i],
                                series.f[i],
                                series.biomass[i],
                                series.spawners[i],
                                series.next_recruits[i]};
    for (std::size_t column = 1; column < row.size(); ++column) {
      shown.quantities.push_back(
          {fmt::format("{}.{}", shown.details.columns[column], year), row[column], ""});
    }
    shown.details.rows.push_back(row);
  }
  if (run.scenario.shown_r0) add_fismo_catch_at_age(run, shown.quantities);
  shown.draw = [series](report::Page& page) { add_fismo_figures(page, "figures", series, true); };
  return shown;
}

report::Assessment fismo_comparison(const std::vector<FismoRun>& runs) {
  report::Assessment shown;
  shown.title = "FISMO, scenarios 1 to 8 and those of Appendix G";
  shown.source = kFismoSource;
  const bool both = runs.front().form != runs.back().form;
  shown.quantities = {
      {"form", both ? "both" : form_name(runs.front().form), "the published counts fishing twice"},
      {"catches", "reconstructed", "by Seamark from the report, in tonnes"}};
  std::vector<std::string>& columns = shown.details.columns;
  columns = {"form", "scenario", "alpha",     "beta", "Fmsy",    "Fmsy_at_edge",
             "Emsy", "F_last",   "end_catch", "R0",   "restarts"};
  for (const FismoRun& run : runs) {
    add_fismo_warnings(run, shown.warnings);
    std::vector<Cell>& row = shown.details.rows.emplace_back(columns.size());
    for (const report::Quantity& each : fismo_quantities(run)) {
      const auto column = std::find(columns.begin(), columns.end(), each.name);
      if (column != columns.end()) row[column - columns.begin()] = each.value;
      shown.quantities.push_back(
          {fmt::format("{}.{}.{}", form_name(run.form), run.scenario.name, each.name), each.value,
           ""});
    }
  }
  shown.draw = [runs](report::Page& page) {
    for (const FismoRun& run : runs) {
      report::FismoFigures series = fismo_series(run);
      series.heading = run.scenario.name + ", " + form_name(run.form);
      add_fismo_figures(page, form_name(run.form) + "-" + run.scenario.name, series, false);
    }
  };
  return shown;
}

}  // namespace seamark::jobs
