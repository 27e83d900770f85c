#include "input/import/synthesis/indices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <set>

namespace seamark::importer::synthesis {
namespace {

IndexValue index_value(const Report& report, const WordLine& header, const WordLine& row,
                       const Fleet& fleet, int year, int season) {
  const double observed = row.amount(header.column({"Obs"}));
  const double se = row.amount(header.column({"SE"}));
  const auto month = header.find({"Month"});
  const auto subseason = header.find({"Subseas"});
  const double time = month ? (row.number(*month) - 1.0) / 12.0
                            : row.number(header.column({"Time", "Yr.S", "Yr.frac"})) - year;
  const double delay = time - report.start_of(season);
  constexpr double kRounding = 0.011;  // A time is printed to two decimals.
  if (delay < -kRounding || delay > report.durations[season] + kRounding)
    row.refuse("the index is dated outside its season");
  return {observed,
          fleet.normal_error ? se / observed : std::sqrt(std::expm1(se * se)),
          row.amount(header.column({"Vuln_bio"})),
          row.number(header.column({"Exp"})),
          std::clamp(delay, 0.0, report.durations[season]),
          subseason ? row.whole(*subseason, 1, kMostParts) : report.mid_subseason};
}

}  // namespace

std::vector<IndexSeries> read_indices(const Report& report, Assessment& made) {
  const auto header = report.text->header_if_any("INDEX_2", {"Fleet"});
  if (!header) return {};
  std::map<std::array<int, 2>, std::map<int, IndexValue>> values;
  std::set<std::string> special;
  std::set<std::string> unused;
  header->for_each_row([&](const WordLine& row) {
    const Fleet& fleet = report.fleets[row.whole(0, 1, static_cast<int>(report.fleets.size())) - 1];
    if (fleet.index_units > 1 && fleet.index_units != kSpawningUnits) {
      special.insert(fleet.name);
      return;
    }
    const int year = row.whole(header->column({"Yr", "year"}), -kLastYear, 2 * kLastYear);
    const int season = row.whole(header->column({"Seas"}), 1, report.seasons()) - 1;
    if (year < report.first_year || year > report.last_year ||
        row.number(header->column({"Use"})) < 0.0 || row.number(header->column({"Obs"})) <= 0.0 ||
        !values[{fleet.number, season}]
             .emplace(year, index_value(report, *header, row, fleet, year, season))
             .second)
      unused.insert(fleet.name);
  });
  if (!special.empty())
    made.remark(Remark::left_out,
                fmt::format("Indices of effort, recruitment or other things than abundance: {}.",
                            fmt::join(special, ", ")));
  if (!unused.empty())
    made.remark(
        Remark::left_out,
        fmt::format(
            "Index values that were not fitted, repeat a season or lie outside the history, in {}.",
            fmt::join(unused, ", ")));
  std::vector<IndexSeries> series;
  std::vector<std::string> names;
  for (const auto& [key, by_year] : values) {
    const Fleet& fleet = report.fleets[key[0] - 1];
    const bool alone = std::distance(values.lower_bound({fleet.number}),
                                     values.lower_bound({fleet.number + 1})) == 1;
    names.push_back(
        plain_name(alone ? fleet.name : fmt::format("{}_s{}", fleet.name, key[1] + 1), names));
    series.push_back({&fleet, key[1], names.back(), by_year, fleet.all_season,
                      header->find({"Month"}).has_value()});
  }
  return series;
}

}  // namespace seamark::importer::synthesis
