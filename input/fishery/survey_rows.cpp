#include "input/fishery/survey_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "core/names.hpp"
#include "formats/cell_text.hpp"

namespace seamark::input {
namespace {

using Part = SurveyRow::Part;

constexpr int kMostSurveyNumber = 1000;

/// The rows of one survey.
struct SurveyRows {
  SurveyRow name;
  std::array<const SheetRow*, 4> parts{};
  Problems faults = {};

  [[nodiscard]] const SheetRow* operator[](Part part) const {
    return parts.at(static_cast<std::size_t>(part));
  }
};

/// Takes this word, and the spaces, dots or underscores after it, from the start of the text.
bool take_leading_word(std::string_view& text, std::string_view word) {
  if (lower_case(text.substr(0, word.size())) != word) return false;
  text.remove_prefix(std::min(text.find_first_not_of(" _.", word.size()), text.size()));
  return true;
}

void add_faults(Problems& faults, const Problems& more) {
  faults.insert(faults.end(), more.begin(), more.end());
}

bool holds_any_value(const std::vector<double>& values) {
  return std::any_of(values.begin(), values.end(), [](double x) { return !std::isnan(x); });
}

std::vector<SurveyRows> gather_survey_rows(NamedRows& rows) {
  std::vector<SurveyRows> found;
  std::map<std::string, std::size_t> positions;
  for (const SheetRow& row : rows.sheet().rows) {
    const std::optional<SurveyRow> name = survey_row(row.cell(0));
    if (!name) continue;
    const auto [at, is_new] = positions.emplace(row_key(name->survey), found.size());
    if (is_new) found.push_back({*name});
    SurveyRows& its = found[at->second];
    const SheetRow*& slot = its.parts.at(static_cast<std::size_t>(name->part));
    add_faults(its.faults, rows.faults_of([&] { slot = rows.take(row, slot); }));
    if (name->survey.empty()) its.faults.push_back({rows.place(row), "needs the survey's name"});
  }
  const auto rank = [](const SurveyRows& each) {
    return each.name.number > 0 ? each.name.number : kMostSurveyNumber + 1;
  };
  std::ranges::stable_sort(found, {}, rank);
  return found;
}

/// One of the rows that have a value for every survey. A lone value serves them all.
class SurveySetting {
 public:
  SurveySetting(const char* name, std::size_t count, NamedRows& rows, Findings& findings)
      : rows_(rows), findings_(findings) {
    faults_ = rows.faults_of([&] { row_ = rows.take({name}); });
    // A faulty cell stays as a missing value, which is a fault of its own survey alone.
    if (!rows.faults_of([&] { values_ = rows.numbers(row_, RowValues::not_negative); }).empty())
      values_.resize(row_->cells.size() - 1, std::nan(""));
    if (values_.size() == 1 && row_->cells.size() == 2) {
      values_ = std::vector(count, values_.front());
    } else if (values_.size() > count) {
      faults_.push_back({rows.place(*row_, count),
                         fmt::format("has {} values, but there are rows for {} survey{}",
                                     values_.size(), count, count == 1 ? "" : "s")});
    }
  }

  /// The survey's value, or `otherwise` if the row is absent or blank. `form` says in words what
  /// `is_valid` accepts.
  double of(std::size_t position, double otherwise, bool (*is_valid)(double), const char* form) {
    add_faults(findings_.errors, faults_);
    if (values_.empty()) return otherwise;
    if (position < values_.size() && is_valid(values_[position])) return values_[position];
    findings_.error(rows_.place(*row_, position),
                    fmt::format("the value for survey {} must be {}", position + 1, form));
    return otherwise;
  }

