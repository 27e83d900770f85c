// Writes one fishery's data in the format that input/fishery/data_file.cpp reads.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/fishery/data_file.hpp"
#include "input/fishery/names.hpp"
#include "input/fishery/survey_rows.hpp"

namespace seamark::input {
namespace {

/// A row of `count` values, `stride` apart, each with the digits needed to read it back.
std::string data_line(std::string_view name, const double* values, int count, int stride = 1) {
  std::string line(name);
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    const double value = values[i * stride];
    line += std::isnan(value) ? ",NA" : fmt::format(",{}", value);
  }
  return line + '\n';
}

/// Quoted, on one line, and never taken for a formula by a spreadsheet.
std::string label_cell(const std::string& text) {
  std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char letter : text) {
    cell.append(letter == '"' ? 2 : 1, static_cast<unsigned char>(letter) < ' ' ? ' ' : letter);
  }
  return cell + '"';
}

std::string item_lines(const ItemRow& row, const mse::ItemValues& item, int first_year) {
  const double* const values = item.values.data();
  std::string lines;
  if (row.shape == RowShape::by_area) {
    for (int area = 0; area < item.columns; ++area) {
      lines += data_line(fmt::format("{} {}", row.name, area + 1), values + area, item.rows,
                         item.columns);
    }
  } else if (row.shape == RowShape::by_year) {
    for (int year = 0; year < item.rows; ++year) {
      const double* const counts = values + std::ptrdiff_t{year} * item.columns;
      if (std::all_of(counts, counts + item.columns, [](double n) { return std::isnan(n); }))
        continue;
      lines += data_line(fmt::format("{} {}", row.name, first_year + year), counts, item.columns);
    }
  } else {
    lines = data_line(row.name, values, item.rows * item.columns);
  }
  if (!item.cv.empty()) lines += data_line(row.cv_spellings().front(), item.cv.data(), item.rows);
  return lines;
}

std::string survey_lines(const std::vector<mse::SurveyData>& surveys) {
  std::string lines;
  const auto add = [&](const std::string& name, const std::vector<double>& values) {
    if (!values.empty()) lines += data_line(name, values.data(), static_cast<int>(values.size()));
  };
  std::vector<double> types;
  std::vector<double> units;
  std::vector<double> timings;
  for (const mse::SurveyData& survey : surveys) {
    const std::string name = "Survey: " + survey.name;
    add(name, survey.index.values);
    add("CV " + name, survey.index.cv);
    add("Vuln " + name, survey.selectivity.values);
    add("Iref " + name, survey.reference.values);
    types.push_back(survey.of);
    units.push_back(survey.in_numbers ? 0 : 1);
    timings.push_back(survey.timing);
  }
  add(kSurveyTypeRow, types);
  add(kSurveyUnitsRow, units);
  add(kSurveyTimingRow, timings);
  return lines;
}

}  // namespace

std::string data_file_text(const mse::FisheryData& data, const std::string& name) {
  std::string text = fmt::format("Name,{}\n{}", label_cell(name), kYearRow);
  for (int year = 0; year < data.years; ++year) text += fmt::format(",{}", data.first_year + year);
  text += fmt::format("\n{},{}\n{},{}\n", kLastHistoricalYearRow,
                      data.first_year + data.historical_years - 1, kAreasRow, data.areas);
  for (const ItemRow& row : item_rows()) {
    const mse::ItemValues& item = data.items[row.item];
    if (item.rows > 0) text += item_lines(row, item, data.first_year);
  }
  return text + survey_lines(data.surveys);
}

}  // namespace seamark::input
