#include "formats/cell_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "core/names.hpp"

namespace seamark {
namespace {

constexpr std::size_t kLongestQuotedCell = 60;
constexpr std::string_view kMinusSign = "\u2212";
constexpr auto kCellPadding = std::to_array<std::string_view>(
    {" ", "\t", "\n", "\r", "\u00a0", "\u202f", "\u2009", "\u200b", "\u3000", "\ufeff"});
constexpr auto kDashes =
    std::to_array<std::string_view>({"-", "--", "\u2013", "\u2014", kMinusSign});
constexpr auto kMissingSpellings = std::to_array<std::string_view>(
    {"", "na", "n/a", "#n/a", "#na", "n.a.", "<na>", "#nv", "nan", "null", "none", "missing", "nd",
     "n.d.", "no data", ".", "..", "...", "?"});

bool is_visible_ascii(char c) { return c > ' ' && c <= '~'; }

/// The bytes of the space that starts the text, or 0.
std::size_t leading_space(std::string_view text) {
  for (const std::string_view space : kCellPadding) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

}  // namespace

std::string_view without_padding(std::string_view text) {
  if (text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back())))
    return text;
  while (const std::size_t bytes = leading_space(text)) text.remove_prefix(bytes);
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : kCellPadding) {
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string signed_text;
  if (text.starts_with(kMinusSign)) {
    signed_text.append("-").append(text.substr(kMinusSign.size()));
    text = signed_text;
  }
  double value = 0.0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || std::isnan(value)) return std::nullopt;
  return value;
}

bool is_dash(std::string_view cell) {
  if (cell.empty() || (cell.front() >= '0' && cell.front() <= '9')) return false;
  return std::find(kDashes.begin(), kDashes.end(), cell) != kDashes.end();
}

bool is_failed_cell(std::string_view cell) {
  return !cell_remedy(cell).empty() ||
         (cell.starts_with('#') && cell.find(' ') == std::string_view::npos &&
          (cell.ends_with('!') || cell.ends_with('?') || cell.ends_with("##")));
}

std::string cell_remedy(std::string_view cell) {
  if (cell != kUnsavedFormula && cell != kUncalculatedFormula) return {};
  return "; recalculate the whole workbook in a spreadsheet program, and save it";
}

std::optional<double> cell_number(std::string_view cell) {
  if (const std::optional<double> value = plain_number(cell)) return value;
  const bool missing =
      is_dash(cell) || std::find(kMissingSpellings.begin(), kMissingSpellings.end(),
                                 lower_case(cell)) != kMissingSpellings.end();
  return missing ? std::optional(std::numeric_limits<double>::quiet_NaN()) : std::nullopt;
}

bool is_missing_cell(std::string_view cell) { return std::isnan(cell_number(cell).value_or(0.0)); }

std::optional<int> season_year(std::string_view cell) {
  const std::string_view first = cell.substr(0, 4);
  if (first.size() < 4 || first.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  const int year = std::stoi(std::string(first));
  const std::string next = std::to_string(10001 + year).substr(1);
  const std::string_view rest = without_padding(cell.substr(4));
  for (const std::string_view joint : {"-", "/", "\u2011", "\u2013", "\u2014", "\u2212"}) {
    if (!rest.starts_with(joint)) continue;
    const std::string_view second = without_padding(rest.substr(joint.size()));
    if (second == next || second == next.substr(2)) return year;
  }
  return std::nullopt;
}

std::optional<double> cell_year(std::string_view cell) {
  if (const std::optional<int> year = season_year(cell)) return *year;
  return cell_number(cell);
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

}  // namespace seamark
