#include "input/assess/depletion/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "input/assess/depletion/blocks.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"

namespace seamark::input {
namespace {

using HaulRows = std::vector<const SheetRow*>;

/// The rows' labels in these columns, in the form in which they are compared.
std::vector<std::string> joint_labels(const HaulRows& rows,
                                      const std::vector<std::size_t>& columns) {
  std::vector<std::string> labels(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const std::size_t column : columns) labels[i] += folded_name(rows[i]->cell(column)) + '\n';
  }
  return labels;
}

std::size_t count_labels(const HaulRows& rows, const std::vector<std::size_t>& columns) {
  const std::vector<std::string> labels = joint_labels(rows, columns);
  return std::set(labels.begin(), labels.end()).size();
}

/// The rows but those that are labelled as totals or means.
HaulRows rows_of_periods(const Table& table, Problems& notices) {
  const auto is_summary = [](std::string_view cell) {
    const Heading label(cell);
    return is_listed(label.stem, "all|sum|mean|average|overall|combined|pooled") ||
           label.mentions("total|totals|subtotal");
  };
  std::vector<std::size_t> columns = period_columns(table);
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (i == 0 || table.has_role(i) || grouping_of(table.names()[i]) != Grouping::none) {
      columns.push_back(i);
    }
  }
  // A column that says "all" in every row marks no row out.
  std::erase_if(columns, [&](std::size_t i) { return distinct_cells(table.rows(), i).size() < 2; });
  HaulRows rows;
  for (const SheetRow& row : table.rows()) {
    const auto found = std::find_if(columns.begin(), columns.end(),
                                    [&](std::size_t i) { return is_summary(row.cell(i)); });
    if (found == columns.end()) {
      rows.push_back(&row);
    } else {
      notices.push_back(
          {table.place(row, *found),
           quoted_cell(row.cell(*found)) + " marks a total or a mean, so this row is ignored"});
    }
  }
  if (rows.empty()) throw InputError({table.file()}, "every row is a total or a mean");
  return rows;
}

/// A first or last row whose catch and effort are both the sums of three or more others.
void drop_unlabelled_total(const Table& table, HaulRows& rows, Problems& notices) {
  if (rows.size() < 4) return;
  for (const SheetRow* tried : {rows.back(), rows.front()}) {
    const auto is_sum = [&](const char* role) {
      const auto value = [&](const SheetRow* row) {
        return cell_number(row->cell(table.column(role))).value_or(NAN);
      };
      double others = 0.0;
      for (const SheetRow* row : rows) others += row == tried ? 0.0 : value(row);
      return std::abs(value(tried) - others) < 1e-3 * others;
    };
    if (!is_sum("catch") || !is_sum("effort")) continue;
    notices.push_back(
        {{table.file(), tried->line}, "this row holds the totals of the others, so it is ignored"});
    std::erase(rows, tried);
    return;
  }
}

/// The column chosen as the `site`, or else those that name places or stocks and part the rows.
std::vector<std::size_t> site_columns(const Table& table, const HaulRows& rows,
                                      const std::vector<std::size_t>& periods) {
  if (const auto chosen = chosen_column(table, "site")) return {*chosen};
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    const std::string& name = table.names()[column];
    const bool is_site =
        grouping_of(name) == Grouping::stock ||
        is_listed(Heading(name).stem,
                  "sample|group|series|sex|gender|size class|size group|age class|age group|life "
                  "stage") ||
        Heading(name).mentions(
            "site|area|subarea|region|zone|location|locality|station|lake|pond|river|stream|creek|"
            "reach|section|pool|reef|bed|bay|plot|transect|experiment|stratum|patch|estuary|lagoon|"
            "island|replicate");
    std::vector<std::size_t> more = columns;
    more.push_back(column);
    const std::size_t groups = count_labels(rows, more);
    if (is_site && groups > count_labels(rows, columns) && 2 * groups <= rows.size())
      columns = more;
  }
  // Fishing that goes to and fro between places, one at a time, is one series.
  const std::vector<std::string> labels = joint_labels(rows, columns);
  std::size_t stays = 1;
  for (std::size_t i = 1; i < labels.size(); ++i) stays += labels[i] != labels[i - 1] ? 1 : 0;
  const bool is_one_series = !periods.empty() && count_labels(rows, periods) == rows.size() &&
                             stays > count_labels(rows, columns);
  return is_one_series ? std::vector<std::size_t>{} : columns;
}

/// The column `season`, or else `year` if the other periods start again in each year.
std::optional<std::size_t> season_column(const Table& table, const HaulRows& rows,
                                         const std::vector<std::size_t>& sites,
                                         std::vector<std::size_t>& periods, Problems& notices) {
  if (const auto season = table.find("season")) return season;
  const std::optional<std::size_t> year = table.find("year");
  if (!year || periods.empty() || periods.front() != *year || count_labels(rows, {*year}) < 2) {
    return std::nullopt;
  }
  std::vector<std::size_t> others = sites;
  others.insert(others.end(), periods.begin() + 1, periods.end());
  const std::size_t without_years = count_labels(rows, others);
  others.push_back(*year);
  const std::size_t with_years = count_labels(rows, others);
  if (periods.size() > 1 && with_years > without_years) {
    periods.erase(periods.begin());
    notices.push_back(
        {{table.file()}, "the periods start again each year, so each year is fitted as a season"});
    return year;
  }
  // With a row each, the years are the periods. A turn of the year may lie within a season.
  if (periods.size() > 1 ? count_labels(rows, {*year}) > 2 : with_years < rows.size()) {
    notices.push_back({{table.file()},
                       "all the years are fitted as one season; to fit each separately, give "
                       "--column season=year"});
  }
  return std::nullopt;
}

