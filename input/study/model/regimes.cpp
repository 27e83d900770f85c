// The stock's `regimes`.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

void check_regime_year(int from, const Place& place, const om::Model& model, Findings& findings) {
  if (!is_dated(model) || model.proyears == 0) return;
  const int first = model.calendar_year(0);
  const int last = model.calendar_year(model.years() - 1);
  if (from <= first) {
    findings.error(place, fmt::format("must be a calendar year after the history starts in {}, "
                                      "but is {}. For all years, change the parameter itself",
                                      first, from));
  } else if (from > last) {
    findings.warn(place, fmt::format("{} is after the projection ends in {}, so this regime has "
                                     "no effect",
                                     from, last));
  }
}

void read_regime(const Node& node, om::Model& model, Findings& findings) {
  if (!expect_map(node, findings)) return;
  reject_unknown_keys(node, {"from", "recruits", "M", "Linf", "K", "why", "stand_in"}, findings);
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
  if (!shifts) findings.error(node.place, "shifts nothing; give recruits, M, Linf or K");
}

}  // namespace

void read_regimes(const Node& list, om::Model& model, Findings& findings) {
  if (!expect_list(list, findings)) return;
  for (const Node& node : list.children) read_regime(node, model, findings);
  std::ranges::stable_sort(model.regimes, {}, &om::Regime::from);
}

}  // namespace seamark::input
