#include "input/fishery/data_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "input/fishery/bins.hpp"
#include "input/fishery/layout.hpp"
#include "input/fishery/rows.hpp"
#include "input/fishery/survey_rows.hpp"
#include "input/tables/rows.hpp"

namespace seamark::input {
namespace {

constexpr double kNoDatum = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t kMostDataYears = 5000;
constexpr int kMostDataColumns = 2000;              ///< Areas, ages or length bins.
constexpr std::size_t kMostItemValues = 2'000'000;  ///< Years times those columns.

bool is_datum(double value) { return !std::isnan(value); }

class DataReader {
 public:
  DataReader(const Sheet& sheet, const std::vector<std::string>& wanted_years, Findings& findings)
      : file_(sheet.file),
        other_sheets_(sheet.other_sheets),
        wanted_years_(wanted_years),
        findings_(findings),
        rows_(sheet, findings) {}

  DataFile read() {
    read_years();
    // The compositions come last, because the bins and the oldest age give their widths.
    for (const ItemRow& row : item_rows()) {
      if (row.shape == RowShape::single) read_single(row);
      if (row.shape == RowShape::yearly) read_yearly(row);
      if (row.shape == RowShape::by_area) read_areas(row);
      if (row.shape == RowShape::bin_edges) read_bins(row);
    }
    read_raw_effort();
    for (const ItemRow& row : item_rows()) {
      if (row.shape == RowShape::by_year) read_composition(row);
      read_cv(row);
    }
    if (data_.items[SEAMARK_PREVIOUS_EFFORT].rows == 0) store(SEAMARK_PREVIOUS_EFFORT, 1, {1.0});
    FileSurveys surveys = read_survey_rows(
        rows_, [&](const SheetRow* row) { return series(row, RowValues::not_negative); },
        [&](const SheetRow* row) { return yearly_cv(row); }, findings_);
    data_.surveys = std::move(surveys.sound);
    rows_.report_the_rest();
    return {
        std::move(data_), rows_.label("Name"), rows_.label("Units"), {}, std::move(surveys.faulty)};
  }

  [[nodiscard]] std::size_t unlisted_faults() const { return rows_.unlisted_faults(); }

 private:
  /// A wholly missing item is left without rows.
  void store(seamark_item item, std::size_t columns, std::vector<double> values) {
    if (std::none_of(values.begin(), values.end(), is_datum)) return;
    const auto rows = static_cast<int>(values.size() / columns);
    data_.items[item] = {rows, static_cast<int>(columns), std::move(values), {}};
  }

  [[nodiscard]] std::size_t year_count() const { return static_cast<std::size_t>(data_.years); }
  [[nodiscard]] bool has_year(int year) const {
    return year >= data_.first_year && year < data_.first_year + data_.years;
  }
  [[nodiscard]] std::string outside_years(int year) const {
    return fmt::format("{} is outside the years {} to {} of 'Year'", year, data_.first_year,
                       data_.first_year + data_.years - 1);
  }
  std::vector<double> as_written(const SheetRow* row, RowValues allowed) {
    return rows_.numbers(row, allowed, file_years_.size(),
                         fmt::format("'Year' has {}", file_years_.size()));
  }
  [[nodiscard]] std::vector<double> by_year(const std::vector<double>& written) const {
    std::vector<double> values;
    values.reserve(kept_.size());
    for (const std::size_t i : kept_) values.push_back(written[i]);
    return values;
  }
  std::vector<double> series(const SheetRow* row, RowValues allowed) {
    return by_year(as_written(row, allowed));
  }

  /// Throws, so that one such fault is not followed by many.
  void limit_size(const SheetRow& row, std::size_t columns, std::string_view what) {
    if (columns <= kMostDataColumns && year_count() * columns <= kMostItemValues) return;
    findings_.error(rows_.place(row),
                    columns > kMostDataColumns
                        ? fmt::format("makes {} {}, but there may be at most {}", columns, what,
                                      kMostDataColumns)
                        : fmt::format("makes {} {} in {} years, which is more than {} values",
                                      columns, what, data_.years, kMostItemValues));
    throw InputError(findings_.errors);
  }

