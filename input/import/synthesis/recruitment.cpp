#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "input/import/text.hpp"
#include "om/recruitment.hpp"

namespace seamark::importer::synthesis {
namespace {

/// The table of SPAWN_RECRUIT.
struct Spawning {
  int code = 0;
  double ssb0 = 0.0;
  double r0 = 0.0;
  std::map<int, double> recruits;
  std::map<int, double> main_deviations;  ///< As multipliers, by year.
};

Spawning read_spawning(const Report& report) {
  constexpr int kMostNotes = 200;
  auto line = report.text->last_line({"SPAWN_RECRUIT"});
  if (!line) report.text->refuse("has no table SPAWN_RECRUIT");
  Spawning spawning;
  const auto named = line->find({"Function:"});
  if (!named) line->advance();
  spawning.code = line->whole(named ? *named + 1 : 0, 0, 99);
  for (int i = 0; i < kMostNotes && !line->find({"pred_recr"}); ++i) {
    line->advance();
    while (line->is(0, "#")) line->advance();
  }
  const WordLine& header = *line;
  const std::size_t recruits = header.column({"pred_recr"});
  header.for_each_row([&](const WordLine& row) {
    if (row.is(0, "Virg")) {
      spawning.ssb0 = row.amount(header.column({"SpawnBio", "spawn_bio"}));
      spawning.r0 = row.amount(recruits);
    }
    if (!row.number_if_any(0)) return;
    const int year = row.whole(0, -kLastYear, 2 * kLastYear);
    if (year > report.last_year) return;
    spawning.recruits[year] = row.amount(recruits);
    if (row.is(header.column({"era"}), "Main"))
      spawning.main_deviations[year] = std::exp(row.number(header.column({"dev"})));
  });
  if (spawning.ssb0 <= 0.0 || spawning.r0 <= 0.0) header.refuse("the table has no unfished stock");
  return spawning;
}

/// The parameter this many rows after the first whose label starts so.
double parameter_after(const Report& report, std::string_view label, std::ptrdiff_t rows) {
  const auto found = std::ranges::find_if(
      report.parameters, [&](const auto& each) { return each.first.starts_with(label); });
  if (report.parameters.end() - found <= rows)
    report.text->refuse(fmt::format("lacks a parameter of the stock-recruit curve, at {}", label));
  return found[rows].second;
}

/// The curves are in docs/recruitment.md. `r0` is on the scale of the numbers at age.
om::StockRecruit put_curve(const Report& report, const Spawning& spawning, double r0,
                           Assessment& made) {
  using enum om::RecruitCurve;
  const auto parameter = [&](int row) { return parameter_after(report, "SR_LN(R0)", row); };
  om::StockRecruit curve{.h = parameter(1), .r0 = r0, .ssb0 = spawning.ssb0};
  if (spawning.code < 2 || spawning.code > 9)
    report.text->refuse(
        fmt::format("has the stock-recruit curve {}, which Seamark does not model", spawning.code));
  curve.curve = spawning.code == 3 ? beverton_holt : static_cast<om::RecruitCurve>(spawning.code);
  if (curve.curve != beverton_holt) made.set("stock.SRrel", spawning.code);
  if (curve.curve == ricker) curve.h = std::exp(0.8 * parameter(1)) / 5.0;
  if (curve.curve == hockey_stick) {
    if (parameter(2) != 0.0)
      report.text->refuse("has a hockey stick with a floor, which Seamark does not model");
    made.set("stock.SR_break", curve.breakpoint = parameter(1));
  } else if (curve.curve == survivorship) {
    curve.z_span = parameter(1) * std::log(spawning.ssb0 / spawning.r0);
    made.set("stock.SR_zfrac", rounded(curve.z_span / std::log(spawning.ssb0 / r0), 9));
  } else if (curve.curve != constant) {
    made.set("stock.h", curve.h);
  }
  if (curve.curve >= survivorship) made.set("stock.SR_shape", curve.shape = parameter(2));
  made.set("stock.R0", r0, "Thousands. Change SSB0 in proportion, or the curve changes shape.");
  made.set("stock.SSB0", spawning.ssb0, "In the report's unit of spawning output.");
  return curve;
}

void put_variation(const Report& report, const Spawning& spawning, Assessment& made) {
  constexpr std::size_t kFewest = 5;
  const double sigma = parameter_after(report, "SR_sigmaR", 0);
  Values deviations;
  for (const auto& [year, value] : spawning.main_deviations) deviations.push_back(value);
  if (deviations.size() < kFewest || !(variation_of(deviations).sd > 1e-3))
    return made.stand_in("stock.Perr", yaml_number(sigma),
                         "The report's sigmaR, as it estimates too few deviations");
  const Variation about = variation_of(deviations);
  made.set("stock.Perr", rounded(about.sd, 3),
           fmt::format("Of the main deviations, {}-{}. sigmaR is {:g}.",
                       spawning.main_deviations.begin()->first,
                       spawning.main_deviations.rbegin()->first, sigma));
  made.set("stock.AC", rounded(about.autocorrelation, 3));
}

}  // namespace

std::string put_recruitment(const Report& report, Assessment& made) {
  constexpr double kFarFromOne = 1.25;
  const Spawning spawning = read_spawning(report);
  // Fish that settle within a season are listed as the number that they would have been at its
  // start.
  const double listed = report.recruits(report.virgin_year()) / spawning.r0;
  const double scale = std::abs(listed - 1.0) < kExact ? 1.0 : listed;
  if (scale != 1.0)
    made.remark(Remark::approximated,
                fmt::format("Recruits are counted at the start of the season in which they settle, "
                            "so they and R0 are {:.4g} times the report's.",
                            scale));
  const om::StockRecruit curve = put_curve(report, spawning, rounded(scale * spawning.r0, 9), made);
  put_variation(report, spawning, made);

  Values multipliers(report.ages - 1, 1.0);  // N_age gives the cohorts before the first year.
  Values recruits;
  double sum = 0.0;
  int count = 0;
  for (int year = report.first_year; year <= report.last_year; ++year) {
    const double settled = recruits.emplace_back(report.recruits(year));
    const auto spawned = spawning.recruits.find(year);
    if (spawned == spawning.recruits.end())
      report.text->refuse(fmt::format("lacks a row of SPAWN_RECRUIT for {}", year));
    if (!(std::abs(settled / (scale * spawned->second) - 1.0) < 0.05))
      report.text->refuse(
          fmt::format("has fish of age 0 in {} that are not that year's recruits. Seamark does not "
                      "model settlement in the year after spawning",
                      year));
    multipliers.push_back(settled / curve.recruits(report.ssb[year - report.first_year]));
    if (!spawning.main_deviations.empty() && !spawning.main_deviations.contains(year)) continue;
    sum += multipliers.back();
    ++count;
  }
  made.put_series("Perr_y", multipliers, report.first_year - report.ages + 1);
  if (const double mean = sum / count; mean > kFarFromOne || mean < 1.0 / kFarFromOne)
    made.remark(
        Remark::warning,
        fmt::format(
            "Past recruitment averaged {:.2f} times the stock-recruit curve, but the future's will "
            "average the curve itself. Perr_resample would keep the past level.",
            mean));
  made.reported.push_back({Reported::Quantity::recruits, recruits, history_tolerance(report)});
  made.reported.push_back({Reported::Quantity::ssb0, {spawning.ssb0}, kExact});
  if (curve.curve == om::RecruitCurve::survivorship)
    return "it treats the survivorship curve differently";
  return curve.steepness() >= 1.0 && curve.curve != om::RecruitCurve::ricker
             ? "recruitment does not fall with the stock, so the yield has no clear peak"
             : "";
}

}  // namespace seamark::importer::synthesis
