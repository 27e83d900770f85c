#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

namespace seamark::importer::synthesis {
namespace {

std::optional<double> derived_quantity(const Report& report, Spellings label) {
  const auto line = report.text->line(label);
  const auto value = line ? line->number_if_any(1) : std::nullopt;
  return value && *value > 0.0 ? value : std::nullopt;
}

/// Why the report's MSY is not the quantity that ours is, or nothing.
std::string msy_obstacle(const Report& report, const Folded& folded) {
  const SectionedText& text = *report.text;
  if (text.contains("MSY_basis:") && !text.contains("MSY_basis:_calculate_FMSY") &&
      !text.contains("MSY_basis:_find_Fmsy_to_maximize_dead_catch"))
    return "it is a proxy, or does not maximise the dead catch";
  if (std::ranges::any_of(report.fleets,
                          [](const Fleet& fleet) { return fleet.is_bycatch && fleet.fishes(); }))
    return "it treats a bycatch fleet apart";
  if (report.seasons() == 1 && std::ssize(report.morphs) > report.sexes)
    return "its mixture of morphs changes with F";
  if (!folded.has_benchmark_rows) return "the report lacks the schedules behind it";
  if (!folded.has_benchmark_mix && std::ranges::count_if(report.fleets, &Fleet::fishes) > 1)
    return "its mix of fleets is in Forecast-report.sso, which was not found. Ours is the last "
           "year's";
  return "";
}

}  // namespace

void put_msy(const Report& report, const Folded& folded, std::string obstacle, Assessment& made) {
  made.set("stock.MSY_years", fmt::format("[{0}, {0}]", report.last_year + 1),
           "MSY is that of the future's schedules.");
  const auto msy = derived_quantity(report, {"Dead_Catch_MSY", "TotYield_MSY"});
  const auto ssb = derived_quantity(report, {"SSB_MSY"});
  if (!msy || !ssb) return;
  if (obstacle.empty()) obstacle = msy_obstacle(report, folded);
  if (!obstacle.empty()) {
    return made.remark(Remark::approximated,
                       fmt::format("The report's MSY of {:g} is not compared with ours, because "
                                   "{}. Nor is its SSBMSY of {:g}.",
                                   *msy, obstacle, *ssb));
  }
  // The report's equilibria move fish before they age, and ours after. Near its peak, yield changes
  // much less than SSB does.
  const bool moves = made.arrays.contains("mov" + sex_path(report, 0));
  Reported yield{
      Reported::Quantity::msy, {*msy}, moves || report.seasons() > 1 ? 0.011 : 10.0 * kExact};
  const double ssb0 =
      std::ranges::find(made.reported, Reported::Quantity::ssb0, &Reported::quantity)
          ->values.front();
  const auto unfished = derived_quantity(report, {"SSB_unfished"});
  if (unfished && std::abs(*unfished / ssb0 - 1.0) > kExact &&
      !report.text->contains("\n1 # timevary_bio_4SRR")) {
    yield.curve_ssb0 = *unfished;
    made.remark(
        Remark::approximated,
        fmt::format(
            "For its MSY of {:g}, the report moves the stock-recruit curve to an SSB0 of {:g}, "
            "that of "
            "its benchmark biology. The check does the same. The study keeps the curve of the "
            "history, so its own MSY differs.",
            *msy, *unfished));
  }
  made.reported.push_back(yield);
  made.reported.push_back({Reported::Quantity::ssbmsy, {*ssb}, yield.tolerance});
}

}  // namespace seamark::importer::synthesis