  /// The years may rise or fall, but none may be left out.
  void check_years(const SheetRow& row, int step) {
    const std::vector<double>& years = file_years_;
    for (std::size_t i = 0; i < years.size(); ++i) {
      if (!is_datum(years[i])) {
        findings_.error(rows_.place(row, i), "a year is missing");
      } else if (i > 0 && is_datum(years[i - 1]) && years[i] != years[i - 1] + step) {
        findings_.error(rows_.place(row, i),
                        fmt::format("{} follows {}, but the years must be consecutive; include any "
                                    "year without data, with NA for its values",
                                    years[i], years[i - 1]));
      }
    }
  }

  void keep_wanted_years(const SheetRow& row, int step) {
    for (std::size_t i = 0; i < file_years_.size(); ++i) {
      const auto matches = [&](const std::string& wanted) {
        return cell_matches(row.cell(i + 1), wanted);
      };
      if (wanted_years_.empty() ||
          std::any_of(wanted_years_.begin(), wanted_years_.end(), matches)) {
        kept_.push_back(i);
      }
    }
    if (kept_.empty() || kept_.back() - kept_.front() >= kept_.size()) {
      throw InputError(rows_.place(row), "the years chosen must be some of these, without a gap");
    }
    if (step < 0) std::reverse(kept_.begin(), kept_.end());
    data_.years = data_.historical_years = static_cast<int>(kept_.size());
    const double first = file_years_[kept_.front()];
    if (is_datum(first)) data_.first_year = static_cast<int>(first);
  }

  void read_years() {
    const SheetRow* const row = rows_.take({kYearRow});
    const std::size_t earlier_errors = findings_.errors.size();
    const std::vector<double>& years = file_years_ = rows_.numbers(row, RowValues::whole);
    const bool are_numbers = findings_.errors.size() == earlier_errors;
    if (years.empty() || years.size() > kMostDataYears) {
      findings_.error({file_, row != nullptr ? row->line : 0},
                      fmt::format("needs a row 'Year' with 1 to {} years. Each line of a data file "
                                  "is a row's name and then its values, separated by commas; or "
                                  "the file is a table with a column 'Year'{}",
                                  kMostDataYears, other_sheets_));
      throw InputError(findings_.errors);
    }
    const int step = years.back() < years.front() ? -1 : 1;
    if (are_numbers) check_years(*row, step);
    keep_wanted_years(*row, step);
    years_are_sound_ = findings_.errors.size() == earlier_errors;

    const SheetRow* const last = rows_.take({kLastHistoricalYearRow, "LHYear"});
    const std::optional<double> stated = rows_.number(last, RowValues::whole);
    if (!stated || !years_are_sound_) return;
    const auto year = static_cast<int>(*stated);
    if (has_year(year)) {
      data_.historical_years = year - data_.first_year + 1;
    } else {
      findings_.error(rows_.place(*last), outside_years(year));
    }
  }

  void read_single(const ItemRow& kind) {
    const SheetRow* const row = rows_.take(kind.spellings());
    const std::optional<double> value = rows_.number(row, kind.values);
    if (!value) return;
    if (kind.item == SEAMARK_MAX_AGE)
      limit_size(*row, static_cast<std::size_t>(*value) + 1, "ages");
    store(kind.item, 1, {*value});
    if (*value > kind.doubtful_above) {
      findings_.warn(rows_.place(*row), fmt::format("{} is above {}; is it a percentage?", *value,
                                                    kind.doubtful_above));
    }
  }

  void read_yearly(const ItemRow& kind) {
    store(kind.item, 1, series(rows_.take(kind.spellings()), kind.values));
  }

