#include "jobs/assess/depletion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "core/table.hpp"
#include "jobs/assess/depletion_seasons.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::jobs {
namespace {

std::vector<report::Quantity> season_quantities(const assess::SeasonFit& season, bool scaled) {
  constexpr double kNone = assess::kNotEstimated;
  const assess::DepletionFit fit =
      season.fit.value_or(assess::DepletionFit{kNone, kNone, kNone, kNone});
  std::vector<report::Quantity> rows{
      {"N0", fit.n0, "The stock before the first period, in the unit of the catch"},
      {"q", fit.q, "Catchability: the share taken by one unit of effort"},
      {"N0_low", fit.low, "The lower 95% limit of N0"},
      {"N0_high", fit.high, "The upper 95% limit"},
      {"periods", std::int64_t{season.periods}, "Periods fitted"}};
  if (!scaled) return rows;
  rows.push_back({"share", season.share, "Their share of the season's catch"});
  rows.push_back({"B0", season.biomass(), "N0 divided by that share"});
  return rows;
}

void add_seasons(const std::vector<NamedSeason>& seasons, report::Assessment& assessment) {
  const bool by_site = seasons.front().data.site != seasons.back().data.site;
  std::int64_t fitted = 0;
  std::int64_t linked = 0;
  double biomass = 0.0;
  double recruitment = 0.0;
  for (const NamedSeason& season : seasons) {
    std::vector<report::Quantity> rows = season_quantities(season.result, true);
    if (!season.data.name.empty()) rows.push_back({"recruitment", season.recruitment});
    assessment.details.columns = {by_site ? "site" : "season"};
    std::vector<Cell>& cells = assessment.details.rows.emplace_back(1, season.name);
    for (const report::Quantity& row : rows) {
      assessment.details.columns.push_back(row.name);
      cells.push_back(row.value);
      assessment.quantities.push_back({row.name + ":" + season.name, row.value});
    }
    if (season.result.fit)
      biomass += (season.result.biomass() - biomass) / static_cast<double>(++fitted);
    if (!std::isnan(season.recruitment))
      recruitment += (season.recruitment - recruitment) / static_cast<double>(++linked);
  }
  if (by_site) {
    assessment.quantities.insert(assessment.quantities.begin(),
                                 {"fits", fitted, "Fits, each of one site on its own"});
    return;
  }
  assessment.quantities.insert(
      assessment.quantities.begin(),
      {{"seasons", fitted, "Seasons with a fit"},
       {"mean_B0", biomass, "The mean stock at the start of a season, in the unit of the catch"},
       {"mean_recruitment", linked > 0 ? recruitment : assess::kNotEstimated,
        "The mean of B0 - last season's B0 + last season's catch"}});
}

}  // namespace

report::Assessment assess_depletion(const DepletionRequest& chosen, Listener& listener) {
  const bool leslie = chosen.method == assess::DepletionMethod::leslie;
  const double share = chosen.share.value_or(1.0);
  if (!(share > 0.0 && share <= 1.0))
    throw InputError({"--share"}, "must be above 0 and at most 1" + percentage_hint(share));
  Problems notices;
  std::vector<NamedSeason> seasons;
  for (const input::SeasonHauls& each : input::read_hauls(chosen.data, chosen.table, chosen.order,
                                                          chosen.first, chosen.last, notices)) {
    const char* const space = each.site.empty() || each.name.empty() ? "" : " ";
    NamedSeason season{each.site + space + each.name, each,
                       assess::fit_season(each.hauls, share, chosen.method, chosen.ricker)};
    if (!seasons.empty() && seasons.back().data.site == each.site &&
        seasons.back().data.year + 1 == each.year) {
      season.recruitment = assess::season_recruitment(seasons.back().result, season.result);
    }
    seasons.push_back(season);
  }
  if (std::none_of(seasons.begin(), seasons.end(),
                   [](const auto& each) { return each.result.fit.has_value(); })) {
    const NamedSeason& season = seasons.front();
    listener.warn_of(notices);
    throw InputError({chosen.data},
                     (seasons.size() > 1 ? season.name + ": " : "") + season.result.failure);
  }

  report::Assessment assessment{
      .title = fmt::format("Depletion estimate by {}'s method{}", leslie ? "Leslie" : "DeLury",
                           chosen.ricker ? ", with Ricker's option" : ""),
      .source =
          "After Ricker (1975) and Neilson (2011). The stock must be closed, and catchability "
          "constant.",
      .inputs = {chosen.data},
      .draw = [shown = depletion_figures(seasons, leslie)](report::Page& page) {
        add_depletion_figures(page, shown);
      }};
  for (const Problem& notice : notices) assessment.warnings.push_back(to_string(notice));
  for (const std::string& warning : depletion_warnings(seasons, leslie, chosen.ricker)) {
    assessment.warnings.push_back(warning);
  }
  if (seasons.size() == 1) {
    assessment.quantities = season_quantities(seasons.front().result, chosen.share.has_value());
  } else {
    add_seasons(seasons, assessment);
  }
  return assessment;
}

}  // namespace seamark::jobs
