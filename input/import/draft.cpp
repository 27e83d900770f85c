#include "input/import/draft.hpp"
#include "formats/cell_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace seamark::importer {

std::string Row::place(int offset) const {
  return sheet + "!" + cell_name(number, first_column + offset);
}

Numbers Row::run() const {
  Numbers numbers;
  for (const auto& [offset, cell] : cells) {
    const std::optional<double> value = number_in(cell);
    if (offset != std::ssize(numbers) || !value) break;
    numbers.push_back(*value);
  }
  return numbers;
}

std::string Row::remarks() const {
  std::string text;
  for (const auto& [offset, cell] : cells) {
    if (offset < used || cell.type != Cell::Type::text || number_in(cell)) continue;
    text += (text.empty() ? "" : " | ") + shown(cell);
  }
  return text;
}

bool Draft::acts(const std::string& key) const {
  if (!has(key)) return false;
  const Numbers& values = entries.at(key).values;
  return std::any_of(values.begin(), values.end(), [](double value) { return value != 0.0; });
}

std::string Draft::where(const std::string& name) const {
  const auto row = rows.find(name);
  if (row == rows.end() || row->second.sheet.empty()) return name;
  return fmt::format("{} ({})", name, row->second.place());
}

Numbers Draft::take(const std::string& name, std::size_t most) {
  const auto row = rows.find(name);
  return row == rows.end() ? Numbers() : take(row->second, name, most);
}

Numbers Draft::take(Row& row, const std::string& name, std::size_t most) {
  Numbers numbers = row.run();
  numbers.resize(std::min(numbers.size(), most));
  row.used = static_cast<int>(numbers.size());
  const auto next = row.cells.find(row.used);
  if (numbers.size() < most && next != row.cells.end() && is_garbled(next->second)) {
    errors.push_back({{file, 0, fmt::format("{} ({})", name, row.place(row.used))},
                      fmt::format("expected a number, but found '{}'{}", shown(next->second),
                                  cell_remedy(next->second.text))});
  }
  return numbers;
}

void Draft::set(const std::string& key, Numbers values) {
  const auto row = rows.find(key);
  entries[key] = {std::move(values), false, row == rows.end() ? "" : row->second.remarks()};
}

void Draft::stand_in(const std::string& key, const Numbers& values, const std::string& basis) {
  Numbers rounded;
  for (const double value : values) rounded.push_back(std::stod(fmt::format("{:.4g}", value)));
  set(key, rounded);
  Entry& entry = entries[key];
  entry.stand_in = true;
  entry.why = fmt::format("Not in the workbook: {}.{}{}", basis,
                          entry.why.empty() ? "" : " The workbook notes: ", entry.why);
  note(Change::stand_in, key,
       fmt::format("has no usable value, so {} is used as a stand-in: {}",
                   rounded.size() == 1 ? yaml_number(rounded.front()) : yaml_list(rounded), basis));
}

void Draft::note(Change change, const std::string& name, const std::string& what) {
  notes[change].push_back(one_line(where(name) + ": " + what));
}

void Draft::refuse(const std::string& name, const std::string& cause) {
  errors.push_back({{file, 0, where(name)}, cause});
}

const om::Declaration* find_declaration(std::string_view key) {
  for (const om::Declaration& declared : om::declarations()) {
    if (declared.name == key) return &declared;
  }
  return nullptr;
}

}  // namespace seamark::importer