  /// Procedures are shown effort(y) / effort(last historical year).
  void read_raw_effort() {
    const SheetRow* const row = rows_.take({kRawEffortRow});
    std::vector<double> effort = series(row, RowValues::not_negative);
    if (std::none_of(effort.begin(), effort.end(), is_datum)) return;
    const auto last = static_cast<std::size_t>(data_.historical_years - 1);
    const double unit = effort[last];
    if (data_.items[SEAMARK_EFFORT].rows > 0) {
      findings_.error(rows_.place(*row), "'Relative effort' is given too; keep one");
    } else if (unit > 0) {
      for (double& value : effort) value /= unit;
      store(SEAMARK_EFFORT, 1, std::move(effort));
    } else {
      findings_.warn(rows_.place(*row, kept_[last]),
                     "ignored the row: effort is taken relative to the last historical year, where "
                     "it is missing or 0");
    }
  }

  void read_areas(const ItemRow& kind) {
    const SheetRow* const count_row = rows_.take({kAreasRow});
    const std::optional<double> stated = rows_.number(count_row, RowValues::whole);
    std::map<int, const SheetRow*> found = rows_.take_numbered(kind.name);
    const auto is_refused = [&](double area, const SheetRow& row) {
      if (area >= 1 && area <= kMostDataColumns) return false;
      findings_.error({file_, row.line, row.cells[0]},
                      fmt::format("areas are counted from 1 to at most {}", kMostDataColumns));
      return true;
    };
    std::erase_if(found, [&](const auto& entry) { return is_refused(entry.first, *entry.second); });
    const int highest = found.empty() ? 0 : found.rbegin()->first;
    if (highest > 0) data_.areas = highest;
    if (stated && !is_refused(*stated, *count_row)) {
      data_.areas = std::max(highest, static_cast<int>(*stated));
      if (highest > *stated) {
        findings_.warn(rows_.place(*count_row),
                       fmt::format("is {0}, but there is a row 'CPUE {1}', so {1} areas are used",
                                   *stated, highest));
      }
    }
    if (found.empty()) return;
    const auto areas = static_cast<std::size_t>(data_.areas);
    limit_size(*found.rbegin()->second, areas, "areas");
    std::vector<double> values(year_count() * areas, kNoDatum);
    for (const auto& [area, row] : found) {
      const std::vector<double> column = series(row, kind.values);
      for (std::size_t year = 0; year < column.size(); ++year) {
        values[year * areas + static_cast<std::size_t>(area - 1)] = column[year];
      }
    }
    // Even with every value missing the rows count, because a rule may then keep the TAC.
    data_.items[kind.item] = {data_.years, data_.areas, std::move(values), {}};
  }

  void read_bins(const ItemRow& kind) {
    const std::vector<double> edges = read_bin_edges(rows_, findings_);
    if (edges.size() > kMostDataColumns + 1) {
      throw InputError({file_}, fmt::format("has {} length bins, but may have at most {}",
                                            edges.size() - 1, kMostDataColumns));
    }
    store(kind.item, edges.size(), edges);
  }

  void read_composition(const ItemRow& kind) {
    const std::map<int, const SheetRow*> found = rows_.take_numbered(kind.name);
    if (found.empty()) return;
    std::size_t width = 0;
    for (const auto& entry : found) width = std::max(width, entry.second->cells.size() - 1);
    std::string reason = fmt::format("the longest such row has {}", width);
    const mse::ItemValues& oldest = data_.items[SEAMARK_MAX_AGE];
    const mse::ItemValues& edges = data_.items[SEAMARK_LENGTH_BINS];
    const auto [first, plus_group] = kind.item == SEAMARK_CATCH_AT_AGE
                                         ? sampled_ages(found, oldest, rows_, findings_)
                                         : SampledAges{};
    if (plus_group) {
      width = *plus_group + 1 - first;
      reason = fmt::format("ages {} to {}+ make {}", first, *plus_group, width);
    } else if (kind.item == SEAMARK_CATCH_AT_AGE && oldest.rows > 0) {
      width = static_cast<std::size_t>(oldest.values[0]) + 1 - first;
      reason = fmt::format("ages {} to 'Maximum age' make {}", first, width);
    } else if (kind.item == SEAMARK_CATCH_AT_LENGTH && edges.rows > 0) {
      width = edges.values.size() - 1;
      reason = fmt::format("there are {} length bins, with {} edges", width, width + 1);
    }
    const std::size_t columns = first + width;
    limit_size(*found.begin()->second, columns,
               kind.item == SEAMARK_CATCH_AT_AGE ? "ages" : "length bins");
    std::vector<double> values(year_count() * columns, kNoDatum);
    for (const auto& [year, row] : found) {
      std::vector<double> counts = rows_.numbers(row, kind.values, width, reason);
      counts.insert(counts.begin(), first,
                    std::any_of(counts.begin(), counts.end(), is_datum) ? 0.0 : kNoDatum);
      if (has_year(year)) {
        std::copy(counts.begin(), counts.end(),
                  values.begin() + (year - data_.first_year) * std::ssize(counts));
      } else if (years_are_sound_ &&
                 std::find(file_years_.begin(), file_years_.end(), year) == file_years_.end()) {
        findings_.error({file_, row->line, row->cells[0]}, outside_years(year));
      }
    }
    store(kind.item, columns, std::move(values));
  }

