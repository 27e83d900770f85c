// The Fleet sheet: effort, selectivity periods and closures.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "input/import/draft.hpp"

namespace seamark::importer {
namespace {

/// A year past the end of the projection, counted from the start, is a calendar year already.
double calendar_year(double year, const Draft& draft) {
  const double nyears = draft.low("nyears");
  const double proyears = draft.has("proyears") ? draft.low("proyears") : 50;
  return year > nyears + proyears ? year : draft.low("CurrentYr") - nyears + year;
}

/// The two rows of a range for each of `count` times. Nothing if either is short.
std::optional<std::array<Numbers, 2>> take_ends(const std::string& stem, std::size_t count,
                                                const std::string& times, Draft& draft) {
  std::array<Numbers, 2> ends;
  for (const std::size_t end : {0U, 1U}) {
    const std::string name = stem + (end == 0 ? "Lower" : "Upper");
    ends[end] = draft.take(name, count);
    if (ends[end].size() == count) continue;
    draft.refuse(
        name, fmt::format("has {} values in a row, but {} has {}", ends[end].size(), times, count));
    return std::nullopt;
  }
  order_ends(ends[0], ends[1], stem + "Lower", draft);
  return ends;
}

void read_effort(Draft& draft) {
  const Numbers years = draft.take("EffYears", kWholeRow);
  std::map<double, std::array<Numbers, 2>> by_year;
  if (!years.empty()) {
    const auto ends = take_ends("Eff", years.size(), "EffYears", draft);
    if (!ends) return;
    for (std::size_t i = 0; i < years.size(); ++i) {
      for (const std::size_t end : {0U, 1U}) by_year[years[i]][end].push_back((*ends)[end][i]);
    }
  }
  if (!std::is_sorted(years.begin(), years.end())) {
    draft.note(Change::reinterpreted, "EffYears",
               "is not in increasing order, so it is sorted with its efforts");
  }
  const auto mean = [](const Numbers& all) {
    return std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
  };
  std::array<Numbers, 3> columns;
  for (const auto& [year, ends] : by_year) {
    if (ends[0].size() > 1) {
      draft.note(Change::reinterpreted, "EffYears",
                 fmt::format("repeats {}, so the efforts there are averaged", yaml_number(year)));
    }
    columns[0].push_back(year);
    columns[1].push_back(mean(ends[0]));
    columns[2].push_back(mean(ends[1]));
  }
  draft.set("EffYears", columns[0]);
  draft.set("EffLower", columns[1]);
  draft.set("EffUpper", columns[2]);
  if (by_year.size() > 1 && draft.acts("EffUpper")) return;
  draft.stand_in("EffYears", {0, 1}, "the start and the end of the history");
  for (const char* key : {"EffLower", "EffUpper"}) draft.stand_in(key, {1, 1}, "constant effort");
}

void date_history(Draft& draft) {
  if (draft.has("CurrentYr")) return;
  constexpr double kEarliestCalendarYear = 1500;
  const bool dated = draft.has("EffYears") && draft.high("EffYears") >= kEarliestCalendarYear;
  draft.set("CurrentYr", {draft.high(dated ? "EffYears" : "nyears")});
  draft.note(Change::defaulted, "CurrentYr",
             fmt::format("is not given, so it is {}, {}", yaml_number(draft.low("CurrentYr")),
                         dated ? "the last of EffYears" : "and years are counted from 1"));
}

/// DLMtool simulated with SelYears, which are positions. AbsSelYears only labelled its plots.
Numbers period_years(Draft& draft) {
  const Numbers written = draft.take("SelYears", kWholeRow);
  const Numbers labels = draft.take("AbsSelYears", kWholeRow);
  Numbers years = written.empty() ? labels : written;
  for (double& year : years) year = calendar_year(year, draft);
  if (years != written) {
    draft.note(Change::reinterpreted, "SelYears",
               written.empty() ? "is not given, so AbsSelYears dates the periods"
                               : fmt::format("the positions {} become the calendar years {}",
                                             yaml_list(written), yaml_list(years)));
  }
  if (!labels.empty() && labels != years) {
    draft.note(Change::reinterpreted, "AbsSelYears",
               fmt::format("{} disagrees with SelYears, which is followed as it is in DLMtool; "
                           "check the years of the periods, and of any closures",
                           yaml_list(labels)));
  }
  return years;
}

void read_selectivity_periods(Draft& draft) {
  const Numbers years = period_years(draft);
  if (years.empty()) return;
  if (draft.take("L5Lower", years.size()).empty() && draft.has("L5")) {
    draft.note(Change::dropped, "SelYears", "has no L5Lower to go with it");
    return;
  }
  if (years.size() > 1) draft.set("SelYears", years);
  for (const std::string stem : {"L5", "LFS", "Vmax"}) {
    const std::string key = stem == "Vmax" ? "Vmaxlen" : stem;
    const auto ends = take_ends(stem, years.size(), "SelYears", draft);
    if (!ends) continue;
    if (draft.has(key)) {
      draft.note(Change::dropped, key,
                 fmt::format("{} is replaced by {}Lower and {}Upper, as in DLMtool",
                             yaml_list(draft.entries.at(key).values), stem, stem));
      draft.entries.erase(key);
    }
    if (years.size() == 1) {
      draft.set(key, {(*ends)[0].front(), (*ends)[1].front()});
    } else {
      draft.set(stem + "Lower", (*ends)[0]);
      draft.set(stem + "Upper", (*ends)[1]);
    }
  }
}

/// TRUE, "T", "yes", 1 and their opposites. Nothing if the row is blank.
std::optional<bool> take_flag(const std::string& name, Draft& draft) {
  const auto row = draft.rows.find(name);
  if (row == draft.rows.end() || !row->second.cells.contains(0)) return std::nullopt;
  row->second.used = 1;
  const Cell& cell = row->second.cells.at(0);
  const std::string word = number_in(cell) ? shown(cell) : folded(shown(cell));
  if (word == "true" || word == "t" || word == "yes" || word == "1") return true;
  if (word == "false" || word == "f" || word == "no" || word == "0") return false;
  draft.refuse(name, fmt::format("expected TRUE or FALSE, but found '{}'", shown(cell)));
  return std::nullopt;
}

void read_selectivity_scale(Draft& draft) {
  std::optional<bool> relative = take_flag("isRel", draft);
  if (!relative) {
    constexpr double kLargestMultiple = 3.0;
    const std::string full = draft.has("LFSUpper") ? "LFSUpper" : "LFS";
    relative = draft.has(full) && draft.high(full) <= kLargestMultiple;
    draft.note(Change::defaulted, "isRel",
               *relative ? "is not given; LFS is at most 3, so it is taken as a multiple of L50"
                         : "is not given; L5 and LFS are taken as lengths");
  }
  draft.set("isRel", {*relative ? 1.0 : 0.0});
  if (draft.has("SelYears")) return;
  const double maturity = *relative ? 1.0 : draft.middle("L50");
  if (!draft.has("LFS")) {
    draft.stand_in("LFS", {std::max(maturity, draft.has("L5") ? 1.25 * draft.high("L5") : 0.0)},
                   "full selection at maturity, or a quarter above L5 if that is later");
  }
  if (!draft.has("L5")) draft.stand_in("L5", {0.8 * draft.low("LFS")}, "four fifths of LFS");
}

/// MPA is a flag; or, in DLMtool, rows of a year and the open share of each of the two areas.
void read_closure_rows(Draft& draft) {
  if (!draft.rows.contains("MPA")) return;
  Row& head = draft.rows.at("MPA");
  std::vector<Row*> lines;
  if (head.run().size() > 1) {
    lines.push_back(&head);
  } else if (take_flag("MPA", draft).value_or(false)) {
    draft.set("MPA", {1});
  }
  for (Row& row : head.below) lines.push_back(&row);
  std::map<double, Numbers> by_year;
  for (Row* row : lines) {
    const Numbers line = draft.take(*row, "MPA", kWholeRow);
    if (std::count(line.begin(), line.end(), 0.0) == std::ssize(line)) continue;
    if (line.size() != 3 || !by_year.insert({calendar_year(line[0], draft), line}).second) {
      draft.refuse(fmt::format("MPA ({})", row->place()),
                   "expected a year of its own, then the open share of area 1 and of area 2");
    }
  }
  std::array<double, 3> open{0, 1, 1};
  Numbers written;
  Numbers years;
  for (const auto& [year, line] : by_year) {
    written.push_back(line[0]);
    years.push_back(year);
    for (const int area : {1, 2}) {
      if (line[area] != open[area]) draft.closures.push_back({year, area, line[area]});
      open[area] = line[area];
    }
  }
  if (years.empty()) return;
  draft.note(Change::reinterpreted, "MPA",
             fmt::format("the rows for the years {} become closures from {}", yaml_list(written),
                         yaml_list(years)));
}

}  // namespace

void read_fleet(Draft& draft) {
  read_effort(draft);
  date_history(draft);
  read_selectivity_periods(draft);
  read_selectivity_scale(draft);
  read_closure_rows(draft);
}

}  // namespace seamark::importer
