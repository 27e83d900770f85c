#include "input/import/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/names.hpp"
#include "formats/yaml/scalars.hpp"

namespace seamark::importer {
namespace {

/// The length of the space or unprintable character that starts the text, or 0.
std::size_t spacing_at(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) <= ' ' || byte(0) == 0x7F) return 1;
  if (text.size() > 1 && byte(0) == 0xC2 && byte(1) <= 0xA0) return 2;
  for (const std::string_view mark : {"\u2028", "\u2029", "\uFEFF", "\uFFFE", "\uFFFF"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return 0;
}

}  // namespace

bool is_blank(const Cell& cell) {
  constexpr std::array<std::string_view, 7> kMissing{"", "na", "n/a", "#n/a", "nan", "null", "-"};
  return std::find(kMissing.begin(), kMissing.end(), lower_case(shown(cell))) != kMissing.end();
}

std::optional<double> number_in(const Cell& cell) {
  if (cell.type == Cell::Type::number) return cell.number;
  if (cell.type != Cell::Type::text) return std::nullopt;
  std::string text = one_line(cell.text);
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  if (text.starts_with('+')) text.erase(0, 1);
  // A comma before three digits may separate thousands, unless only 0 comes before it.
  const std::size_t comma = text.find(',');
  if (comma != std::string::npos &&
      (text.size() - comma != 4 || text.starts_with("0,") || text.starts_with("-0,"))) {
    text[comma] = '.';
  }
  double number = 0.0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, number);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(number)) return std::nullopt;
  return number;
}

bool is_garbled(const Cell& cell) {
  if (is_blank(cell) || number_in(cell)) return false;
  if (cell.type != Cell::Type::text) return true;
  const std::string text = shown(cell);
  return text.find_first_of("0123456789") != std::string::npos &&
         text.find_first_not_of("0123456789 .,;:+-%/()[]<>~ceEto\u2013") == std::string::npos;
}

std::string shown(const Cell& cell) {
  if (cell.type == Cell::Type::number) return yaml_number(cell.number);
  if (cell.type == Cell::Type::flag) return cell.number != 0.0 ? "TRUE" : "FALSE";
  return one_line(cell.text);
}

std::string cell_name(int row, int column) {
  std::string letters;
  for (int left = column; left >= 0; left = left / 26 - 1) {
    letters.insert(letters.begin(), static_cast<char>('A' + left % 26));
  }
  return letters + std::to_string(row + 1);
}

std::string one_line(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const std::size_t spacing = spacing_at(text);
    if (spacing == 0) {
      line += text.front();
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
    text.remove_prefix(std::max<std::size_t>(spacing, 1));
  }
  if (line.ends_with(' ')) line.pop_back();
  return line;
}

std::string yaml_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : one_line(text)) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

std::string yaml_number(double number) {
  // A spreadsheet keeps 15 digits. YAML 1.1 takes an exponent without a point for text.
  std::string text = fmt::format("{:.15g}", number);
  const std::size_t exponent = text.find('e');
  if (exponent != std::string::npos && text.find('.') == std::string::npos) {
    text.insert(exponent, ".0");
  }
  return text;
}

double rounded(double number, int digits) {
  return parse_number(fmt::format("{:.{}g}", number, digits)).value_or(number);
}

std::string yaml_list(const Numbers& numbers) {
  std::string text;
  for (const double number : numbers) text += (text.empty() ? "" : ", ") + yaml_number(number);
  return "[" + text + "]";
}

std::string filled(const std::string& lead, const std::string& indent, std::string_view text) {
  constexpr std::size_t kWidth = 100;
  std::string lines;
  std::string line = lead;
  for (bool first = true; !text.empty(); first = false) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (!first && line.size() + word.size() >= kWidth) {
      lines += line + '\n';
      line = indent;
    } else if (!first) {
      line += ' ';
    }
    line += word;
  }
  return lines + line + '\n';
}

}  // namespace seamark::importer
