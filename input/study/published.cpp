#include "input/study/published.hpp"

#include <cmath>

#include "input/values.hpp"

namespace seamark::input {
namespace {

/// A number, or {value, fitted, why}.
om::PublishedValue read_published_value(const Node& node, Findings& findings) {
  om::PublishedValue published;
  const Node* value = &node;
  if (node.is_map()) {
    reject_unknown_keys(node, {"value", "fitted", "why"}, findings);
    if (const Node* fitted = node.find("fitted")) {
      published.fitted = read_flag(*fitted, findings).value_or(false);
    }
    if (const Node* why = node.find("why")) published.why = read_text(*why, findings).value_or("");
    value = node.find("value");
  }
  if (value == nullptr) {
    findings.error(node.place_of("value"), "is missing. It is the number that was published.");
  } else {
    published.value = read_number(*value, {0, HUGE_VAL}, findings).value_or(0.0);
  }
  return published;
}

}  // namespace

void read_published(const Node& section, om::Model& model, Findings& findings) {
  if (!expect_map(section, findings)) return;
  std::vector<std::string> known{"RY", "SSB0", "depletion", "MSY", "ssb_ratio"};
  for (const std::string& name : known) {
    if (const Node* node = section.find(name)) {
      model.published.values[name] = read_published_value(*node, findings);
    }
  }
  if (const Node* year = section.find("year")) {
    model.published.year = read_whole(*year, {model.current_year + 2.0, 99999}, findings);
  } else if (section.find("RY") != nullptr || section.find("ssb_ratio") != nullptr) {
    findings.error(section.place_of("year"),
                   "is missing. It is the calendar year that RY and ssb_ratio look ahead to.");
  }
  known.emplace_back("year");
  reject_unknown_keys(section, known, findings);
}

}  // namespace seamark::input