  /// A lone first value of a series' CV applies to every year.
  std::vector<double> yearly_cv(const SheetRow* row) {
    std::vector<double> cv;
    if (row != nullptr && row->cells.size() == 2) {
      cv.assign(year_count(), rows_.number(row, RowValues::not_negative).value_or(kNoDatum));
      return cv;
    }
    cv = as_written(row, RowValues::not_negative);
    if (std::none_of(cv.begin() + 1, cv.end(), is_datum)) cv = std::vector(cv.size(), cv[0]);
    return by_year(cv);
  }

  void read_cv(const ItemRow& kind) {
    const SheetRow* const row = rows_.take(kind.cv_spellings());
    std::vector<double> cv;
    if (kind.shape == RowShape::single || kind.shape == RowShape::bin_edges) {
      cv = {rows_.number(row, RowValues::not_negative).value_or(kNoDatum)};
    } else {
      cv = yearly_cv(row);
    }
    mse::ItemValues& item = data_.items[kind.item];
    if (item.rows > 0 && std::any_of(cv.begin(), cv.end(), is_datum)) item.cv = std::move(cv);
  }

  std::string file_;
  std::string other_sheets_;
  const std::vector<std::string>& wanted_years_;  ///< Empty for all.
  std::vector<double> file_years_;                ///< As the file has them.
  std::vector<std::size_t> kept_;  ///< The place of each year that is read, among those.
  Findings& findings_;
  NamedRows rows_;
  mse::FisheryData data_;
  bool years_are_sound_ = false;  ///< If not, other rows are not blamed for their years.
};

void sort_by_line(Problems& problems) {
  std::stable_sort(problems.begin(), problems.end(),
                   [](const Problem& a, const Problem& b) { return a.place.line < b.place.line; });
}

}  // namespace

DataFile read_data_sheet(Sheet saved, const TableChoices& choices) {
  const DataRows laid_out = as_data_rows(std::move(saved), choices);
  const Sheet& sheet = laid_out.sheet;
  Findings findings;
  findings.warnings = sheet.notices;
  DataReader reader(sheet, laid_out.wanted_years, findings);
  DataFile file = reader.read();
  if (file.units.empty()) file.units = laid_out.weight_unit;
  sort_by_line(findings.errors);
  if (const std::size_t count = findings.errors.size() + reader.unlisted_faults();
      count > kMostDataErrors) {
    findings.errors.resize(kMostDataErrors);
    findings.error({sheet.file}, fmt::format("has {} more faults", count - kMostDataErrors));
  }
  throw_if_any(findings.errors);
  sort_by_line(findings.warnings);
  file.warnings = std::move(findings.warnings);
  return file;
}

DataFile read_data_file(const std::filesystem::path& path, const TableChoices& choices) {
  return read_data_sheet(read_sheet(path, choices), choices);
}

}  // namespace seamark::input
