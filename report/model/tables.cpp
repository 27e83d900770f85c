// Values too large for a cell: effort bounds, a catch history and a movement matrix.
#include <fmt/format.h>

#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

using TableRows = std::vector<std::vector<Html>>;

Html folded_table(const std::string& title, const std::vector<Html>& headings,
                  const TableRows& rows) {
  const std::string width = fmt::format("max-width: {}rem", 7 * headings.size() + 1);
  return tag("details", tag("summary", title + " as a table") +
                            table(headings, rows, {{"class", "numbers"}, {"style", width}}));
}

Html effort_table(const om::Model& model, int fleet) {
  const om::Parameters& own = parameters_of(model, fleet);
  if (!own[om::Series::Find].empty()) return {};
  TableRows rows;
  for (std::size_t i = 0; i < own[om::Key::EffYears].list.size(); ++i) {
    const auto cell = [&](om::Key key) { return fmt::format("{}", own[key].list.at(i)); };
    rows.push_back({cell(om::Key::EffYears), cell(om::Key::EffLower), cell(om::Key::EffUpper)});
  }
  return folded_table(qualified(model, "Effort bounds", fleet),
                      {"EffYears", "EffLower", "EffUpper"}, rows);
}

/// `values` holds a row for each of `labels`, with one column or one for each area.
Html table_by_area(const std::string& title, const char* corner, const Values& labels,
                   const Values& values) {
  const std::size_t columns = values.size() / labels.size();
  std::vector<Html> headings{corner};
  for (std::size_t area = 1; area <= columns; ++area) {
    headings.emplace_back(columns == 1 ? "All areas" : fmt::format("Area {}", area));
  }
  TableRows rows;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    rows.push_back({fmt::format("{}", labels[row])});
    for (std::size_t column = 0; column < columns; ++column) {
      rows.back().emplace_back(fmt::format("{:.8g}", values[row * columns + column]));
    }
  }
  return folded_table(title, headings, rows);
}

}  // namespace

Html value_table(const om::Model& model, om::Key key, int fleet) {
  const Values& values = parameters_of(model, fleet)[key].list;
  if (values.empty()) return {};
  if (key == om::Key::EffYears) return effort_table(model, fleet);
  if (key == om::Key::catches) {
    return table_by_area(qualified(model, "The catch history", fleet), "Year",
                         calendar_years(model, 0, model.nyears), values);
  }
  if (key != om::Key::movement) return {};
  Values areas;
  for (int area = 1; area <= model.areas; ++area) areas.push_back(area);
  return table_by_area("Movement", "From area", areas, values);
}

}  // namespace seamark::report::describe
