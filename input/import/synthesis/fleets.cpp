#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include "input/import/text.hpp"

namespace seamark::importer::synthesis {
namespace {

const FoldedCatch& catch_of(const Report& report, const FoldedYear& year, const Fleet& fleet,
                            int sex) {
  return year[sex * report.areas + fleet.area].catches.at(fleet.number);
}

/// The fleet's highest F at any age in either sex.
double apical_f(const Report& report, const FoldedYear& year, const Fleet& fleet) {
  double top = 0.0;
  for (int sex = 0; sex < report.sexes; ++sex)
    top = std::max(top, std::ranges::max(catch_of(report, year, fleet, sex).f));
  return top;
}

/// F in the fleet's area = Find V / area_size, and each area's size is 1 / areas.
double level_of(const Report& report, const FoldedYear& year, const Fleet& fleet,
                const Values& rates) {
  return std::ranges::max(rates) > 0.0 ? apical_f(report, year, fleet) / report.areas : 0.0;
}

void put_gear(const Report& report, const Folded& folded, const Fleet& fleet,
              const std::string& path, Assessment& made) {
  for (int sex = 0; sex < report.sexes; ++sex) {
    const auto rows_of = [&](Values FoldedCatch::*member) {
      YearRows rows;
      for (const FoldedYear& year : folded.years)
        rows.push_back(catch_of(report, year, fleet, sex).*member);
      return rows;
    };
    YearRows selected = rows_of(&FoldedCatch::f);
    for (std::size_t y = 0; y < selected.size(); ++y) {
      const double top = apical_f(report, folded.years[y], fleet);
      for (double& value : selected[y]) value = ratio_of(value, top);
    }
    const std::string own = path + sex_path(report, sex);
    made.put_schedule("V" + own, selected);
    made.put_schedule("Wt_age_C" + own, rows_of(&FoldedCatch::weight));
    if (!fleet.discards) continue;
    made.put_schedule("retA" + own, rows_of(&FoldedCatch::kept));
    if (fleet.lands()) made.put_schedule("Wt_age_L" + own, rows_of(&FoldedCatch::landed_weight));
  }
}

void put_caps(const Report& report, const Folded& folded, Assessment& made) {
  double most = 0.0;
  for (const FoldedYear& year : folded.years) {
    for (const FoldedGroup& group : year) most = std::max(most, std::ranges::max(group.f));
  }
  if (report.is_pulse() && most > 0.9)
    made.set("max_harvest", 0.5 * (1.0 + most), "Above the highest of the history.");
  const double rate = report.is_pulse() ? -std::log1p(-most) : most;
  if (rate > 2.5) made.set("maxF", std::ceil(rate + 0.5), "Above the highest F of the history.");
}

std::string closures_outside(const Report& report, int area) {
  std::vector<std::string> closed;
  for (int other = 0; other < report.areas; ++other) {
    if (other != area)
      closed.push_back(
          fmt::format("{{from: {}, area: {}, open: 0}}", report.first_year, other + 1));
  }
  return fmt::format("[{}]", fmt::join(closed, ", "));
}

}  // namespace

void put_fleets(const Report& report, const Folded& folded, Assessment& made) {
  const bool several = std::ranges::count_if(report.fleets, &Fleet::fishes) > 1;
  put_caps(report, folded, made);
  if (report.is_pulse()) made.set("fleet.pulse", "true", "Pope's approximation.");
  if (report.areas > 1) made.set("fleet.Spat_targ", 0.0, "Each fleet has one area.");
  std::vector<std::string> idle;
  std::vector<std::string> landing;
  std::vector<std::string> bycatch;
  for (const Fleet& fleet : report.fleets) {
    if (!fleet.f.empty() && !fleet.fishes()) idle.push_back(fleet.name);
    if (!fleet.fishes()) continue;
    (fleet.lands() ? landing : bycatch).push_back(fleet.name);
    const std::string key = "fleets." + fleet.name + ".";
    const std::string path = "/by_fleet/" + fleet.name;
    made.set(key + "q", 1.0);
    if (several && folded.has_benchmark_mix)
      made.set(key + "MSY_mix", rounded(level_of(report, folded.years.back(), fleet,
                                                 folded.future.f[fleet.number - 1]),
                                        7));
    if (!fleet.lands()) made.set(key + "tac_share", 0.0, "Lands nothing.");
    if (report.areas > 1) made.set(key + "closures", closures_outside(report, fleet.area));
    Values levels(report.years());
    for (int y = 0; y < report.years(); ++y)
      levels[y] = level_of(report, folded.years[y], fleet, fleet.f[y]);
    made.put_series("Find" + path, levels, report.first_year);
    put_gear(report, folded, fleet, path, made);
    made.reported.push_back(
        {Reported::Quantity::removals, fleet.removals, history_tolerance(report), fleet.name});
    if (!fleet.discards) continue;
    made.reported.push_back(
        {Reported::Quantity::landings, fleet.landings, history_tolerance(report), fleet.name});
    if (!made.has("stock.Fdisc")) made.set("stock.Fdisc", 1.0, "V holds only the fish that die.");
    made.remark(Remark::left_out,
                "Discards that survive. Advice that changes retention would count all its discards "
                "as dead.");
  }
  if (!made.has("stock.Fdisc") && !made.length_unit.empty())
    made.stand_in("stock.Fdisc", "1",
                  "The report has no discards, so to be cautious, all the fish that a size limit "
                  "turns away die");
  if (!idle.empty())
    made.remark(Remark::left_out,
                fmt::format("Fleets with no catch in the history: {}.", fmt::join(idle, ", ")));
  if (landing.empty()) report.text->refuse("has no fleet that lands any catch");
  if (bycatch.empty()) return;
  made.quota_fleets = landing;
  made.remark(
      Remark::chosen,
      fmt::format(
          "A fleet that lands nothing ({}) keeps its last F under the procedures that set a TAC, "
          "because their `limits` name the other fleets. Give your own the same, or a TAC will "
          "stop it. The reference points scale its F with the rest.",
          fmt::join(bycatch, ", ")));
}

}  // namespace seamark::importer::synthesis
