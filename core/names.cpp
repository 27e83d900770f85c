#include "core/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace seamark {
namespace {

/// The fewest insertions, deletions, replacements and swaps of neighbours between two texts.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> before(to.size() + 1);
  std::vector<std::size_t> last(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replace = last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, replace});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    std::swap(before, last);
    std::swap(last, row);
  }
  return last.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

bool holds_text(std::string_view text, std::string_view part) {
  const auto plain = [](std::string_view each) {
    std::string lower = lower_case(each);
    std::replace_if(
        lower.begin(), lower.end(), [](char c) { return c == '_' || c == '-'; }, ' ');
    return lower;
  };
  return plain(text).find(plain(part)) != std::string::npos;
}

std::string nearest_name(std::string_view typed, const std::vector<std::string>& known) {
  typed = typed.substr(0, 100);
  const std::string lower = lower_case(typed);
  // Letter case only breaks ties.
  std::pair<std::size_t, std::size_t> best{std::max<std::size_t>(2, typed.size() / 2) + 1, 0};
  std::string nearest;
  for (const std::string& name : known) {
    const std::pair distance{edit_distance(lower, lower_case(name)), edit_distance(typed, name)};
    if (distance < best) {
      best = distance;
      nearest = name;
    }
  }
  return nearest;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& known) {
  const std::string nearest = nearest_name(typed, known);
  return nearest.empty() ? "" : "; did you mean '" + nearest + "'?";
}

}  // namespace seamark
