#include "input/length_frequencies.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "input/table.hpp"

namespace seamark::input {
namespace {

struct CountedLength {
  double count;
  Place place;
};

std::string sex_in_cell(std::string_view cell, const Place& place) {
  const std::string given = folded_name(cell);
  if (given == "m" || given == "male") return "male";
  if (given == "f" || given == "female") return "female";
  if (given == "combined") return "combined";
  throw InputError(place, "expected male, female or combined, but found " + quoted_cell(cell));
}

std::vector<assess::LengthClass> even_classes(const std::map<double, CountedLength>& rows,
                                              bool lower_edges) {
  constexpr double kMostClasses = 10000;
  if (rows.size() < 3) {
    throw InputError(rows.begin()->second.place, "a catch curve needs at least 3 length classes");
  }
  const double first = rows.begin()->first;
  double width = rows.rbegin()->first - first;
  for (auto row = std::next(rows.begin()); row != rows.end(); ++row) {
    width = std::min(width, row->first - std::prev(row)->first);
  }
  const double start = lower_edges ? first : first - width / 2;
  std::vector<assess::LengthClass> classes;
  for (const auto& [length, row] : rows) {
    const double steps = (length - first) / width;
    if (std::abs(steps - std::round(steps)) > 0.01 || steps > kMostClasses) {
      throw InputError(row.place, "the classes must have one width, and number at most 10,000");
    }
    while (static_cast<double>(classes.size()) <= std::round(steps)) {
      const double low = start + width * static_cast<double>(classes.size());
      classes.push_back({low, low + width, 0.0});
    }
    classes.back().count = row.count;
  }
  return classes;
}

}  // namespace

std::vector<LengthSample> read_length_frequencies(const std::filesystem::path& path,
                                                  const TableChoices& choices,
                                                  const LengthClassChoices& classes,
                                                  Problems& notices) {
  const Table table = read_table(path, choices, {"length", "count", "sex"}, notices);
  const std::size_t length = table.column("length");
  const std::size_t count = table.column("count");
  const std::optional<std::size_t> sex = table.find("sex");
  std::map<std::string, std::map<double, CountedLength>> by_sex;
  for (const SheetRow& row : table.rows()) {
    auto& rows = by_sex[sex ? sex_in_cell(row.cell(*sex), table.place(row, *sex)) : ""];
    const CountedLength counted{table.number(row, count, {0, 1e12}), table.place(row, length)};
    const auto added = rows.emplace(table.number(row, length, {0, 1e9}), counted);
    if (!added.second) {
      throw InputError(counted.place, "this length is also on line " +
                                          std::to_string(added.first->second.place.line));
    }
  }
  std::vector<LengthSample> samples;
  samples.reserve(by_sex.size());
  for (const auto& [name, rows] : by_sex)
    samples.push_back({name, even_classes(rows, classes.lower_edges)});
  return samples;
}

}  // namespace seamark::input
