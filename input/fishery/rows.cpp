#include "input/fishery/rows.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

constexpr double kMissingCell = std::numeric_limits<double>::quiet_NaN();
constexpr int kMostRowsListed = 30;

/// Why a row cannot hold this value, or null.
const char* fault_in_cell(double value, RowValues allowed) {
  if (std::isnan(value) || allowed == RowValues::anything) return nullptr;
  if (std::isinf(value)) return "is not finite";
  if (allowed == RowValues::finite) return nullptr;
  if (value < 0) return "is negative; if the value is missing, write NA";
  if (allowed != RowValues::whole) return nullptr;
  if (value != std::floor(value)) return "is not a whole number";
  return value > 1e6 ? "is too large" : nullptr;
}

bool row_has_values(const SheetRow& row) {
  for (std::size_t column = 1; column < row.cells.size(); ++column) {
    const std::optional<double> value = cell_number(row.cells[column]);
    if (!value || !std::isnan(*value)) return true;
  }
  return false;
}

}  // namespace

NamedRows::NamedRows(const Sheet& sheet, Findings& findings)
    : sheet_(sheet), findings_(findings), taken_(sheet.rows.size()) {
  for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
    positions_.emplace(folded_name(sheet.rows[i].cell(0)), i);
    keyed_.emplace(row_key(sheet.rows[i].cell(0)), i);
  }
}

const SheetRow* NamedRows::claim(std::size_t position, const SheetRow* other) {
  taken_[position] = true;
  const SheetRow* row = &sheet_.rows[position];
  if (other == nullptr) return row;
  if (row->line < other->line) std::swap(row, other);
  findings_.error({sheet_.file, row->line, row->cells[0]},
                  fmt::format("repeats the row {} of line {}; keep one",
                              quoted_cell(other->cell(0)), other->line));
  return other;
}

const SheetRow* NamedRows::take(const std::vector<std::string>& spellings) {
  const SheetRow* found = nullptr;
  for (const std::string& spelling : spellings) {
    known_.push_back(spelling);
    const auto range = keyed_.equal_range(row_key(spelling));
    for (auto at = range.first; at != range.second; ++at) found = claim(at->second, found);
  }
  return found;
}

const SheetRow* NamedRows::take(const SheetRow& row, const SheetRow* other) {
  return claim(static_cast<std::size_t>(&row - sheet_.rows.data()), other);
}

std::map<int, const SheetRow*> NamedRows::take_numbered(std::string_view stem) {
  const std::string start = folded_name(stem);
  std::map<int, const SheetRow*> found;
  for (auto at = positions_.lower_bound(start);
       at != positions_.end() && at->first.starts_with(start); ++at) {
    std::string_view rest = std::string_view(at->first).substr(start.size());
    if (rest.starts_with(' ') || rest.starts_with('_') || rest.starts_with('.'))
      rest.remove_prefix(1);
    int number = 0;
    const auto result = std::from_chars(rest.data(), rest.data() + rest.size(), number);
    if (season_year(rest) ||
        (result.ec == std::errc() && result.ptr == rest.data() + rest.size())) {
      found[number] = claim(at->second, found[number]);
    } else if (rest.empty()) {
      const SheetRow& row = *claim(at->second, nullptr);
      if (!row_has_values(row)) continue;
      findings_.error({sheet_.file, row.line, row.cells[0]},
                      fmt::format("needs the number of its year or area in its name, as in '{} {}'",
                                  stem, start == "cpue" ? 1 : 2020));
    }
  }
  return found;
}

std::string NamedRows::label(std::string_view name) const {
  auto range = positions_.equal_range(folded_name(name));
  if (range.first == range.second) return {};
  const SheetRow& row = sheet_.rows[(--range.second)->second];
  return row_has_values(row) ? std::string(row.cell(1)) : std::string();
}

Problems NamedRows::faults_of(FunctionRef<void()> read) {
  Problems earlier = std::exchange(findings_.errors, {});
  const std::size_t unlisted = unlisted_faults_;
  read();
  unlisted_faults_ = unlisted;
  return std::exchange(findings_.errors, std::move(earlier));
}

