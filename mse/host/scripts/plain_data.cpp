// The data of a plain R or Python function.
#include <numeric>
#include <span>
#include "mse/host/items.hpp"
#include "mse/host/scripts/shown_data.hpp"

namespace seamark::mse {
namespace {

/// A series is a vector, and a table is year by column.
SentValue plain_item(const Item& item, const seamark_table& table, Language language) {
  SentValue sent{"data",
                 std::string(item.name),
                 {},
                 {table.values, table.values + std::ptrdiff_t{table.rows} * table.columns}};
  if (item.id > SEAMARK_LENGTH_BINS) return sent;
  if (item.id < SEAMARK_CPUE || item.id == SEAMARK_LENGTH_BINS) {
    sent.shape = {table.rows * table.columns};
    return sent;
  }
  sent.shape = {table.rows, table.columns};
  for (int row = 0; row < table.rows && language == Language::r; ++row) {
    for (int column = 0; column < table.columns; ++column)
      sent.numbers[column * table.rows + row] = table.values[row * table.columns + column];
  }
  return sent;
}

}  // namespace

void add_plain_data(const seamark_data& data, const Occasion& occasion, Language language,
                    Request& request) {
  const auto add = [&](const char* name, double value) {
    request.push_back({"data", name, {}, {value}});
  };
  std::vector<double> years(data.years);
  std::iota(years.begin(), years.end(), data.first_year);
  request.push_back({"data", "years", {data.years}, years});
  add("year", occasion.year);
  add("first_year", data.first_year);
  add("historical_years", data.historical_years);
  add("last_historical_year", data.first_year + data.historical_years - 1);
  add("areas", data.areas);
  add("reps", occasion.reps);
  add("pstar", occasion.pstar);
  for (const Item& item : items()) {
    const seamark_table& table = data.items[item.id];
    if (table.rows <= 0) continue;
    request.push_back(plain_item(item, table, language));
    if (table.cv == nullptr) continue;
    request.push_back(
        {"data", "cv_" + std::string(item.name), {}, {table.cv, table.cv + table.rows}});
    if (item.id < SEAMARK_LENGTH_BINS) request.back().shape = {table.rows};
  }
  for (const seamark_survey* survey :
       std::span(data.surveys, data.surveys != nullptr ? data.survey_count : 0)) {
    const seamark_table& index = survey->index;
    request.push_back(
        {"surveys", survey->name, {index.rows}, {index.values, index.values + index.rows}});
  }
}

}  // namespace seamark::mse
