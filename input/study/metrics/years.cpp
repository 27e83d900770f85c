// The years that a metric covers.
#include <fmt/format.h>

#include <cmath>

#include "input/study/metrics/parts.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// 11, [11, 50] or 11-50, as written.
std::optional<results::Years> written_years(const Node& node) {
  std::string first = node.text;
  std::string last = node.text;
  if (node.is_list() && node.children.size() == 2) {
    first = node.children.front().text;
    last = node.children.back().text;
  } else if (const std::size_t dash = node.text.find('-', 1); dash != std::string::npos) {
    first = node.text.substr(0, dash);
    last = node.text.substr(dash + 1);
  }
  const auto whole = [](const std::string& text) -> std::optional<int> {
    const std::optional<double> value = parse_number(text);
    if (!value || *value != std::floor(*value) || std::abs(*value) > 1e9) return std::nullopt;
    return static_cast<int>(*value);
  };
  const std::optional<int> from = whole(first);
  const std::optional<int> to = whole(last);
  if (!from || !to) return std::nullopt;
  return results::Years{*from, *to};
}

/// As positions from 1.
std::optional<results::Years> read_year_range(const Node& node, const std::vector<int>& calendar,
                                              Findings& findings) {
  const std::optional<results::Years> written = written_years(node);
  if (!written) {
    findings.error(node.place, "expected a year or [first, last], but found " + node.describe());
    return std::nullopt;
  }
  const auto proyears = static_cast<int>(calendar.size());
  // `years` takes calendar years too, unless one of them could be mistaken for a position.
  const auto position = [&](int year) {
    if (node.name == "calendar_years" || (calendar.front() > proyears && year > proyears)) {
      return year - calendar.front() + 1;
    }
    return year < 0 ? proyears + 1 + year : year;
  };
  const results::Years years{position(written->first), position(written->last)};
  if (std::min(years.first, years.last) < 1 || std::max(years.first, years.last) > proyears) {
    findings.error(node.place, fmt::format("must lie within the projection, which has years 1-{} "
                                           "(calendar_years {}-{})",
                                           proyears, calendar.front(), calendar.back()));
    return std::nullopt;
  }
  if (years.first <= years.last) return years;
  findings.error(node.place, "the first year comes after the last");
  return std::nullopt;
}

}  // namespace

YearsReading read_metric_years(const Node& entry, const results::Layout& layout, bool only_last,
                               Findings& findings) {
  const std::vector<int>& calendar = layout.projection_years;
  if (calendar.empty()) return {{1, 2}};  // proyears is at fault, and has its own message.
  const Node* node = entry.find("years");
  if (const Node* other = entry.find("calendar_years")) {
    if (node != nullptr) findings.error(other->place, "give this or `years`, not both");
    node = other;
  }
  results::Years years{1, static_cast<int>(calendar.size())};
  if (node != nullptr) years = read_year_range(*node, calendar, findings).value_or(years);
  if (only_last) years.first = years.last;
  const int first = calendar[years.first - 1];
  const int last = calendar[years.last - 1];
  return {years, first == last ? std::to_string(first) : fmt::format("{}-{}", first, last)};
}

}  // namespace seamark::input
