#include "formats/number_spelling.hpp"

#include <array>

#include "formats/cell_text.hpp"

namespace seamark {
namespace {

constexpr std::size_t kLongestNumber = 400;
/// Those that are never a decimal mark: spaces of several widths, and apostrophes.
constexpr auto kGroupSeparators =
    std::to_array<std::string_view>({" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"});

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

}  // namespace

std::string respelled(std::string_view cell, char mark) {
  if (cell.size() > kLongestNumber) return {};
  std::string plain;
  for (const std::string_view sign : {"-", "\u2212", "\u2013", "+"}) {
    if (!cell.starts_with(sign)) continue;
    if (sign != "+") plain = "-";
    cell.remove_prefix(sign.size());
    break;
  }
  const std::string_view lead = take_digits(cell);
  plain += lead;
  if (!lead.empty() && lead.size() <= 3 && lead.front() != '0') {
    std::string_view separator = mark == '.' ? "," : ".";
    for (const std::string_view other : kGroupSeparators) {
      if (cell.starts_with(other)) separator = other;
    }
    while (cell.starts_with(separator)) {
      cell.remove_prefix(separator.size());
      const std::string_view group = take_digits(cell);
      if (group.size() != 3) return {};
      plain += group;
    }
  }
  if (cell.starts_with(mark)) {
    cell.remove_prefix(1);
    plain += '.';
    plain += take_digits(cell);
  }
  if (!cell.empty() && cell.front() != 'e' && cell.front() != 'E') return {};
  plain += cell;
  return plain_number(plain) ? plain : std::string();
}

bool could_be_number(std::string_view cell) {
  return !respelled(cell, '.').empty() || !respelled(cell, ',').empty();
}

}  // namespace seamark
