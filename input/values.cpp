#include "input/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/names.hpp"
#include "formats/number_spelling.hpp"

namespace seamark::input {
namespace {

std::nullopt_t expected(std::string_view what, const Node& node, Findings& findings) {
  const bool is_local_number = could_be_number(node.text) && !parse_number(node.text);
  findings.error(node.place,
                 fmt::format("expected {}, but found {}{}", what, node.describe(),
                             is_local_number ? "; write numbers with a decimal point and no "
                                               "thousands separators, and lists in brackets"
                                             : ""));
  return std::nullopt;
}

}  // namespace

std::string describe(const om::Bounds& bounds) {
  std::string text;
  if (std::isfinite(bounds.low)) {
    text = fmt::format("{} {}", bounds.low_excluded ? "above" : "at least", bounds.low);
  }
  if (std::isfinite(bounds.high)) {
    text += fmt::format("{}{} {}", text.empty() ? "" : " and ",
                        bounds.high_excluded ? "below" : "at most", bounds.high);
  }
  return text.empty() ? "any" : text;
}

std::optional<double> read_number(const Node& node, Findings& findings) {
  const std::optional<double> value = parse_number(node.text);
  return value ? value : expected("a finite number", node, findings);
}

std::optional<double> read_number(const Node& node, const om::Bounds& bounds, Findings& findings) {
  const std::optional<double> value = read_number(node, findings);
  if (!value || bounds.holds(*value)) return value;
  findings.error(node.place, fmt::format("must be {}, but is {}", describe(bounds), *value));
  return std::nullopt;
}

std::optional<int> read_whole(const Node& node, const om::Bounds& bounds, Findings& findings) {
  const std::optional<double> value = parse_number(node.text);
  if (!value || *value != std::floor(*value)) return expected("one whole number", node, findings);
  if (!read_number(node, bounds, findings)) return std::nullopt;
  return static_cast<int>(*value);
}

std::optional<bool> read_flag(const Node& node, Findings& findings) {
  if (const auto number = parse_number(node.text); number == 0.0 || number == 1.0)
    return number == 1.0;
  const std::optional<bool> value = parse_flag(node.text);
  return value ? value : expected("true or false", node, findings);
}

std::optional<std::string> read_text(const Node& node, Findings& findings) {
  if (node.is_scalar() && node.text.find('\0') == std::string::npos) return node.text;
  return expected("text", node, findings);
}

std::optional<std::vector<double>> read_numbers(const Node& node, const om::Bounds& bounds,
                                                Findings& findings) {
  if (!node.is_list() && !parse_number(node.text))
    return expected("a list of numbers", node, findings);
  constexpr std::size_t kMostShown = 3;
  std::vector<double> values;
  std::size_t faults = 0;
  Findings unshown;
  for (const Node& entry : node.whole().one_or_many()) {
    if (const auto value = read_number(entry, bounds, faults < kMostShown ? findings : unshown)) {
      values.push_back(*value);
    } else {
      ++faults;
    }
  }
  if (faults > kMostShown) {
    findings.error(node.place, fmt::format("{} of its values are wrong; the first {} are shown",
                                           faults, kMostShown));
  }
  return faults == 0 ? std::optional(values) : std::nullopt;
}

bool expect_map(const Node& node, Findings& findings) {
  if (node.is_map() || node.is_empty()) return true;
  expected("keys with values", node, findings);
  return false;
}

bool expect_list(const Node& node, Findings& findings) {
  if (node.is_list() || node.is_empty()) return true;
  expected("a list", node, findings);
  return false;
}

void reject_unknown_keys(const Node& map, const std::vector<std::string>& known,
                         Findings& findings) {
  for (const Node& entry : map.children) {
    if (std::find(known.begin(), known.end(), entry.name) != known.end()) continue;
    std::string hint = did_you_mean(entry.name, known);
    if (hint.empty()) {
      for (const std::string& name : known)
        hint += (hint.empty() ? "; the keys here are " : ", ") + name;
    }
    // In {why: One, two} the comma ends the text, and "two" becomes a key without a value.
    if (entry.is_empty() && map.find("why") != nullptr) hint = "; put text with commas in quotes";
    findings.error(entry.place, "unknown key" + hint);
  }
}

void read_annotations(const Node& map, std::string& why, bool& stand_in, Findings& findings) {
  if (const Node* node = map.find("why")) why = read_text(*node, findings).value_or("");
  if (const Node* node = map.find("stand_in"))
    stand_in = read_flag(*node, findings).value_or(false);
}

}  // namespace seamark::input
