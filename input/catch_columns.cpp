#include "input/catch_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "input/notes.hpp"
#include "input/table_heading.hpp"
#include "input/table_rows.hpp"
#include "input/table_units.hpp"

namespace seamark::input {
namespace {

constexpr std::string_view kCatchWords = "catch|catches|landings|landed|removals";
constexpr std::string_view kOtherQuantities =
    "effort|cpue|lpue|index|survey|biomass|abundance|ssb|recruits|recruitment|bycatch|by catch|"
    "discard|discards|discarded|released|tac|quota|limit|advice|per|rate|length|age|mean|average|"
    "temperature|temp|sst|vessels|boats|fishers|licences|licenses|permits|days|hours|trips|hooks|"
    "traps|pots|nets|hauls|month|quarter|week|date|year|mortality|lower|upper|min|max";
/// Parts of a catch that are not areas.
constexpr std::string_view kOtherParts =
    "fleet|gear|trawl|trawls|longline|gillnet|seine|line|trap|pot|dive|commercial|recreational|"
    "rec|comm|artisanal|industrial|subsistence|foreign|domestic|male|males|female|females|"
    "reported|unreported|illegal|official|estimated|revised|old|new|alt|alternative";

enum class ColumnKind { other, total, part };

ColumnKind kind_of_column(const Table& table, std::size_t column) {
  const std::string& name = table.names()[column];
  const Heading heading(name);
  const auto is_numeric = [&](const SheetRow& row) {
    return row.cell(column).substr(0, 2).find_first_of("0123456789") != std::string::npos ||
           is_failed_cell(row.cell(column));
  };
  if (table.choices().picks_rows_by(name) ||
      std::none_of(table.rows().begin(), table.rows().end(), is_numeric))
    return ColumnKind::other;
  const bool is_catch = role_fit(heading, "catch") != RoleFit::none;
  const bool is_letter = heading.stem.size() == 1;  // E may be the east, and C the centre.
  const bool is_other =
      is_derived(heading) || heading.mentions(kOtherQuantities) ||
      (!is_catch && heading.mentions(kCatchWords)) || grouping_of(name) != Grouping::none ||
      role_fit(heading, "index") != RoleFit::none || role_fit(heading, "effort") != RoleFit::none;
  if (is_other && !is_letter) return ColumnKind::other;
  const std::vector<std::string> words = words_in(heading.stem);
  const bool is_total = std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_listed(word, kCatchWords) ||
           is_listed(word, "total|totals|grand|sum|all|areas|annual|ct|yield|harvest");
  });
  // Brackets may hold the area's name, as in "Catch (north)".
  return is_total && (heading.unit.empty() || known_unit(heading.unit) ||
                      heading.unit.find('/') != std::string::npos)
             ? ColumnKind::total
             : ColumnKind::part;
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
  if (is_one_to_n && is_rising) return order;
  if (!is_one_to_n && !is_rising) {
    throw InputError(place, fmt::format("cannot tell which of {} is area 1, which is area 2 and so "
                                        "on; list them in that order in `columns`",
                                        quoted_cells(names)));
  }
  std::vector<std::string> pairs;
  pairs.reserve(order.size());
  for (const std::size_t i : order)
    pairs.push_back(fmt::format("{} as area {}", quoted_cell(names[i]), pairs.size() + 1));
  notices.push_back(as_note(place, fmt::format("takes {}; `columns` can list them in another order",
                                               fmt::join(pairs, ", "))));
  return order;
}

std::vector<std::size_t> likely_catch_columns(const Table& table, int areas, const Place& place,
                                              const std::string& needed, Problems& notices) {
  std::map<ColumnKind, std::vector<std::size_t>> kinds;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (i != table.year_column()) kinds[kind_of_column(table, i)].push_back(i);
  }
  const std::vector<std::size_t>& totals = kinds[ColumnKind::total];
  const std::vector<std::size_t>& parts = kinds[ColumnKind::part];
  const std::vector<std::string> part_names = names_of(table, parts);
  const auto any_part_mentions = [&](std::string_view words) {
    return std::any_of(part_names.begin(), part_names.end(), [&](const std::string& name) {
      return Heading(name).mentions(words) || Heading(Heading(name).unit).mentions(words);
    });
  };
  const bool adds_up = totals.size() == 1 && is_sum_of(table, totals.front(), parts);
  std::vector<std::size_t> taken;
  if (areas > 1 && std::ssize(parts) == areas && (totals.empty() || adds_up) &&
      !any_part_mentions(kOtherParts)) {
    for (const std::size_t i : order_of_areas(part_names, place, notices))
      taken.push_back(parts[i]);
  } else if (totals.size() == 1 && (parts.empty() || adds_up)) {
    taken = totals;
  } else if (totals.empty() && parts.size() == 1) {
    taken = parts;
  }
  std::vector<std::size_t> rest = kinds[ColumnKind::other];
  if (taken.empty()) {
    std::vector<std::size_t> possible = totals;
    possible.insert(possible.end(), parts.begin(), parts.end());
    const std::string found =
        possible.empty() ? "finds no column of catch among " + quoted_cells(table.names()) + " in"
        : any_part_mentions(kOtherParts) && std::ssize(possible) == areas
            ? "cannot take " + quoted_cells(part_names) + " for areas in"
            : fmt::format("takes {} columns of catch ({}) from", possible.size(),
                          quoted_cells(names_of(table, possible)));
    throw InputError(
        place, fmt::format("{} {}, but {}; choose with `columns`", found, table.file(), needed));
  }
  const std::vector<std::size_t>& spare = taken == totals ? parts : totals;
  rest.insert(rest.end(), spare.begin(), spare.end());
  std::erase_if(rest,
                [&](std::size_t i) { return table.choices().picks_rows_by(table.names()[i]); });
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
