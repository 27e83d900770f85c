#include "input/study/model/parameter_forms.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "core/names.hpp"
#include "input/values.hpp"
#include "om/recruitment.hpp"

namespace seamark::input {
namespace {

using Shape = om::Distribution::Shape;

/// The share of a normal that may be cut off without a warning, and the least that must be left.
constexpr double kNegligibleShare = 0.001;

bool expect_pair(const Node& node, std::string_view form, Findings& findings) {
  if (node.is_list() && node.children.size() == 2) return true;
  findings.error(node.place, fmt::format("expected {}, but found {}", form, node.describe()));
  return false;
}

/// A pair's entry, with its faults laid at the pair's own key.
Node end_of_pair(const Node& pair, std::size_t end) {
  Node node = pair.children[end];
  node.place.key = pair.place.key;
  return node;
}

bool expect_ascending(const Node& pair, double low, double high, Findings& findings) {
  if (low <= high) return true;
  findings.error(pair.place, fmt::format("the low end {} is above the high end {}", low, high));
  return false;
}

std::optional<om::Distribution> read_fixed_or_pair(const Node& node, om::Kind kind,
                                                   const om::Bounds& bounds, Findings& findings) {
  if (node.is_scalar()) {
    const std::optional<double> value = read_number(node, bounds, findings);
    return value ? std::optional(fixed_at(*value)) : std::nullopt;
  }
  if (!expect_pair(node, "a number or [low, high]", findings)) return std::nullopt;
  const std::optional<double> low = read_number(end_of_pair(node, 0), bounds, findings);
  if (!low && node.children[0].text == node.children[1].text) return std::nullopt;
  const std::optional<double> high = read_number(end_of_pair(node, 1), bounds, findings);
  if (!low || !high || !expect_ascending(node, *low, *high, findings)) return std::nullopt;
  if (*low == *high) return fixed_at(*low);
  if (kind != om::Kind::log_drawn) return om::Distribution{Shape::uniform, *low, *high};
  if (*low > 0.0) return om::Distribution{Shape::log_uniform, *low, *high};
  findings.error(node.place, "is drawn on the log scale, so the low end must be above 0");
  return std::nullopt;
}

/// Narrows a normal to `within`. An infinite end leaves the key's own bound in place.
bool read_truncation(const Node& within, om::Distribution& normal, Findings& findings) {
  if (!expect_pair(within, "[low, high]", findings)) return false;
  const om::Bounds closed{normal.low, normal.high};
  const auto end = [&](std::size_t i, std::string_view endless, double bound) {
    if (lower_case(within.children[i].text) == endless) return std::optional(bound);
    return read_number(end_of_pair(within, i), closed, findings);
  };
  const std::optional<double> low = end(0, "-.inf", normal.low);
  const std::optional<double> high = end(1, ".inf", normal.high);
  if (!low || !high || !expect_ascending(within, *low, *high, findings)) return false;
  normal.low = *low;
  normal.high = *high;
  return true;
}

/// Phi((high - mean) / sd) - Phi((low - mean) / sd).
double share_kept(const om::Distribution& normal) {
  if (normal.sd == 0.0) return om::Bounds{normal.low, normal.high}.holds(normal.mean) ? 1.0 : 0.0;
  const auto below = [&](double x) {
    return 0.5 * std::erfc((normal.mean - x) / normal.sd / std::numbers::sqrt2);
  };
  return below(normal.high) - below(normal.low);
}

std::optional<om::Distribution> read_normal(const Node& moments, const Node* within,
                                            const om::Bounds& bounds, Findings& findings) {
  if (!expect_pair(moments, "[mean, sd]", findings)) return std::nullopt;
  const auto mean = read_number(moments.children[0], bounds, findings);
  const auto sd = read_number(moments.children[1], {0.0, HUGE_VAL}, findings);
  om::Distribution normal{Shape::normal, bounds.low, bounds.high, mean.value_or(0), sd.value_or(0)};
  const bool truncated = within == nullptr || read_truncation(*within, normal, findings);
  if (!mean || !sd || !truncated) return std::nullopt;
  const double kept = share_kept(normal);
  if (kept < kNegligibleShare) {
    findings.error(moments.place, fmt::format("under 0.1% of this normal lies between {} and {}",
                                              normal.low, normal.high));
    return std::nullopt;
  }
  if (within == nullptr && 1.0 - kept > kNegligibleShare) {
    findings.warn(moments.place,
                  fmt::format("{:.3g}% of this normal is cut off, because the value must be {}; "
                              "state `within` to choose the limits",
                              100.0 * (1.0 - kept), describe(bounds)));
  }
  return normal.sd > 0.0 ? normal : fixed_at(normal.mean);
}

void read_bare_value(const Node& node, om::Kind kind, const om::Bounds& bounds,
                     om::Parameter& parameter, Findings& findings) {
  if (kind == om::Kind::list) {
    const auto list = read_numbers(node, bounds, findings);
    if (list && list->size() >= 2) {
      parameter.list = *list;
    } else if (list) {
      findings.error(node.place, "needs at least two values");
    }
  } else if (kind == om::Kind::flag) {
    if (const auto on = read_flag(node, findings)) parameter.by_group = {fixed_at(*on ? 1 : 0)};
  } else if (kind == om::Kind::integer) {
    if (const auto whole = read_whole(node, bounds, findings)) {
      parameter.by_group = {fixed_at(*whole)};
    }
  } else if (const auto drawn = read_fixed_or_pair(node, kind, bounds, findings)) {
    parameter.by_group = {*drawn};
  }
}

void read_map_form(const Node& map, om::Kind kind, const om::Bounds& bounds,
                   om::Parameter& parameter, Findings& findings) {
  reject_unknown_keys(map, {"value", "normal", "within", "why", "stand_in"}, findings);
  read_annotations(map, parameter.why, parameter.stand_in, findings);
  const Node* value = map.find("value");
  const Node* normal = map.find("normal");
  const Node* within = map.find("within");
  if ((value == nullptr) == (normal == nullptr)) {
    findings.error(map.place, "needs exactly one of `value` and `normal`");
  } else if (value != nullptr) {
    if (within != nullptr) findings.error(within->place, "goes with `normal`, not with `value`");
    read_bare_value(*value, kind, bounds, parameter, findings);
  } else if (kind != om::Kind::drawn && kind != om::Kind::log_drawn) {
    findings.error(normal->place, "this key is the same in all simulations, and cannot be drawn");
  } else if (const auto drawn = read_normal(*normal, within, bounds, findings)) {
    parameter.by_group = {*drawn};
  }
}

}  // namespace

om::Bounds bounds_in(const om::Model& model, om::Key key) {
  om::Bounds bounds = om::declaration(key).bounds;
  if (key == om::Key::h) {
    const om::Parameter& curve = model.parameters[om::Key::SRrel];
    using enum om::RecruitCurve;
    const auto chosen = curve.is_set() ? static_cast<om::RecruitCurve>(curve.whole())
                                       : (curve.stated ? ricker : beverton_holt);
    if (chosen == beverton_holt || chosen == flat_topped || chosen == shepherd) bounds.high = 1.0;
  }
  return bounds;
}

om::Parameter read_parameter(const Node& node, om::Kind kind, const om::Bounds& bounds,
                             Findings& findings) {
  om::Parameter parameter{.stated = true, .place = node.place};
  if (node.is_map()) {
    read_map_form(node, kind, bounds, parameter, findings);
  } else {
    read_bare_value(node, kind, bounds, parameter, findings);
  }
  return parameter;
}

}  // namespace seamark::input
