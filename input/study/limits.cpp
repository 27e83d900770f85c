#include "input/study/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "input/percentage.hpp"
#include "input/values.hpp"
#include "mse/host/grid.hpp"

namespace seamark::input {
namespace {

template <auto Member>
LimitKey limit_key(const char* name, om::Bounds bounds, const char* meaning) {
  constexpr bool kWhole = !std::is_same_v<decltype(Member), std::optional<double> mse::Limits::*>;
  return {name,
          meaning,
          bounds,
          kWhole,
          [](const mse::Limits& limits) { return std::optional<double>(limits.*Member); },
          [](mse::Limits& limits, double value) {
            limits.*Member = static_cast<std::conditional_t<kWhole, int, double>>(value);
          }};
}

std::vector<double> read_limit_values(const Node& node, const LimitKey& key, Findings& findings) {
  if (node.is_list() && node.children.empty())
    findings.error(node.place, "needs at least one value");
  std::vector<double> values;
  for (const Node& each : node.one_or_many()) {
    const std::optional<double> value =
        key.whole ? std::optional<double>(read_whole(each, key.bounds, findings))
                  : read_number(each, key.bounds, findings);
    if (value) values.push_back(*value);
    if (value > 1.0 && key.name == "max_rise") findings.warn(each.place, as_percentage(*value));
  }
  return values;
}

/// The positions of the named fleets, in rising order.
std::vector<int> read_bound_fleets(const Node& node, const om::Model& model, Findings& findings) {
  std::vector<std::string> names;
  for (const om::Fleet& fleet : model.fleets) names.push_back(fleet.name);
  if (node.is_list() && node.children.empty()) {
    findings.error(node.place,
                   "needs at least one fleet; omit it to apply the advice to all fleets");
  }
  std::vector<int> positions;
  for (const Node& each : node.one_or_many()) {
    const std::optional<std::string> name = read_text(each, findings);
    if (!name) continue;
    const auto found = std::find(names.begin(), names.end(), *name);
    const auto position = static_cast<int>(found - names.begin());
    if (found == names.end()) {
      findings.error(each.place, fmt::format("there is no fleet {}; the study has {}",
                                             each.describe(), fmt::join(names, ", ")));
    } else if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
      findings.error(each.place, fmt::format("{} is named twice", each.describe()));
    } else {
      positions.push_back(position);
    }
  }
  std::sort(positions.begin(), positions.end());
  return positions;
}

}  // namespace

std::vector<LimitKey> limit_keys(const om::Model& model) {
  using L = mse::Limits;
  const bool dated = model.nyears > 0 && model.proyears > 0;
  const om::Bounds any{0, HUGE_VAL};
  const om::Bounds lags{0, dated ? model.nyears - 1.0 : 9999};
  const om::Bounds years =
      dated ? om::Bounds{model.current_year + 1.0, 1.0 * model.current_year + model.proyears}
            : om::Bounds{0, 99999};
  return {
      limit_key<&L::max_rise>(
          "max_rise", any,
          "The largest rise in the TAC or effort, as a share of the previous one."),
      limit_key<&L::max_fall>(
          "max_fall", {0, 1},
          "The largest fall in the TAC or effort, as a share of the previous one."),
      limit_key<&L::min_tac>("min_tac", any, "The lowest TAC. It overrides the limits on change."),
      limit_key<&L::max_tac>("max_tac", any, "The highest TAC. It overrides the limits on change."),
      limit_key<&L::carry_over>(
          "carry_over", {0, 1},
          "The largest share of a year's quota that, if unused, is added to the next year's."),
      limit_key<&L::lag>("lag", lags, "The number of recent years of data that are withheld."),
      limit_key<&L::interval>("interval", {1, 2000},
                              "The procedure's own management interval, in place of the study's."),
      limit_key<&L::start>("start", years, "The calendar year of its first advice.")};
}

std::string conflict_in(const mse::Limits& limits) {
  if (limits.min_tac.value_or(0.0) <= limits.max_tac.value_or(HUGE_VAL)) return "";
  return fmt::format("min_tac ({}) is above max_tac ({})", *limits.min_tac, *limits.max_tac);
}

std::vector<mse::ProcedureEntry> read_limits(const Node& limits, const mse::ProcedureEntry& entry,
                                             const om::Model& model, Findings& findings) {
  std::vector<mse::ProcedureEntry> grid{entry};
  if (!expect_map(limits, findings)) return grid;
  if (const Node* fleets = limits.find("fleets")) {
    grid.front().limits.fleets = read_bound_fleets(*fleets, model, findings);
  }
  std::vector<std::string> names;
  for (const LimitKey& key : limit_keys(model)) {
    names.push_back(key.name);
    const Node* node = limits.find(key.name);
    if (node == nullptr) continue;
    const std::vector<double> values = read_limit_values(*node, key, findings);
    std::vector<mse::ProcedureEntry> wider;
    for (const mse::ProcedureEntry& point : grid) {
      for (const double value : values) {
        key.set(wider.emplace_back(point).limits, value);
        if (!node->is_list()) continue;
        wider.back().name = mse::grid_label(point.name, key.name, value);
        wider.back().grid = entry.name;
      }
    }
    if (!wider.empty()) grid = std::move(wider);
  }
  names.emplace_back("fleets");
  reject_unknown_keys(limits, names, findings);
  for (const mse::ProcedureEntry& point : grid) {
    const std::string conflict = conflict_in(point.limits);
    if (conflict.empty()) continue;
    findings.error(limits.place, conflict);
    break;
  }
  return grid;
}

}  // namespace seamark::input
