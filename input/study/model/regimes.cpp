// The stock's `regimes`.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "input/study/model/start_year.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

void check_regime_year(int from, const Place& place, const om::Model& model, Findings& findings) {
  const auto first = check_start_year(from, place, "this regime has no effect", model, findings);
  if (!first || from > *first) return;
  findings.error(place, fmt::format("must be a calendar year after the history starts in {}, but "
                                    "is {}. For all years, change the parameter itself",
                                    *first, from));
}

void read_regime(const Node& node, om::Model& model, Findings& findings) {
  if (!expect_map(node, findings)) return;
  std::vector<std::string> shiftable;
  shiftable.reserve(om::kShiftables.size());
  for (const om::Shiftable& quantity : om::kShiftables) shiftable.emplace_back(quantity.key);
  std::vector<std::string> known{"from", "why", "stand_in"};
  known.insert(known.begin() + 1, shiftable.begin(), shiftable.end());
  reject_unknown_keys(node, known, findings);
  const Node* year = node.find("from");
  if (year == nullptr) {
    findings.error(node.place_of("from"), "is missing, as in {from: 2035, recruits: 0.5}");
    return;
  }
  om::Regime regime;
  read_annotations(node, regime.why, regime.stand_in, findings);
  const std::optional<int> from = read_whole(*year, {-9999, 99999}, findings);
  if (!from) return;
  regime.from = *from;
  check_regime_year(*from, year->place, model, findings);
  bool shifts = false;
  for (const om::Shiftable& quantity : om::kShiftables) {
    const Node* given = node.find(quantity.key);
    if (given == nullptr) continue;
    shifts = true;
    regime.series = quantity.series;
    regime.multiplier = read_number(*given, om::kRegimeBounds, findings).value_or(1.0);
    const auto clashes = [&](const om::Regime& other) {
      return other.from == regime.from && other.series == regime.series;
    };
    if (std::ranges::any_of(model.regimes, clashes))
      findings.error(given->place, fmt::format("already has an entry from {}", regime.from));
    model.regimes.push_back(regime);
  }
  if (shifts) return;
  findings.error(node.place, fmt::format("shifts nothing; give {} or {}",
                                         fmt::join(shiftable.begin(), shiftable.end() - 1, ", "),
                                         shiftable.back()));
}

}  // namespace

void read_regimes(const Node& list, om::Model& model, Findings& findings) {
  if (!expect_list(list, findings)) return;
  for (const Node& node : list.children) read_regime(node, model, findings);
  std::ranges::stable_sort(model.regimes, {}, &om::Regime::from);
}

}  // namespace seamark::input