Place NamedRows::place(const SheetRow& row, std::size_t value) const {
  return sheet_.place(row, value + 1, row.cell(0));
}

double NamedRows::checked_number(const SheetRow& row, std::size_t value, RowValues allowed) {
  const std::string_view cell = row.cell(value + 1);
  const std::optional<double> read =
      allowed == RowValues::whole ? cell_year(cell) : cell_number(cell);
  const char* const fault = read ? fault_in_cell(*read, allowed) : "is not a number or NA";
  if (read && fault == nullptr) return *read;
  if (findings_.errors.size() < kMostDataErrors) {
    findings_.error(place(row, value), quoted_cell(cell) + " " + fault + cell_remedy(cell));
  } else {
    ++unlisted_faults_;
  }
  return kMissingCell;
}

std::vector<double> NamedRows::numbers(const SheetRow* row, RowValues allowed) {
  std::vector<double> values;
  for (std::size_t i = 0; row != nullptr && i + 1 < row->cells.size(); ++i) {
    values.push_back(checked_number(*row, i, allowed));
  }
  while (!values.empty() && std::isnan(values.back())) values.pop_back();
  return values;
}

std::vector<double> NamedRows::numbers(const SheetRow* row, RowValues allowed, std::size_t count,
                                       const std::string& reason) {
  std::vector<double> values = numbers(row, allowed);
  if (values.size() > count) {
    findings_.error(place(*row, count),
                    fmt::format("has {} values, but {}", values.size(), reason));
  } else if (!values.empty() && row->cells.size() <= count) {
    findings_.warn(place(*row, row->cells.size() - 1),
                   fmt::format("ends after {} values, but {}; the rest are taken as missing",
                               row->cells.size() - 1, reason));
  }
  values.resize(count, kMissingCell);
  return values;
}

std::optional<double> NamedRows::number(const SheetRow* row, RowValues allowed) {
  if (row == nullptr) return std::nullopt;
  const double value = checked_number(*row, 0, allowed);
  for (std::size_t i = 1; i + 1 < row->cells.size(); ++i) {
    const std::optional<double> extra = cell_number(row->cell(i + 1));
    if (extra && std::isnan(*extra)) continue;
    const std::string text = quoted_cell(row->cell(i + 1));
    if (extra) {
      findings_.error(place(*row, i), "takes one value, in column 2, but also has " + text);
      break;
    }
    if (findings_.warnings.size() > kMostDataErrors) continue;
    findings_.warn(place(*row, i), "ignored the text " + text);
  }
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

void NamedRows::warn_if_filled(const SheetRow* row, std::string_view reason) {
  if (row == nullptr || !row_has_values(*row)) return;
  findings_.warn({sheet_.file, row->line},
                 fmt::format("ignored the row {}: {}", quoted_cell(row->cell(0)), reason));
}

void NamedRows::report_the_rest() {
  known_.insert(known_.end(), {"CPUE 1", "Name", "Units"});
  int ignored = 0;
  for (std::size_t i = 0; i < sheet_.rows.size(); ++i) {
    const SheetRow& row = sheet_.rows[i];
    const std::string_view name = row.cell(0);
    const bool is_unused = is_unused_row(name);
    if (taken_[i] || is_label_row(name) || ((is_unused || name.empty()) && !row_has_values(row)))
      continue;
    if (++ignored > kMostRowsListed) continue;
    std::string cause = "ignored the unknown row " + quoted_cell(name);
    if (is_unused) {
      cause = "ignored the row " + quoted_cell(name) + ", which procedures are not shown";
    } else {
      cause += spelling_hint(name, known_);
    }
    findings_.warn({sheet_.file, row.line}, name.empty() ? "ignored a row without a name" : cause);
  }
  if (ignored > kMostRowsListed) {
    findings_.warn({sheet_.file}, fmt::format("ignored {} more rows", ignored - kMostRowsListed));
  }
}

}  // namespace seamark::input