/// Names each of the `unused` columns that seems to part these rows, and takes it off the list.
void note_joined_series(const Table& table, const HaulRows& rows,
                        const std::vector<std::size_t>& periods, std::vector<std::size_t>& unused,
                        Problems& notices) {
  const bool periods_run_on = !periods.empty() && count_labels(rows, periods) == rows.size();
  std::erase_if(unused, [&](std::size_t column) {
    if (!parts_into_series(table, rows, column, periods_run_on)) return false;
    const std::string& name = table.names()[column];
    notices.push_back(
        {{table.file()},
         fmt::format(
             "the column {} seems to divide the rows into separate series ({}), but they are "
             "fitted as one. To fit them separately, give {}; if they are one series, give {}",
             quoted_cell(name), quoted_cells(distinct_cells(table.rows(), column)),
             table.choices().column_hint("site", name), table.choices().where_hint(name, "*"))});
    return true;
  });
}

/// Those of which no use is made, and of which nothing else is said.
std::vector<std::size_t> unused_columns(const Table& table, const std::vector<std::size_t>& periods,
                                        bool has_sites) {
  std::vector<std::size_t> unused;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    const std::string& name = table.names()[i];
    const auto is_pooled = [&](const NamedChoice& each) {
      return each.value == "*" && column_key(each.name) == column_key(name);
    };
    const bool is_named =
        !has_sites && grouping_of(name) != Grouping::none && !table.choices().picks_rows_by(name);
    if (!table.has_role(i) && !is_named && std::ranges::count(periods, i) == 0 &&
        std::ranges::none_of(table.choices().where, is_pooled)) {
      unused.push_back(i);
    }
  }
  return unused;
}

std::vector<assess::Haul> hauls_in(const Table& table, const HaulRows& rows, int first, int last,
                                   Problems& notices) {
  const std::size_t catches = table.column("catch");
  const std::size_t efforts = table.column("effort");
  std::vector<assess::Haul> hauls;
  int period = 0;
  for (const SheetRow* row : rows) {
    if (++period < first || period > last) continue;
    const assess::Haul haul{table.number(*row, catches, {0, HUGE_VAL}),
                            table.number(*row, efforts, {0, HUGE_VAL})};
    if (haul.effort > 0.0) {
      hauls.push_back(haul);
    } else if (haul.landed > 0.0) {
      throw InputError(table.place(*row, efforts), "is 0, but there is a catch");
    } else {
      notices.push_back(
          {table.place(*row, efforts), "there was no fishing, so this period is ignored"});
    }
  }
  return hauls;
}

}  // namespace

std::vector<SeasonHauls> read_hauls(const std::filesystem::path& path, const TableChoices& choices,
                                    PeriodOrder order, int first, int last, Problems& notices) {
  const Table table =
      read_table(path, choices, {"catch", "effort", "season", "period", "site"}, notices);
  HaulRows rows = rows_of_periods(table, notices);
  drop_unlabelled_total(table, rows, notices);
  std::vector<std::size_t> periods = period_columns(table);
  const std::vector<std::size_t> sites = site_columns(table, rows, periods);
  if (sites.empty()) table.check_one_series(notices);
  const std::optional<std::size_t> names = season_column(table, rows, sites, periods, notices);

  // Sites keep the order of the file, and each one's seasons are sorted.
  std::map<std::string, std::size_t> site_numbers;
  std::map<std::pair<std::size_t, int>, HaulRows> groups;
  const std::vector<std::string> labels = joint_labels(rows, sites);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t site = site_numbers.emplace(labels[i], site_numbers.size()).first->second;
    groups[{site, names ? table.year(*rows[i], *names) : 0}].push_back(rows[i]);
  }
  std::vector<std::size_t> unused = unused_columns(table, periods, !sites.empty());
  std::vector<SeasonHauls> seasons;
  for (auto& [key, own] : groups) {
    if (groups.size() > 1) drop_unlabelled_total(table, own, notices);
    order_periods(table, periods, order, own, notices);
    note_joined_series(table, own, periods, unused, notices);
    std::vector<std::string_view> site;
    site.reserve(sites.size());
    for (const std::size_t column : sites) site.push_back(own.front()->cell(column));
    seasons.push_back({fmt::to_string(fmt::join(site, " ")),
                       std::string(names ? own.front()->cell(*names) : ""), key.second,
                       hauls_in(table, own, first, last, notices)});
  }
  return seasons;
}

}  // namespace seamark::input
