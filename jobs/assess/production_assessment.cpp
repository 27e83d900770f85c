#include "jobs/assess/production_assessment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "assess/optimise.hpp"
#include "assess/production/equilibrium.hpp"
#include "assess/production/optima.hpp"
#include "assess/production/profile.hpp"
#include "core/table.hpp"
#include "report/assess/production_figures.hpp"

namespace seamark::jobs {
namespace {

using assess::ProductionQuantity;

constexpr int kProductionCurveSteps = 100;

struct ProfiledRow {
  ProductionQuantity quantity;
  std::string name;
  std::string meaning;
};

std::vector<ProfiledRow> profiled_rows(const assess::ProductionForm& form, double last_year) {
  std::vector<ProfiledRow> rows{
      {ProductionQuantity::r, "r", "intrinsic rate of growth, per year"},
      {ProductionQuantity::k, "K", "unfished biomass, in the unit of the catch"},
      {ProductionQuantity::msy, "MSY", "maximum sustainable yield, per year"},
      {ProductionQuantity::bmsy, "BMSY", "biomass that gives MSY"},
      {ProductionQuantity::fmsy, "FMSY", "harvest rate that gives MSY: MSY / BMSY"},
      {ProductionQuantity::b_bmsy, "B_BMSY",
       fmt::format("biomass at the start of {} over BMSY", last_year + 1)},
      {ProductionQuantity::f_fmsy, "F_FMSY",
       fmt::format("harvest rate in {} over FMSY", last_year)}};
  if (!form.shape) rows.push_back({ProductionQuantity::shape, "p", "shape of the curve"});
  if (!form.initial_depletion) {
    rows.push_back({ProductionQuantity::initial_depletion, "initial_depletion",
                    "biomass in the first year over K"});
  }
  return rows;
}

void add_production_estimates(report::Assessment& result, const assess::ProductionProblem& problem,
                              const assess::ProductionFit& best,
                              const assess::ProductionProfiles& profiles, double last_year) {
  const auto limit_cell = [](double limit) { return std::isnan(limit) ? Cell("open") : limit; };
  result.details = {{"95% profile limits", "lower", "upper"}, {}, 1};
  std::vector<report::Quantity> limits;
  for (const ProfiledRow& row : profiled_rows(problem.form(), last_year)) {
    const assess::ProductionProfile& profile = profiles.at(row.quantity);
    result.quantities.push_back({row.name, value_of(row.quantity, problem, best), row.meaning});
    limits.push_back({row.name + "_lower", profile.lower, ""});
    limits.push_back({row.name + "_upper", profile.upper, ""});
    result.details.rows.push_back({row.name, limit_cell(profile.lower), limit_cell(profile.upper)});
    if (row.quantity == ProductionQuantity::msy && std::isnan(profile.lower)) {
      result.warnings.emplace_back(
          "MSY has no lower limit: a stock with almost no production fits about as well, as is "
          "usual when the index only falls (a one-way trip). Do not set a catch from this MSY.");
    }
  }
  if (!problem.form().shape && assess::kShapeRange.at_end(best.model.shape)) {
    result.warnings.emplace_back(
        "p is at a bound of its range, 0.01 to 10. Fix it with --shape, or use another model.");
  }
  if (!problem.form().initial_depletion &&
      assess::kInitialDepletionRange.at_end(best.model.initial_depletion)) {
    result.warnings.emplace_back("The initial depletion is at a bound of its range, 0.05 to 1.");
  }
  const std::string status = fmt::format(
      "B {} BMSY and F {} FMSY", best.biomass.back() < best.model.bmsy() ? "is below" : "is above",
      value_of(ProductionQuantity::f_fmsy, problem, best) > 1.0 ? "is above" : "is below");
  result.source += " At the best fit, " + status + ".";
  result.quantities.insert(
      result.quantities.end(),
      {{"B", best.biomass.back(), fmt::format("biomass at the start of {}", last_year + 1)},
       {"depletion", best.depletion(), "that biomass over K"},
       {"q", best.q, "catchability: index over biomass"}});
  result.quantities.insert(result.quantities.end(), limits.begin(), limits.end());
}

/// The limits rest on many years with independent errors.
void warn_of_narrow_limits(report::Assessment& result, const assess::ProductionProblem& problem,
                           const assess::ProductionFit& best) {
  constexpr double kLeastCoverage = 0.92;
  constexpr double kRareDeviate = 2.6;    // Independent errors pass it in under 1 fit of 500.
  constexpr double kMereRounding = 1e-3;  // As a sigma.
  if (best.sigma < kMereRounding) return;
  const int years = problem.observations();
  if (const double coverage = profile_coverage(problem); coverage < kLeastCoverage) {
    result.warnings.push_back(
        fmt::format("With an index in only {} years, the 95% limits are too narrow: they contain "
                    "the true value about {:.0f}% of the time.",
                    years, 100 * coverage));
  }
  const double correlation = residual_correlation(problem, best);
  if (correlation * std::sqrt(years) > kRareDeviate) {
    result.warnings.push_back(
        fmt::format("The residuals are autocorrelated, and come in runs (a correlation of {:.2f} "
                    "from one to the next), so "
                    "the 95% limits, which assume independent errors, are too narrow. Try another "
                    "--model or --initial-depletion.",
                    correlation));
  }
}

/// The model allows it, as the year's production is added before its catch is taken.
void warn_of_catches_above_stock(report::Assessment& result, const input::ProductionFile& file,
                                 const assess::ProductionFit& best) {
  for (std::size_t year = 0; year < file.years.size(); ++year) {
    if (file.catches[year] <= best.biomass[year]) continue;
    result.warnings.push_back(fmt::format(
        "The catch of {}, {:g}, is more than that year's estimated stock, {:.4g}. Check that every "
        "catch is in the same unit.",
        file.years[year], file.catches[year], best.biomass[year]));
    return;
  }
}

/// What the dynamic model says of the data of an equilibrium fit.
std::string dynamic_comparison(const assess::ProductionData& data, bool fox) {
  try {
    const assess::ProductionProblem problem(data, {.shape = fox ? 0.0 : 1.0});
    std::vector<assess::ProductionFit> fits = production_optima(problem);
    const std::string reason = first_reason_not_identifiable(problem, fits);
    if (reason.empty()) {
      return fmt::format("The dynamic fit gives an MSY of {:.4g}.", fits.front().model.msy());
    }
    return "The dynamic model is not identifiable from these data (" + reason +
           "), so they support no MSY advice.";
  } catch (const assess::FitFailure& failure) {
    return std::string("There is no dynamic fit to compare with: ") + failure.what() + ".";
  }
}

}  // namespace

report::Assessment dynamic_production(const input::ProductionFile& file,
                                      const assess::ProductionForm& form) {
  const assess::ProductionProblem problem({file.catches, file.index}, form);
  std::vector<assess::ProductionFit> fits = production_optima(problem);
  std::vector<ProductionQuantity> profiled;
  for (const ProfiledRow& row : profiled_rows(form, file.years.back())) {
    profiled.push_back(row.quantity);
  }
  const assess::ProductionProfiles profiles = profiles_of(profiled, problem, fits);
  const assess::ProductionFit& best = fits.front();
  const assess::ProductionProfile& r = profiles.at(ProductionQuantity::r);
  const assess::ProductionProfile& k = profiles.at(ProductionQuantity::k);
  const assess::ProductionProfile& msy = profiles.at(ProductionQuantity::msy);
  const std::vector<std::string> reasons = why_not_identifiable(problem, best, profiles);

  report::ProductionFigures shown{
      .years = file.years, .catches = file.catches, .index = file.index};
  for (std::size_t year = 0; year < file.years.size(); ++year) {
    shown.fitted_index.push_back(best.q * best.biomass[year]);
  }
  shown.profiles = {
      {"MSY", msy.values, msy.losses}, {"K", k.values, k.losses}, {"r", r.values, r.losses}};
  shown.profile_drop = assess::kProfileDrop;

  report::Assessment result{.source =
                                "A dynamic fit with error in the index (Polacheck et al. 1993)."};
  result.quantities.push_back({"identifiable", std::int64_t{reasons.empty() ? 1 : 0},
                               "1 if the data pass the test of identifiability"});
  if (reasons.empty()) {
    add_production_estimates(result, problem, best, profiles, file.years.back());
    warn_of_narrow_limits(result, problem, best);
    warn_of_catches_above_stock(result, file, best);
    shown.biomass = best.biomass;
    shown.bmsy = best.model.bmsy();
    for (int step = 0; step <= kProductionCurveSteps; ++step) {
      const double biomass = best.model.k * step / kProductionCurveSteps;
      shown.curve_x.push_back(biomass);
      shown.curve_yield.push_back(step == 0 ? 0.0 : best.model.production(biomass));
    }
  } else {
    const std::string verdict = fmt::format("not identifiable: {}", fmt::join(reasons, "; "));
    result.source = "The model is " + verdict + ". " + result.source;
    result.quantities.push_back({"verdict", verdict, ""});
    result.warnings.emplace_back("The model is not identifiable, so no estimates are given.");
  }
  result.quantities.insert(
      result.quantities.end(),
      {{"sigma", best.sigma, "standard deviation of the log residuals"},
       {"sigma_constant", problem.constant_sigma(), "the same for a constant index"},
       {"n", std::int64_t{problem.observations()}, "years with an index"}});
  result.draw = [shown](report::Page& page) { add_production_figures(page, shown); };
  return result;
}

report::Assessment equilibrium_production(const input::ProductionFile& file, bool fox) {
  const assess::ProductionData data{file.catches, file.index};
  const assess::EquilibriumProduction fit = fit_equilibrium_production(data, fox);
  report::ProductionFigures shown{
      .years = file.years, .catches = file.catches, .index = file.index};
  for (std::size_t year = 0; year < file.years.size(); ++year) {
    shown.efforts.push_back(file.catches[year] / file.index[year]);
    shown.fitted_index.push_back(fit.index_at(shown.efforts.back()));
  }
  for (int step = 0; step <= kProductionCurveSteps; ++step) {
    const double effort = (fox ? 3 : 2) * fit.emsy() * step / kProductionCurveSteps;
    shown.curve_x.push_back(effort);
    shown.curve_yield.push_back(effort * fit.index_at(effort));
  }
  return {
      .source = "An equilibrium fit, as in Neilson (2011). Warning: it tends to overestimate MSY.",
      .quantities = {{"MSY", fit.msy(), "peak of the equilibrium curve; not for advice"},
                     {"EMSY", fit.emsy(), "effort at the peak, as catch over index"},
                     {"a", fit.a, fox ? "ln index at no effort" : "index at no effort"},
                     {"b", fit.b, "its fall for each unit of effort"}},
      .warnings = {"An equilibrium fit takes every catch to be sustainable, so it overestimates "
                   "MSY when a stock is being fished down. Effort is worked out from the index, "
                   "so noise alone gives a slope. Do not set a catch from it.",
                   dynamic_comparison(data, fox)},
      .draw = [shown](report::Page& page) { add_production_figures(page, shown); }};
}

}  // namespace seamark::jobs