 private:
  NamedRows& rows_;
  Findings& findings_;
  const SheetRow* row_ = nullptr;
  std::vector<double> values_;
  Problems faults_;  ///< Of the row as a whole, which leave every survey's value in doubt.
};

mse::ItemValues read_survey_vulnerability(const SheetRow* row, NamedRows& rows,
                                          Findings& findings) {
  const std::vector<double> values = rows.numbers(row, RowValues::not_negative);
  if (values.empty()) return {};
  const auto gap = std::ranges::find_if(values, [](double x) { return std::isnan(x); });
  if (gap != values.end()) {
    findings.error(rows.place(*row, gap - values.begin()), "needs a value for each age from 0");
  }
  return {1, static_cast<int>(values.size()), values};
}

/// Where each survey's value is in the rows that have one for all: "Index N" has the Nth, and the
/// named surveys follow.
std::vector<std::size_t> setting_positions(const std::vector<SurveyRows>& all) {
  std::vector<std::size_t> positions;
  for (const SurveyRows& each : all) {
    const std::size_t next = positions.empty() ? 0 : positions.back() + 1;
    positions.push_back(each.name.number > 0 ? each.name.number - 1 : next);
  }
  return positions;
}

void warn_of_faulty_survey(const std::string& name, const Problems& faults, Findings& findings) {
  const std::string in_all =
      faults.size() > 1 ? fmt::format(", which has {} faults,", faults.size()) : "";
  findings.warn(faults.front().place, fmt::format("{}. The survey {}{} cannot be used",
                                                  faults.front().cause, quoted_cell(name), in_all));
}

}  // namespace

std::optional<SurveyRow> survey_row(std::string_view name) {
  name = without_padding(name);
  SurveyRow row;
  if (take_leading_word(name, "cv")) {
    row.part = Part::cv;
  } else if (take_leading_word(name, "vuln")) {
    row.part = Part::selectivity;
  } else if (take_leading_word(name, "iref")) {
    row.part = Part::reference;
  }
  if (take_leading_word(name, "survey:")) {
    row.survey = name;
    return row;
  }
  if (!take_leading_word(name, "index")) return std::nullopt;
  const auto read = std::from_chars(name.data(), name.data() + name.size(), row.number);
  if (read.ec != std::errc() || read.ptr != name.data() + name.size()) return std::nullopt;
  if (row.number < 1 || row.number > kMostSurveyNumber) return std::nullopt;
  row.survey = fmt::format("Index_{}", row.number);
  return row;
}

bool is_row_of_all_surveys(std::string_view name) {
  const std::string key = row_key(name);
  return key == row_key(kSurveyTypeRow) || key == row_key(kSurveyUnitsRow) ||
         key == row_key(kSurveyTimingRow);
}

FileSurveys read_survey_rows(NamedRows& rows, const YearlyReader& values, const YearlyReader& cvs,
                             Findings& findings) {
  const std::vector<SurveyRows> all = gather_survey_rows(rows);
  if (all.empty()) return {};
  const std::vector<std::size_t> positions = setting_positions(all);
  SurveySetting types(kSurveyTypeRow, positions.back() + 1, rows, findings);
  SurveySetting units(kSurveyUnitsRow, positions.back() + 1, rows, findings);
  SurveySetting timings(kSurveyTimingRow, positions.back() + 1, rows, findings);
  const auto is_type = [](double x) { return x == 1 || x == 2 || x == 3; };
  const auto is_unit = [](double x) { return x == 0 || x == 1; };
  const auto is_timing = [](double x) { return x <= 1; };
  const auto read = [&](const SurveyRows& its, std::size_t position, mse::SurveyData& survey) {
    const std::vector<double> index = values(its[Part::index]);
    if (!holds_any_value(index)) return;
    survey.index = {static_cast<int>(index.size()), 1, index, cvs(its[Part::cv])};
    if (!holds_any_value(survey.index.cv)) survey.index.cv.clear();
    survey.selectivity = read_survey_vulnerability(its[Part::selectivity], rows, findings);
    if (const auto target = rows.number(its[Part::reference], RowValues::not_negative))
      survey.reference = {1, 1, {*target}};
    survey.of = static_cast<int>(
        types.of(position, 1, is_type, "1 (total), 2 (spawning) or 3 (vulnerable)"));
    survey.in_numbers = units.of(position, 1, is_unit, "1 (weight) or 0 (numbers)") == 0;
    survey.timing = timings.of(position, 0, is_timing, "a share of the year, from 0 to 1");
  };
  FileSurveys surveys;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const SurveyRows& its = all[i];
    mse::SurveyData survey;
    survey.name = its.name.survey;
    Problems faults = its.faults;
    add_faults(faults, rows.faults_of([&] { read(its, positions[i], survey); }));
    if (!faults.empty()) {
      warn_of_faulty_survey(survey.name, faults, findings);
      surveys.faulty[survey.name] = std::move(faults);
    } else if (survey.index.rows > 0) {
      surveys.sound.push_back(std::move(survey));
    } else {
      for (const SheetRow* row : its.parts) rows.warn_if_filled(row, "its survey has no values");
    }
  }
  return surveys;
}

}  // namespace seamark::input
