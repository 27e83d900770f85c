#include "jobs/assess/depletion_seasons.hpp"

#include <algorithm>
#include <cmath>

#include "jobs/assess/slips.hpp"

namespace seamark::jobs {
namespace {

void add_depletion_warnings(const NamedSeason& season, std::vector<std::string>& warnings) {
  const std::string where =
      season.name.empty() ? ""
                          : (season.data.site.empty() ? "season " : "site ") + season.name + ": ";
  std::vector<double> rates;
  rates.reserve(season.data.hauls.size());
  for (const assess::Haul& haul : season.data.hauls) rates.push_back(haul.landed / haul.effort);
  warn_of_two_units(
      rates, where.empty() ? "catch per effort" : "catch per effort in " + season.name, warnings);
  const assess::SeasonFit& result = season.result;
  if (!result.fit) {
    warnings.push_back(where + "left out: " + result.failure);
    return;
  }
  if (std::isinf(result.fit->high)) {
    warnings.push_back(where +
                       "the fall in catch per effort is not significant, so the interval is "
                       "unbounded and N0 could be any size");
  }
  if (result.fit->n0 < result.share * result.landed) {
    warnings.push_back(
        where +
        "N0 is less than was caught, so the stock was not closed or catchability was not constant");
  }
  if (season.recruitment < 0.0) warnings.push_back(where + "recruitment is negative");
}

/// Why a fit's limits may miss the truth more often than they claim. Empty if there is no cause.
std::string doubt_of_depletion_limits(const NamedSeason& season, bool leslie, bool ricker) {
  if (!season.result.fit) return {};
  const assess::DepletionFit& fit = *season.result.fit;
  const double width = std::log(fit.high / fit.low);
  const bool is_exact = width < 1e-3;
  if (leslie) {
    if (is_exact || std::isinf(fit.high) ||
        season.result.share * season.result.landed < 0.8 * fit.n0) {
      return {};
    }
    return "Over 80% of the stock was caught. If the catches are estimates and not counts, "
           "Leslie's "
           "limits are then too narrow: compare --method delury --ricker.";
  }
  if (!ricker) {
    return "Without --ricker, DeLury's N0 is too low by about half the share that one period "
           "takes, "
           "and its 95% limits often exclude the true value. Give --ricker.";
  }
  // A period's mean stock is sinh(h) / h times that at its middle, with h = q E / 2.
  const double half = fit.q * (fit.x.back() - fit.x.front()) / (season.result.periods - 1) / 2;
  const double bias = std::sinh(half) / half - 1;
  if (!(bias > std::max(width / 8, 0.005))) return {};
  return "Each period takes so much of the stock that DeLury's N0 is too high, by more than its "
         "limits allow for. Use --method leslie.";
}

}  // namespace

std::vector<std::string> depletion_warnings(const std::vector<NamedSeason>& seasons, bool leslie,
                                            bool ricker) {
  std::vector<std::string> warnings;
  for (const NamedSeason& season : seasons) add_depletion_warnings(season, warnings);
  for (const NamedSeason& season : seasons) {
    const std::string doubt = doubt_of_depletion_limits(season, leslie, ricker);
    if (doubt.empty()) continue;
    warnings.push_back(doubt);
    break;
  }
  return warnings;
}

report::DepletionFigures depletion_figures(const std::vector<NamedSeason>& seasons, bool leslie) {
  report::DepletionFigures shown{
      leslie, seasons.size() > 1 && seasons.front().data.site == seasons.back().data.site};
  for (const NamedSeason& season : seasons) {
    shown.seasons.push_back(
        {season.name, static_cast<double>(season.data.year), season.result, season.recruitment});
  }
  return shown;
}

}  // namespace seamark::jobs
