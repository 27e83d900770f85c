#include "input/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "core/names.hpp"
#include "input/text_file.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostCells = 4'000'000;
constexpr std::size_t kLongestQuotedCell = 60;
constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
constexpr auto kCellPadding = std::to_array<std::string_view>({" ", "\t", "\n", kNoBreakSpace});
constexpr auto kMissingSpellings =
    std::to_array<std::string_view>({"", "na", "n/a", "#n/a", "nan"});

/// The bytes of the space that starts the text, or 0.
std::size_t leading_space(std::string_view text) {
  for (const std::string_view space : kCellPadding) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view without_padding(std::string_view text) {
  while (const std::size_t bytes = leading_space(text)) text.remove_prefix(bytes);
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : kCellPadding) {
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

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
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    return row;
  }

 private:
  std::string next_cell() {
    if (++cells_ > kMostCells) {
      throw InputError({file_, line_}, fmt::format("has more than {} cells", kMostCells));
    }
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (!rest_.starts_with('"')) return std::string(up_to_separator());
    const int opened = line_;
    const std::string cell = within_quotes();
    if (!up_to_separator().empty()) {
      throw InputError({file_, opened},
                       "text follows a closing quote; is the file separated by commas, and is "
                       "every quote closed?");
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
  std::size_t cells_ = 0;
};

}  // namespace

std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0.0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || std::isnan(value)) return std::nullopt;
  return value;
}

std::optional<double> cell_number(std::string_view cell) {
  const std::string text = lower_case(cell);
  if (std::find(kMissingSpellings.begin(), kMissingSpellings.end(), text) !=
      kMissingSpellings.end()) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  return plain_number(text);
}

Place Sheet::place(const SheetRow& row, std::size_t column, std::string_view label) const {
  return {file, row.line, fmt::format("{}, column {}", label, column + 1)};
}

Sheet parse_sheet(std::string_view bytes, const std::string& file) {
  const std::string text = decode_text(latin1_to_utf8(bytes), file);
  Sheet sheet{file, {}};
  for (RowSplitter splitter(text, ',', file); !splitter.done();) {
    SheetRow row = splitter.next_row();
    if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

Sheet read_sheet(const std::filesystem::path& path) {
  return parse_sheet(read_bytes(path), path.string());
}

std::string folded_name(std::string_view name) {
  std::string folded;
  for (name = without_padding(name); !name.empty();) {
    const std::size_t space = leading_space(name);
    if (space == 0 || !folded.ends_with(' ')) folded += space == 0 ? name.front() : ' ';
    name.remove_prefix(std::max<std::size_t>(space, 1));
  }
  return lower_case(folded);
}

std::string quoted_cell(std::string_view cell) {
  if (cell.size() <= kLongestQuotedCell) return fmt::format("'{}'", cell);
  std::size_t cut = kLongestQuotedCell;
  while (cut > 0 && (static_cast<unsigned char>(cell[cut]) & 0xc0U) == 0x80U) --cut;
  return fmt::format("'{}...'", cell.substr(0, cut));
}

}  // namespace seamark::input
