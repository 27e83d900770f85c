// What the names of a wide table's columns say, and how such columns are stacked.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/assess/lengths/classes.hpp"
#include "input/assess/lengths/layouts.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/units.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostStackedCells = 1'500'000;

std::string year_in_heading(std::string_view name) {
  if (season_year(name)) return std::string(name);
  const std::vector<std::string> words = words_in(name);
  const auto year = std::find_if(words.begin(), words.end(), is_calendar_year);
  return year != words.end() ? *year : "";
}

struct StackedLabels {
  std::vector<std::string> names;               ///< Of the columns that are added.
  std::vector<std::vector<std::string>> cells;  ///< For each stacked column.

  /// Adds a column of labels, unless one of them is empty.
  void add(const std::string& name, const std::vector<std::string>& headings,
           const auto& label_of) {
    if (std::any_of(headings.begin(), headings.end(),
                    [&](const std::string& each) { return label_of(each).empty(); }))
      return;
    names.push_back(name);
    for (std::size_t i = 0; i < headings.size(); ++i) cells[i].push_back(label_of(headings[i]));
  }
  [[nodiscard]] bool tell_apart() const {
    std::vector<std::vector<std::string>> sorted = cells;
    std::sort(sorted.begin(), sorted.end());
    return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
  }
};

StackedLabels labels_of(const std::vector<std::string>& headings, bool are_classes) {
  StackedLabels labels{{}, std::vector<std::vector<std::string>>(headings.size())};
  if (are_classes) {
    labels.add("length", headings, class_in_heading);
    return labels;
  }
  labels.add("year", headings, year_in_heading);
  labels.add("sex", headings, sex_in_heading);
  if (!labels.tell_apart())
    labels.add(kStackedColumn, headings, [](const std::string& name) { return name; });
  return labels;
}

/// " (cm)" if every heading states that unit of length, or "" if none states one.
std::string shared_length_unit(const Sheet& wide, const std::vector<std::string>& headings) {
  const auto unit_of = [](const std::string& name) {
    const std::string unit = Heading(name).unit;
    return known_unit(unit) && known_unit(unit)->dimension == Dimension::length ? folded_name(unit)
                                                                                : "";
  };
  const std::string unit = unit_of(headings.front());
  for (const std::string& each : headings) {
    if (unit_of(each) == unit) continue;
    throw InputError({wide.file, wide.rows.front().line},
                     fmt::format("{} and {} do not state the same unit",
                                 quoted_cell(headings.front()), quoted_cell(each)));
  }
  return unit.empty() ? "" : " (" + unit + ")";
}

}  // namespace

std::string sex_named(std::string_view text) {
  const std::string given = folded_name(text);
  if (is_listed(given, "m|male|males")) return "male";
  if (is_listed(given, "f|female|females")) return "female";
  if (is_listed(given, "combined|both|all|pooled|total")) return "combined";
  return is_missing_cell(text) ||
                 is_listed(
                     given,
                     "u|i|j|unsexed|unknown|undetermined|indeterminate|immature|juvenile|juveniles")
             ? "unsexed"
             : "";
}

std::string sex_in_heading(std::string_view name) {
  std::string found;
  for (const std::string& word : words_in(name)) {
    if (cell_number(word) || is_listed(word, "i|j")) continue;
    const std::string sex = sex_named(word);
    if (sex.empty() || (sex == "combined" && !found.empty())) continue;
    found = found.empty() || found == "combined" ? sex : "combined";
  }
  return found;
}

std::string class_in_heading(std::string_view name) {
  const std::size_t start = std::min(name.find_first_of("0123456789<>[("), name.size());
  const std::vector<std::string> lead = words_in(name.substr(0, start));
  if (lead.size() > 1 ||
      (lead.size() == 1 && !is_listed(lead[0], "x|l|len|length|tl|fl|cl|cal|bin|size")))
    return {};
  name.remove_prefix(start);
  for (const std::string_view unit : {"mm", "cm"}) {
    if (name.ends_with(unit)) name = without_padding(name.substr(0, name.size() - unit.size()));
  }
  return class_label(name) && !is_calendar_year(name) ? std::string(name) : "";
}

Sheet stack_columns(const Sheet& wide, const std::vector<std::size_t>& kept,
                    const std::vector<std::size_t>& stacked, const std::string& role,
                    bool are_classes) {
  if (wide.rows.size() * stacked.size() * (kept.size() + 3) > kMostStackedCells) {
    throw InputError(
        {wide.file},
        fmt::format(
            "has {} rows of {} samples or classes, which is too many; give each its own row",
            wide.rows.size() - 1, stacked.size()));
  }
  const SheetRow& header = wide.rows.front();
  std::vector<std::string> headings;
  headings.reserve(stacked.size());
  for (const std::size_t column : stacked) headings.push_back(header.cells[column]);
  StackedLabels labels = labels_of(headings, are_classes);
  Sheet tall{wide.file, {}, wide.notices};
  tall.is_trimmed = tall.is_stacked = true;
  const auto add = [&](const SheetRow& from, const std::vector<std::string>& named,
                       std::string_view cell, std::size_t column) {
    SheetRow& row = tall.rows.emplace_back(SheetRow{from.line, {}});
    row.source = static_cast<std::uint32_t>(wide.file_column(column));
    row.cells.reserve(kept.size() + named.size() + 1);
    for (const std::size_t i : kept) row.cells.emplace_back(from.cell(i));
    row.cells.insert(row.cells.end(), named.begin(), named.end());
    row.cells.emplace_back(cell);
  };
  if (are_classes) labels.names.back() += shared_length_unit(wide, headings);
  add(header, labels.names, role == "length" ? role + shared_length_unit(wide, headings) : role,
      stacked.front());
  std::size_t blanks = 0;
  for (const SheetRow& row : std::span(wide.rows).subspan(1)) {
    if (row.cells.size() > header.cells.size()) {
      throw InputError({wide.file, row.line},
                       fmt::format("has {} values, but only {} columns are named", row.cells.size(),
                                   header.cells.size()));
    }
    for (std::size_t i = 0; i < stacked.size(); ++i) {
      const std::string_view cell = row.cell(stacked[i]);
      const bool is_blank = is_missing_cell(cell);
      if (is_blank && role == "length") continue;
      blanks += is_blank ? 1 : 0;
      add(row, labels.cells[i], is_blank ? "0" : cell, stacked[i]);
    }
  }
  if (blanks > 0)
    tall.notices.push_back({{wide.file}, fmt::format("missing counts are read as 0: {}", blanks)});
  return tall;
}

}  // namespace seamark::input
