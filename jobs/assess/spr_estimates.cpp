#include "jobs/assess/spr_estimates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "input/assess/spr_seasons.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::jobs {
namespace {

double season_mpa(const SprRequest& chosen, const input::SprStock& stock,
                  const input::SeasonWeight& season) {
  if (season.mpa && chosen.mpa) throw InputError({"--mpa"}, "cannot be used with a column mpa");
  if (season.mpa) return *season.mpa;
  if (chosen.mpa || stock.mpa.empty()) return chosen.mpa.value_or(0.0);
  const auto after = stock.mpa.upper_bound(season.start);
  if (after == stock.mpa.begin()) {
    throw InputError(season.place, "the biology's `mpa` gives no reserve share as early as " +
                                       season.name + ": add it there, or in a column mpa");
  }
  return std::prev(after)->second;
}

/// The threshold is the mean of the reference seasons' SPRs.
double spr_threshold(const SprRequest& chosen, const SprCase& found, report::Assessment& result) {
  if (!found.stock.reference_period) {
    throw InputError({"--seasons"}, "the biology needs a reference_period, with `from` and `to`");
  }
  const auto [from, to] = *found.stock.reference_period;
  double sum = 0.0;
  int count = 0;
  for (std::size_t i = 0; i < found.years.size(); ++i) {
    if (found.years[i] < from || found.years[i] > to) continue;
    sum += found.seasons[i].spr;
    ++count;
  }
  const std::string cover = fmt::format(
      "{} of the {} seasons of the reference_period (those starting in {} to {}) have "
      "a mean weight",
      count, to - from + 1, from, to);
  if (count == 0) throw InputError({chosen.seasons}, "there is no threshold: " + cover);
  if (count <= to - from) result.warnings.push_back("only " + cover);
  return sum / count;
}

}  // namespace

assess::SprCurve spr_curve(const SprRequest& chosen, const SprCase& found) {
  try {
    return {found.biology, found.mpa};
  } catch (const assess::FitFailure& failure) {
    throw InputError({chosen.biology.empty() ? "the built-in biology" : chosen.biology},
                     failure.what());
  }
}

/// Where undersized animals die, a very high F leaves little but the heavy ones that stray from
/// reserves, so the mean weight rises again. The lowest F is then the estimate.
assess::SprPoint spr_at_weight(const SprRequest& chosen, SprCase& found,
                               const assess::SprCurve& curve, double weight, const Place& place) {
  try {
    if (!found.biology.has_unrecorded_deaths()) return curve.at_mean_weight(weight);
    const std::vector<double> rates = curve.rates_for_mean_weight(weight);
    if (rates.size() > 1) found.rival_f = std::min(found.rival_f, rates[1]);
    return curve.model().at(rates.front());
  } catch (const assess::FitFailure& failure) {
    const std::string& unit = found.stock.weight_unit;
    throw InputError(
        place,
        fmt::format("{}. Is the weight in the biology's unit{}?{}", failure.what(),
                    unit.empty() ? "" : ", " + unit,
                    chosen.biology.empty() ? " " + built_in_biology_warning(kBuiltInSpr) : ""));
  }
}

void assess_spr_seasons(const SprRequest& chosen, SprCase& found, report::Assessment& result) {
  Problems warnings;
  std::vector<input::SeasonWeight> used;
  for (input::SeasonWeight& season : input::read_season_weights(
           chosen.seasons, chosen.table, found.stock.weight_unit, warnings)) {
    if (!season.mean_weight) {
      warnings.push_back({season.place, season.name + " has no mean weight, and is left out"});
      continue;
    }
    season.mpa = found.mpa = season_mpa(chosen, found.stock, season);
    found.point =
        spr_at_weight(chosen, found, spr_curve(chosen, found), *season.mean_weight, season.place);
    found.years.push_back(season.start);
    found.seasons.push_back(found.point);
    used.push_back(season);
  }
  for (const Problem& warning : warnings) result.warnings.push_back(to_string(warning));
  found.threshold = spr_threshold(chosen, found, result);
  const auto is_below = [&](const assess::SprPoint& point) {
    return point.spr < found.threshold * (1 - 1e-12);  // A mean of equal values may round up.
  };
  result.quantities = {
      {"season", used.back().name, "the latest season, which these rows describe"},
      {"threshold", found.threshold, "mean SPR in the reference period"},
      {"below_threshold", std::int64_t{is_below(found.point)}, "1 if SPR is below it, or else 0"}};
  result.details.columns = {"season", "mean_weight", "mpa", "F", "SPR", "below_threshold"};
  for (std::size_t i = 0; i < used.size(); ++i) {
    const assess::SprPoint& point = found.seasons[i];
    result.details.rows.push_back({used[i].name, point.mean_weight, used[i].mpa.value_or(0.0),
                                   point.f, point.spr,
                                   std::string(is_below(point) ? "yes" : "no")});
    result.quantities.push_back({"SPR_" + used[i].name, point.spr, ""});
    result.quantities.push_back({"F_" + used[i].name, point.f, ""});
  }
}

}  // namespace seamark::jobs
