#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace seamark::importer::synthesis {
namespace {

double ssb_misfit(const Report& report, int year) {
  return spawning_biomass(report, fold_year(report, source_of_year(report, year))) /
             report.ssb[year - report.first_year] -
         1.0;
}

/// A model of one sex may count only its female share, which the report does not state outright.
void find_spawning_share(Report& report) {
  if (report.sexes > 1 || std::abs(ssb_misfit(report, report.first_year)) < kExact) return;
  for (const auto& [label, value] : report.parameters) {
    if (!label.starts_with("FracFemale")) continue;
    report.spawning_share = value;
    if (std::abs(ssb_misfit(report, report.first_year)) < 10.0 * kExact) return;
  }
  report.spawning_share = 1.0;
}

/// Some versions print the forecast's fecundity as the last year's.
void mend_last_fecundity(Report& report, Assessment& made) {
  if (report.years() < 2 || std::abs(ssb_misfit(report, report.last_year)) < kExact) return;
  const RowsByYear printed = report.fecundity;
  for (const Morph& morph : report.morphs) {
    if (const Values* before = printed.of_year({morph.number}, report.last_year - 1))
      report.fecundity.put({morph.number}, report.last_year, *before);
  }
  if (std::abs(ssb_misfit(report, report.last_year)) >= kExact) {
    report.fecundity = printed;
    return;
  }
  made.remark(Remark::chosen,
              "The last year has the fecundity of the year before, which gives the "
              "report's SSB. The row that is printed for it does not.");
}

bool has_values(const Values* row) { return row != nullptr && std::ranges::max(*row) > 0.0; }

/// Without reference points, the benchmark rows are absent or hold zeros.
bool has_benchmark_rows(const Report& report) {
  const int year = report.benchmark_year();
  const auto fleet_has = [&](const Fleet& fleet, const char* factor) {
    const auto rows = report.gear.find(factor);
    if (rows == report.gear.end()) return false;
    return std::ranges::any_of(report.morphs, [&](const Morph& morph) {
      return has_values(
          rows->second.of_year({fleet.number, morph.number, report.seasons() - 1}, year));
    });
  };
  return std::ranges::all_of(report.morphs,
                             [&](const Morph& morph) {
                               return has_values(report.weights.of_year({morph.number, 0}, year)) &&
                                      has_values(report.mortality.of_year(
                                          {morph.pattern, morph.sex, morph.settlement}, year)) &&
                                      (morph.sex == 1 ||
                                       has_values(report.fecundity.of_year({morph.number}, year)));
                             }) &&
         std::ranges::all_of(report.fleets, [&](const Fleet& fleet) {
           return !fleet.fishes() || (fleet_has(fleet, "Asel2") && fleet_has(fleet, "bodywt"));
         });
}

/// Bmark_relF has a row for each season. It is scaled to the last year's F, and a bycatch fleet,
/// which it leaves out, keeps its own.
bool take_benchmark_mix(const Report& report, const SectionedText& forecast, FoldSource& future) {
  auto line = forecast.line({"Bmark_relF(by_fleet_&seas)"});
  if (!line) return false;
  std::vector<Values> mix = future.f;
  double relative = 0.0;
  double last = 0.0;
  for (int s = 0; s < report.seasons(); ++s) {
    line->advance();
    for (const Fleet& fleet : report.fleets) {
      if (!fleet.fishes() || fleet.is_bycatch) continue;
      relative += mix[fleet.number - 1][s] = line->amount(fleet.number - 1);
      last += future.f[fleet.number - 1][s];
    }
  }
  if (relative == 0.0) return false;
  constexpr double kLightF = 0.01;  // Stands for a last year with no fishing.
  for (const Fleet& fleet : report.fleets) {
    if (!fleet.fishes() || fleet.is_bycatch) continue;
    for (double& f : mix[fleet.number - 1]) f *= (last > 0.0 ? last : kLightF) / relative;
  }
  future.f = std::move(mix);
  return true;
}

bool has_numbers_in(const Report& report, int year) {
  for (const Morph& morph : report.morphs) {
    for (int i = 0; i < report.seasons() * report.areas; ++i) {
      if (report.numbers.of_year({morph.number, i / report.areas, i % report.areas}, year) ==
          nullptr)
        return false;
    }
  }
  return true;
}

/// The future's biology moves SSB at once: away from the report's forecast, or if there is none,
/// from what the last year's biology gives.
void remark_on_first_step(const Report& report, const Folded& folded, Assessment& made) {
  constexpr double kNoticeable = 0.01;
  const int year = report.last_year + 1;
  const auto line = report.text->line({fmt::format("SSB_{}", year), fmt::format("SPB_{}", year)});
  const double forecast = line ? line->number_if_any(1).value_or(0.0) : 0.0;
  const bool has_forecast = forecast > 0.0 && has_numbers_in(report, year);
  FoldSource source = folded.future;
  if (has_forecast) source.numbers_year = year;
  const double theirs =
      has_forecast ? forecast : spawning_biomass(report, folded.years[report.years() - 1]);
  const double step = spawning_biomass(report, fold_year(report, source)) / theirs - 1.0;
  if (!(std::abs(step) > kNoticeable)) return;
  made.remark(
      Remark::approximated,
      fmt::format("With the future's schedules, SSB in {} is about {:.1f}% {} {}.", year,
                  100.0 * std::abs(step), step > 0.0 ? "above" : "below",
                  has_forecast ? "the report's own forecast" : "what the last year's would give"));
}

}  // namespace

Folded fold_report(Report& report, const SectionedText* forecast, Assessment& made) {
  find_spawning_share(report);
  mend_last_fecundity(report, made);
  Folded folded{{}, source_of_year(report, report.last_year), has_benchmark_rows(report)};
  for (int year = report.first_year; year <= report.last_year; ++year)
    folded.years.push_back(fold_year(report, source_of_year(report, year)));
  if (folded.has_benchmark_rows)
    folded.future.biology_year = folded.future.gear_year = report.benchmark_year();
  folded.has_benchmark_mix =
      forecast != nullptr && take_benchmark_mix(report, *forecast, folded.future);
  folded.years.push_back(fold_year(report, folded.future));
  made.remark(Remark::chosen,
              folded.has_benchmark_rows
                  ? "The future has the biology and selectivity of the report's reference points."
                  : "The future has the last year's biology and selectivity.");
  remark_on_first_step(report, folded, made);
  return folded;
}

}  // namespace seamark::importer::synthesis
