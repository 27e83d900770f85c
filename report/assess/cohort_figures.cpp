#include "report/assess/cohort_figures.hpp"

#include <cmath>

#include "core/quantiles.hpp"

namespace seamark::report {
namespace {

Style current_f_style() { return {.colour = kBlack, .label = "Current F", .dash = "4 3"}; }

Html per_recruit_curve(const PerRecruitFigures& sex, bool of_eggs) {
  const std::string title = of_eggs ? "Eggs per recruit" : "Yield per recruit";
  Chart chart(
      title, {"F", "per year", 0.0, sex.rates.back()},
      of_eggs ? Axis{"Share of unfished", "", 0.0, 1.0} : Axis{"Yield", sex.weight_unit, 0.0});
  chart.line(sex.rates, of_eggs ? sex.egg_shares : sex.yields, {.colour = kGrey, .width = 2.4});
  for (std::size_t i = 0; i < sex.points.size(); ++i) {
    const ReferencePointFigure& point = sex.points[i];
    if (point.name.ends_with('%') == of_eggs && point.value <= sex.rates.back()) {
      chart.vertical(point.value, series_style(i, point.name));
    }
  }
  if (!std::isnan(sex.current_f)) chart.vertical(sex.current_f, current_f_style());
  return figure(title, chart.render(), "With no error in the biology.");
}

Html reference_point_spread(const PerRecruitFigures& sex) {
  Axis names;
  std::vector<std::size_t> drawn;
  for (std::size_t i = 0; i < sex.points.size(); ++i) {
    if (sex.points[i].draws.empty()) continue;
    names.categories.push_back(sex.points[i].name);
    drawn.push_back(i);
  }
  if (drawn.empty()) return {};
  Chart chart("Reference points", {"F", "per year", 0.0}, names);
  double row = 0.0;
  for (const std::size_t i : drawn) {
    const Values at = quantiles(sex.points[i].draws, {0.05, 0.25, 0.5, 0.75, 0.95});
    chart.box(row++, {at[0], at[1], at[2], at[3], at[4]}, series_style(i));
  }
  if (!std::isnan(sex.current_f)) chart.vertical(sex.current_f, current_f_style());
  return figure("Reference points", chart.render(),
                "Boxes hold half of the defined draws, and whiskers 90%.");
}

Html risk_profiles(const PerRecruitFigures& sex) {
  Chart chart("Risk", {"Quantile of the reference point", "", 0.0, 1.0},
              {"Chance that current F is higher", "", 0.0, 1.0});
  bool any = false;
  for (std::size_t i = 0; i < sex.points.size(); ++i) {
    if (sex.points[i].risks.empty()) continue;
    chart.line(sex.confidences, sex.points[i].risks, series_style(i, sex.points[i].name));
    any = true;
  }
  if (!any) return {};
  return figure("Risk", chart.render(), "A low quantile is a cautious reading of the limit.");
}

Html bootstrap_of_z(const Values& draws) {
  if (draws.empty()) return {};
  Values shares;
  for (int percent = 1; percent < 100; ++percent) shares.push_back(percent / 100.0);
  Chart chart("Bootstrap", {"Z", "per year"}, {"Share of resamples below", "", 0.0, 1.0});
  chart.line(quantiles(draws, shares), shares);
  return figure("Bootstrap", chart.render(), "Sampling error alone: growth is taken as known.");
}

}  // namespace

Html per_recruit_figures(const PerRecruitFigures& sex) {
  Html figures = per_recruit_curve(sex, false);
  if (!sex.egg_shares.empty()) figures += per_recruit_curve(sex, true);
  return figure_grid(figures + reference_point_spread(sex) + risk_profiles(sex));
}

Html catch_curve_figures(const CatchCurveFigures& sex) {
  Chart lengths("Lengths", {"Length", sex.length_unit}, {"Animals", "", 0.0});
  lengths.bars(sex.edges, sex.counts, {.colour = kGrey, .label = "Left out", .opacity = 0.4});
  lengths.bars(sex.edges, sex.counts_used, {.label = "Fitted"});
  Chart curve("Catch curve", {"Age", "years"}, {"ln(count / years in class)"});
  curve.points(sex.ages, sex.observed, {.label = "Observed"});
  curve.line(sex.ages, sex.fitted, {.colour = kVermilion, .label = "Fitted"});
  Values residuals = sex.observed;
  for (std::size_t i = 0; i < residuals.size(); ++i) residuals[i] -= sex.fitted[i];
  Chart misfit("Residuals", {"Age", "years"}, {"Observed less fitted"});
  misfit.horizontal(0.0);
  misfit.points(sex.ages, residuals);
  return figure_grid(
      figure("Lengths", lengths.render()) + figure("Catch curve", curve.render()) +
      figure("Residuals", misfit.render(),
             "A bend suggests that selection, mortality or recruitment is not constant.") +
      bootstrap_of_z(sex.bootstrap));
}

}  // namespace seamark::report
