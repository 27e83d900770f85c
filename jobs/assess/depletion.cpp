// seamark assess depletion: Leslie's and DeLury's estimates, for one season or several.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "assess/optimise.hpp"
#include "cli/commands/assess/output.hpp"
#include "jobs/assess/slips.hpp"
#include "cli/console.hpp"
#include "jobs/assess/depletion_seasons.hpp"
#include "cli/options/tables.hpp"

namespace seamark::cli {
namespace {

struct DepletionSettings {
  std::string data;
  std::string method = "leslie";
  std::string order;
  bool ricker = false;
  std::optional<double> share;
  int first = 1;
  int last = INT32_MAX;
  input::TableChoices table;
  AssessOutput output;
};

std::vector<Quantity> season_quantities(const assess::SeasonFit& season, bool scaled) {
  constexpr double kNone = assess::kNotEstimated;
  const assess::DepletionFit fit =
      season.fit.value_or(assess::DepletionFit{kNone, kNone, kNone, kNone});
  std::vector<Quantity> rows{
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

void add_seasons(const std::vector<NamedSeason>& seasons, Assessment& assessment) {
  const bool by_site = seasons.front().data.site != seasons.back().data.site;
  std::int64_t fitted = 0;
  std::int64_t linked = 0;
  double biomass = 0.0;
  double recruitment = 0.0;
  for (const NamedSeason& season : seasons) {
    std::vector<Quantity> rows = season_quantities(season.result, true);
    if (!season.data.name.empty()) rows.push_back({"recruitment", season.recruitment});
    assessment.details.columns = {by_site ? "site" : "season"};
    std::vector<Cell>& cells = assessment.details.rows.emplace_back(1, season.name);
    for (const Quantity& row : rows) {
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

input::PeriodOrder period_order_named(const std::string& name) {
  if (name.empty()) return input::PeriodOrder::judged;
  if (folded_name(name) == "file") return input::PeriodOrder::file;
  if (folded_name(name) == "labels") return input::PeriodOrder::labels;
  throw InputError({"--order"}, "must be file or labels");
}

int assess_depletion(const DepletionSettings& chosen) {
  const bool leslie = folded_name(chosen.method) == "leslie";
  if (!leslie && folded_name(chosen.method) != "delury")
    throw InputError({"--method"}, "must be leslie or delury");
  const double share = chosen.share.value_or(1.0);
  if (!(share > 0.0 && share <= 1.0))
    throw InputError({"--share"}, "must be above 0 and at most 1" + percentage_hint(share));
  Problems notices;
  std::vector<NamedSeason> seasons;
  for (const input::SeasonHauls& each :
       input::read_hauls(chosen.data, chosen.table, period_order_named(chosen.order), chosen.first,
                         chosen.last, notices)) {
    const auto method = leslie ? assess::DepletionMethod::leslie : assess::DepletionMethod::delury;
    const char* const space = each.site.empty() || each.name.empty() ? "" : " ";
    NamedSeason season{each.site + space + each.name, each,
                       assess::fit_season(each.hauls, share, method, chosen.ricker)};
    if (!seasons.empty() && seasons.back().data.site == each.site &&
        seasons.back().data.year + 1 == each.year) {
      season.recruitment = assess::season_recruitment(seasons.back().result, season.result);
    }
    seasons.push_back(season);
  }
  if (std::none_of(seasons.begin(), seasons.end(),
                   [](const auto& each) { return each.result.fit.has_value(); })) {
    const NamedSeason& season = seasons.front();
    print_warnings(notices);
    throw InputError({chosen.data},
                     (seasons.size() > 1 ? season.name + ": " : "") + season.result.failure);
  }

  Assessment assessment{
      .title = fmt::format("Depletion estimate by {}'s method{}", leslie ? "Leslie" : "DeLury",
                           chosen.ricker ? ", with Ricker's option" : ""),
      .source =
          "After Ricker (1975) and Neilson (2011). The stock must be closed, and catchability "
          "constant.",
      .inputs = {chosen.data},
      .draw = [&](report::Page& page) { draw_depletion(page, seasons, leslie); }};
  for (const Problem& notice : notices) assessment.warnings.push_back(to_string(notice));
  for (const std::string& warning : depletion_warnings(seasons, leslie, chosen.ricker)) {
    assessment.warnings.push_back(warning);
  }
  if (seasons.size() == 1) {
    assessment.quantities = season_quantities(seasons.front().result, chosen.share.has_value());
  } else {
    add_seasons(seasons, assessment);
  }
  print_assessment(chosen.output, assessment);
  return 0;
}

void declare_depletion(Command& command) {
  auto& chosen = command.settings<DepletionSettings>();
  command.argument("DATA", chosen.data,
                   "A table with the columns catch and effort, a row for each period, and perhaps "
                   "period, site and season");
  command.option("--method", "NAME", chosen.method, "leslie (the default) or delury");
  command.flag("--ricker", chosen.ricker,
               "Count half of each period's own catch or effort as earlier");
  command.option(
      "--share", "SHARE", chosen.share,
      "Fit the first periods that give about this share of a season's catch, and scale N0 by it");
  command.option("--order", "BY", chosen.order,
                 "file keeps the rows as they stand, and labels sorts them by their periods");
  command.option("--first", "N", chosen.first, 1, INT32_MAX,
                 "The first period of each season to use");
  command.option("--last", "N", chosen.last, 1, INT32_MAX, "The last period of each season to use");
  add_table_options(command, chosen.table, "effort=nets");
  add_assess_options(command, chosen.output);
  command.examples = {
      "seamark assess depletion traps.csv --method delury --ricker",
      "seamark assess depletion configs/example_seasons.csv --share 0.8 -o depletion.html"};
  command.action = [&chosen] { return assess_depletion(chosen); };
}

const Registration kDepletionCommand({640, "assess depletion",
                                      "Estimate a stock from the fall in its catch rate",
                                      declare_depletion});

}  // namespace
}  // namespace seamark::cli
