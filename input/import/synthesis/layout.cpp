#include "input/import/synthesis/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer::synthesis {
namespace {

constexpr int kMostAreas = 64;

void read_seasons(Report& report) {
  constexpr std::size_t kMostSeasons = 52;
  const SectionedText& text = *report.text;
  const WordLine line = text.header("DEFINITIONS", {"Season_Durations:", "Season_Durations"});
  if (line.size() < 2 || line.size() > kMostSeasons + 1)
    line.refuse("a year must have from 1 to 52 seasons");
  report.durations = line.amounts(1, line.size() - 1);
  if (std::ranges::min(report.durations) <= 0.0) line.refuse("a season has no length");
  if (const double year = report.start_of(report.seasons()); std::abs(year - 1.0) > 1e-3)
    line.refuse(
        fmt::format("the seasons add up to {:.3g} years. Seamark's step is a year, so it "
                    "cannot take a model that counts seasons as years",
                    year));
  if (const auto delay = text.line({"Spawn_timing_in_season:", "spawntiming"}))
    report.spawning_delay = delay->amount(delay->size() - 1);
  if (const auto count = text.line({"N_sub_seasons:"}))
    report.mid_subseason = count->whole(1, 1, kMostParts) / 2 + 1;
  if (const auto flag = text.line({"Empirical_wt_at_age(0,1):"}))
    report.empirical_weights = flag->number(1) != 0.0;
}

Fleet& add_fleet(Report& report, const WordLine& line, std::size_t name_column) {
  if (std::ssize(report.fleets) == kMostParts) line.refuse("there are over 500 fleets");
  std::vector<std::string> taken(report.fleets.size());
  std::ranges::transform(report.fleets, taken.begin(), &Fleet::name);
  return report.fleets.emplace_back(Fleet{.number = static_cast<int>(taken.size()) + 1,
                                          .name = plain_name(line.word(name_column), taken)});
}

/// 3.30 has a row for each fleet.
void read_fleet_table(Report& report, const WordLine& header) {
  header.for_each_row([&](const WordLine& row) {
    Fleet& fleet = add_fleet(report, row, header.column({"Fleet_name"}));
    (void)row.whole(0, fleet.number, fleet.number);
    const int type = row.whole(header.column({"fleet_type"}), 1, 9);
    if (type == 4) row.refuse(fleet.name + " is a predator fleet, which Seamark does not model");
    fleet.is_bycatch = type == 2;
    fleet.all_season = row.number(header.column({"timing"})) < 0.0;
    fleet.area = row.whole(header.column({"area"}), 1, kMostAreas) - 1;
    fleet.counts_catch = row.number(header.column({"catch_units"})) == 2.0;
    fleet.index_units = row.whole(header.column({"survey_units"}), 0, 99);
    fleet.normal_error = row.number(header.column({"survey_error"})) == -1.0;
  });
}

/// 3.24 has a column for each.
void read_fleet_lists(Report& report, const WordLine& names) {
  const auto list = [&](std::string_view name) {
    return report.text->header("DEFINITIONS", {name});
  };
  const WordLine areas = list("fleet_area:");
  const WordLine catches = list("Catch_units(1=bio;2=num):");
  const WordLine units = list("Survey_units(0=num;1=bio;2=F):");
  const WordLine errors = list("Survey_error(-1=normal;0=lognorm;>0=df_T):");
  for (std::size_t i = 1; i < names.size(); ++i) {
    Fleet& fleet = add_fleet(report, names, i);
    fleet.area = areas.whole(i, 1, kMostAreas) - 1;
    fleet.counts_catch = catches.is(i, "2");
    fleet.index_units = units.whole(i, 0, 99);
    fleet.normal_error = errors.number(i) == -1.0;
  }
}

void read_fleets(Report& report) {
  constexpr int kMostDefinitions = 2000;
  WordLine line = report.text->header("DEFINITIONS", {"N_seasons:", "N_seasons"});
  for (int i = 0; i < kMostDefinitions && !line.is(0, "LIKELIHOOD"); ++i, line.advance()) {
    if (line.is(1, "fleet_type")) return read_fleet_table(report, line);
    if (line.is(0, "fleet_names:")) return read_fleet_lists(report, line);
  }
  report.text->refuse("has no list of fleets in DEFINITIONS");
}

void read_parameters(Report& report) {
  const WordLine header = report.text->header("PARAMETERS", {"Num"});
  header.for_each_row([&](const WordLine& row) {
    if (row.size() < 3 || !row.number_if_any(0)) return;
    if (row.word(1).starts_with("Herm_"))
      row.refuse("the fish change sex, which Seamark does not model");
    if (row.word(1).starts_with("SR_") || row.word(1).starts_with("FracFemale"))
      report.parameters.emplace_back(row.word(1), row.number(2));
  });
}

/// A fleet's columns of TIME_SERIES.
struct CatchColumns {
  Fleet* fleet;
  std::size_t f, removals, landings, caught, kept, observed;
};

std::vector<CatchColumns> catch_columns(Report& report, const WordLine& header) {
  std::vector<CatchColumns> columns;
  for (Fleet& fleet : report.fleets) {
    if (fleet.area >= report.areas) report.text->refuse(fleet.name + " is in an unknown area");
    const auto named = [&](const char* name) { return fmt::format("{}:_{}", name, fleet.number); };
    const auto column = [&](const char* name) { return header.column({named(name)}); };
    if (!header.find({named("dead(B)"), named("F"), named("Hrate")})) continue;
    report.popes = header.find({named("Hrate")}).has_value();
    columns.push_back({&fleet, column(report.popes ? "Hrate" : "F"), column("dead(B)"),
                       column("retain(B)"), column("sel(N)"), column("retain(N)"),
                       column("obs_cat")});
    fleet.f.assign(report.years(), Values(report.seasons()));
    fleet.removals = fleet.landings = fleet.observed = Values(report.years());
  }
  return columns;
}

void read_time_series(Report& report) {
  constexpr double kMostRates = 2e6;
  const WordLine header = report.text->header("TIME_SERIES", {"Area"});
  const std::size_t year = header.column({"Yr", "year"});
  const std::size_t season = header.column({"Seas"});
  const std::size_t era = header.column({"Era"});
  std::set<std::array<int, 3>> seen;
  header.for_each_row([&](const WordLine& row) {
    if (!row.is(era, "TIME")) return;
    const std::array at{row.whole(0, 1, kMostAreas), row.whole(year, 0, kLastYear),
                        row.whole(season, 1, report.seasons())};
    if (!seen.insert(at).second) row.refuse("the row repeats an area, year and season");
    report.areas = std::max(report.areas, at[0]);
    report.first_year = std::min(report.first_year, at[1]);
    report.last_year = std::max(report.last_year, at[1]);
  });
  if (seen.empty() ||
      std::ssize(seen) != std::ssize(report.durations) * report.years() * report.areas)
    header.refuse("TIME_SERIES lacks some of its years, seasons or areas");
  if (static_cast<double>(seen.size() * report.fleets.size()) > kMostRates)
    header.refuse("there are too many years, seasons, areas and fleets");
  const std::vector<CatchColumns> columns = catch_columns(report, header);
  const std::size_t ssb = header.column({"SpawnBio"});
  report.ssb = report.biomass = Values(report.years());
  header.for_each_row([&](const WordLine& row) {
    if (!row.is(era, "TIME")) return;
    const int y = row.whole(year, 0, kLastYear) - report.first_year;
    const int s = row.whole(season, 1, report.seasons()) - 1;
    if (s == 0) report.biomass[y] += row.amount(header.column({"Bio_all"}));
    if (!row.is(ssb, "_")) {
      report.ssb[y] += row.amount(ssb);
      report.spawning_season = s;
    }
    for (const CatchColumns& at : columns) {
      Fleet& fleet = *at.fleet;
      if (fleet.area + 1 != row.whole(0, 1, kMostAreas)) continue;
      fleet.f[y][s] = row.amount(at.f);
      fleet.removals[y] += row.amount(at.removals);
      fleet.landings[y] += row.amount(at.landings);
      fleet.observed[y] += row.amount(fleet.counts_catch ? at.landings : at.observed);
      fleet.discards = fleet.discards || row.amount(at.caught) != row.amount(at.kept);
    }
  });
  if (std::ranges::min(report.ssb) <= 0.0) header.refuse("a year has no spawning biomass");
  if (std::ranges::none_of(report.fleets, &Fleet::fishes)) header.refuse("no fleet has any catch");
}

void refuse_late_settlement(const Report& report) {
  const auto header = report.text->header_if_any("RECRUITMENT_DIST", {"Settle#"});
  if (!header) return;
  header->for_each_row([&](const WordLine& row) {
    if (row.number_if_any(0) && row.number(header->column({"Age"})) > 0.0)
      row.refuse("recruits settle after age 0, which Seamark does not model");
  });
}

}  // namespace

void read_layout(Report& report) {
  read_seasons(report);
  read_fleets(report);
  read_parameters(report);
  refuse_late_settlement(report);
  read_time_series(report);
}

}  // namespace seamark::importer::synthesis
