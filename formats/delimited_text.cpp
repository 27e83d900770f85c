#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/delimited_text.hpp"
#include "formats/number_spelling.hpp"
#include "formats/text_file.hpp"

namespace seamark {
namespace {

constexpr std::size_t kLargestTable = std::size_t{32} << 20U;
constexpr std::size_t kMostCells = 4'000'000;
constexpr std::size_t kMostTableColumns = 20'000;
constexpr int kMostTableLines = 1'100'000;
constexpr std::size_t kSampledBytes = 65536;

/// Takes rows from the front of delimited text.
class RowSplitter {
 public:
  RowSplitter(std::string_view text, char separator, std::string file)
      : rest_(text), separator_(separator), file_(std::move(file)) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  SheetRow next_row() {
    SheetRow row{line_, {}};
    for (bool more = true; more;) {
      row.cells.push_back(next_cell());
      more = rest_.starts_with(separator_);
      if (!done()) rest_.remove_prefix(1);
    }
    ++line_;
    if (separator_ == ',') row.commas = static_cast<std::uint32_t>(row.cells.size() - 1);
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    row.cells.shrink_to_fit();
    return row;
  }

 private:
  std::string next_cell() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (!rest_.starts_with('"')) return std::string(up_to_separator());
    const int opened = line_;
    const std::string cell = within_quotes();
    if (!up_to_separator().empty()) {
      throw InputError({file_, opened}, "text follows a closing quote; is every quote closed?");
    }
    return std::string(without_padding(cell));
  }

  std::string_view up_to_separator() {
    const std::array ends{separator_, '\n'};
    const std::string_view text = rest_.substr(0, rest_.find_first_of(ends.data(), 0, ends.size()));
    rest_.remove_prefix(text.size());
    return without_padding(text);
  }

  std::string within_quotes() {
    std::string cell;
    while (true) {
      const std::size_t close = rest_.find('"', 1);
      if (close == std::string_view::npos) {
        throw InputError({file_, line_}, "a quote is opened here and never closed");
      }
      cell += rest_.substr(1, close - 1);
      rest_.remove_prefix(close + 1);
      if (!rest_.starts_with('"')) break;
      cell += '"';
    }
    line_ += static_cast<int>(std::count(cell.begin(), cell.end(), '\n'));
    return cell;
  }

  std::string_view rest_;
  char separator_;
  std::string file_;
  int line_ = 1;
};

/// How many numbers a separator brings out, and then how many rows it splits.
std::pair<std::ptrdiff_t, int> separator_merit(std::string_view sample, char separator) {
  std::pair<std::ptrdiff_t, int> merit;
  try {
    for (RowSplitter splitter(sample, separator, ""); !splitter.done();) {
      const SheetRow row = splitter.next_row();
      if (row.cells.size() < 2) continue;
      merit.first += std::count_if(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
        return could_be_number(cell) || season_year(cell);
      });
      ++merit.second;
    }
  } catch (const InputError&) {
    return merit;  // The quotes do not fit this separator, or the sample ends within them.
  }
  return merit;
}

/// The separator that a first line such as "sep=;" declares, or 0.
char declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  return line.size() > 4 && folded_name(line.substr(0, 4)) == "sep=" && line[4] != '"' ? line[4]
                                                                                       : '\0';
}

char likeliest_separator(std::string_view text) {
  char best = ',';
  std::pair<std::ptrdiff_t, int> most;
  for (const char separator : {'\t', ';', ',', '|'}) {
    const auto merit = separator_merit(text.substr(0, kSampledBytes), separator);
    if (merit <= most) continue;
    most = merit;
    best = separator;
  }
  return best;
}

/// Counts before anything is stored, so that a refusal is quick.
void check_table_size(std::string_view text, char separator, const std::string& file) {
  int line = 1;
  std::size_t cells = 0;
  std::size_t columns = 0;
  const auto refuse = [&](std::size_t limit, std::string_view what) {
    throw InputError({file, line}, fmt::format("has more than {} {}", limit, what));
  };
  for (const char c : text) {
    if (c != separator && c != '\n') continue;
    if (++cells > kMostCells) refuse(kMostCells, "cells");
    if (++columns > kMostTableColumns) refuse(kMostTableColumns, "columns");
    if (c != '\n') continue;
    if (line > kMostTableLines) refuse(kMostTableLines, "lines");
    ++line;
    columns = 0;
  }
}

}  // namespace

DelimitedText parse_delimited_text(std::string_view bytes, const std::string& file) {
  if (bytes.size() > kLargestTable) {
    throw InputError({file}, fmt::format("is a table of more than {} MB", kLargestTable >> 20U));
  }
  Sheet sheet{file, {}};
  std::string text = decode_text(bytes, file, &sheet.notices);
  const std::size_t first_end = std::min(text.find('\n'), text.size());
  char separator = declared_separator(std::string_view(text).substr(0, first_end));
  if (separator != 0) text.erase(0, first_end);
  if (separator == 0) separator = likeliest_separator(text);
  check_table_size(text, separator, file);
  for (RowSplitter splitter(text, separator, file); !splitter.done();) {
    SheetRow row = splitter.next_row();
    if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
  }
  return {std::move(sheet), separator};
}

}  // namespace seamark
