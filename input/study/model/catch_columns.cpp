#include "input/study/model/catch_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "input/notes.hpp"
#include "input/study/model/catch_names.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/units.hpp"

namespace seamark::input {
namespace {

/// The columns but the year, by what they hold.
std::map<CatchName, std::vector<std::size_t>> columns_by_kind(const Table& table) {
  std::map<CatchName, std::vector<std::size_t>> kinds;
  std::vector<std::size_t> numeric;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    const auto is_numeric = [&](const SheetRow& row) {
      return row.cell(i).substr(0, 2).find_first_of("0123456789") != std::string::npos ||
             is_failed_cell(row.cell(i));
    };
    if (i == table.year_column() || table.choices().picks_rows_by(table.names()[i])) continue;
    if (std::any_of(table.rows().begin(), table.rows().end(), is_numeric)) {
      numeric.push_back(i);
      names.push_back(table.names()[i]);
    } else if (!is_listed(column_key(table.names()[i]), "unit|units")) {
      kinds[CatchName::other].push_back(i);
    }
  }
  const std::vector<CatchName> judged = judge_catch_names(names);
  for (std::size_t i = 0; i < numeric.size(); ++i) kinds[judged[i]].push_back(numeric[i]);
  return kinds;
}

bool is_sum_of(const Table& table, std::size_t total, const std::vector<std::size_t>& parts) {
  return std::all_of(table.rows().begin(), table.rows().end(), [&](const SheetRow& row) {
    double sum = 0.0;
    for (const std::size_t part : parts) sum += plain_number(row.cell(part)).value_or(0.0);
    return std::abs(plain_number(row.cell(total)).value_or(sum) - sum) <= 0.01 * sum;
  });
}

/// What sets each name apart, if that is one number, Roman numeral or letter in each.
std::vector<double> area_numbers(const std::vector<std::string>& names) {
  const auto all_by = [&](const auto& number_of) {
    std::vector<double> numbers;
    for (const std::string& name : names) {
      const Heading heading(name);
      const std::vector<std::string> words =
          words_in(known_unit(heading.unit) ? heading.stem : name);
      const auto last = std::find_if(words.rbegin(), words.rend(), [&](const std::string& word) {
        return number_of(word).has_value();
      });
      if (last == words.rend()) return std::vector<double>();
      numbers.push_back(*number_of(*last));
    }
    return numbers;
  };
  const auto place_in = [](std::string_view list) {
    return [known = words_in(list)](const std::string& word) -> std::optional<double> {
      const auto at = std::find(known.begin(), known.end(), word);
      return at != known.end() ? std::optional(1.0 + static_cast<double>(at - known.begin()))
                               : std::nullopt;
    };
  };
  std::vector<double> numbers = all_by(plain_number);
  for (const std::string_view list :
       {"i ii iii iv v vi vii viii ix x", "one two three four five six", "a b c d"}) {
    if (numbers.empty()) numbers = all_by(place_in(list));
  }
  return numbers;
}

std::vector<std::string> names_of(const Table& table, const std::vector<std::size_t>& columns) {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const std::size_t column : columns) names.push_back(table.names()[column]);
  return names;
}

}  // namespace

std::vector<std::size_t> order_of_areas(const std::vector<std::string>& names, const Place& place,
                                        Problems& notices) {
  std::vector<std::size_t> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  const std::vector<double> numbers = area_numbers(names);
  const bool is_rising = std::is_sorted(numbers.begin(), numbers.end());
  bool is_one_to_n = !numbers.empty();
  if (is_one_to_n)
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return numbers[a] < numbers[b]; });
  for (std::size_t i = 0; is_one_to_n && i < order.size(); ++i)
    is_one_to_n = numbers[order[i]] == static_cast<double>(i + 1);
  const bool are_areas = name_areas(names);
  if (is_one_to_n && is_rising && are_areas) return order;
  if (!is_one_to_n && !is_rising) {
    throw InputError(place, fmt::format("cannot tell which of {} is area 1, which is area 2 and so "
                                        "on; list them in that order in `columns`",
                                        quoted_cells(names)));
  }
  std::vector<std::string> pairs;
  pairs.reserve(order.size());
  for (const std::size_t i : order)
    pairs.push_back(fmt::format("{} as area {}", quoted_cell(names[i]), pairs.size() + 1));
  if (are_areas) {
    notices.push_back(as_note(
        place,
        fmt::format("takes {}; `columns` can list them in another order", fmt::join(pairs, ", "))));
  } else {
    std::vector<std::string> listed;
    listed.reserve(order.size());
    for (const std::size_t i : order) listed.push_back(names[i]);
    notices.push_back(
        {place,
         fmt::format(
             "takes {}, though the names do not show that they are the catches of areas. "
             "To confirm it, give `columns: [{}]`; if one is the total catch, give that alone",
             fmt::join(pairs, ", "), quoted_cells(listed))});
  }
  return order;
}

std::vector<std::size_t> likely_catch_columns(const Table& table, int areas, const Place& place,
                                              const std::string& needed, Problems& notices) {
  std::map<CatchName, std::vector<std::size_t>> kinds = columns_by_kind(table);
  const std::vector<std::size_t>& totals = kinds[CatchName::total];
  const std::vector<std::size_t>& parts = kinds[CatchName::part];
  const std::vector<std::string> part_names = names_of(table, parts);
  const bool adds_up = totals.size() == 1 && is_sum_of(table, totals.front(), parts);
  std::vector<std::size_t> taken;
  if (areas > 1 && std::ssize(parts) == areas && (totals.empty() || adds_up) &&
      !name_other_parts(part_names)) {
    for (const std::size_t i : order_of_areas(part_names, place, notices))
      taken.push_back(parts[i]);
  } else if (totals.size() == 1 && (parts.empty() || adds_up)) {
    taken = totals;
  } else if (totals.empty() && parts.size() == 1) {
    taken = parts;
  }
  std::vector<std::size_t> rest = kinds[CatchName::other];
  if (taken.empty()) {
    std::vector<std::size_t> possible = totals;
    possible.insert(possible.end(), parts.begin(), parts.end());
    const std::string found =
        possible.empty() ? "finds no column of catch among " + quoted_cells(table.names()) + " in"
        : name_other_parts(part_names) && std::ssize(possible) == areas
            ? "cannot take " + quoted_cells(part_names) + " for areas in"
            : fmt::format("takes {} columns of catch ({}) from", possible.size(),
                          quoted_cells(names_of(table, possible)));
    throw InputError(
        place, fmt::format("{} {}, but {}; choose with `columns`", found, table.file(), needed));
  }
  const std::vector<std::size_t>& spare = taken == totals ? parts : totals;
  rest.insert(rest.end(), spare.begin(), spare.end());
  if (rest.empty() && taken == totals) {
    const std::string& name = table.names()[taken.front()];
    if (column_key(name) != "catch")
      notices.push_back(as_note(place, "takes the total catch from " + quoted_cell(name)));
  } else if (!rest.empty() || taken.size() == 1) {
    notices.push_back(
        {place,
         fmt::format(
             "takes the {} from {}{}; to confirm or change that, give `columns`",
             taken.size() == 1 ? "total catch" : "catch", quoted_cells(names_of(table, taken)),
             rest.empty() ? "" : ", and does not use " + quoted_cells(names_of(table, rest)))});
  }
  return taken;
}

}  // namespace seamark::input
