#include <fmt/format.h>

#include <cmath>

#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"
#include "om/length_grid.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostBins = 2000;
constexpr int kFewBins = 10;

double upper_bound_of(const om::Parameter& parameter) {
  Range range = specified_range(parameter);
  for (const double value : parameter.given) range.cover(value);
  return range.high;
}

/// From 0 in steps of 0.03 top, until top is covered. Nothing is rounded, so the bins are the same
/// in any unit of length.
std::vector<double> default_edges(double top) {
  constexpr int kBins = 34;
  std::vector<double> edges(kBins + 1);
  for (int i = 1; i <= kBins; ++i) edges[i] = 0.03 * top * i;
  return edges;
}

void check_coverage(const om::Model& model, double linf, Findings& findings) {
  const om::Parameter& bins = model.parameters[om::Key::CAL_bins];
  const std::vector<double>& edges = model.bin_edges;
  for (const std::vector<double>& row : model.parameters[om::Series::Linfarray]) {
    for (const double value : row) linf = std::max(linf, value);
  }
  double shift = 1.0;
  for (const om::Regime& regime : model.regimes) {
    if (regime.series == om::Series::Linfarray) shift = std::max(shift, regime.multiplier);
  }
  linf *= shift;
  if (edges.back() < linf) {
    findings.warn(bins.place,
                  fmt::format("the length bins end at {}, but Linf reaches {:.4g}: larger "
                              "fish are selected and measured as if they were smaller",
                              edges.back(), linf));
  }
  // Bins that are centred on whole lengths start half a bin above 0.
  if (edges.front() > std::min(0.01 * linf, edges[1] - edges[0])) {
    findings.warn(bins.place, fmt::format("the length bins start at {}, not 0: smaller fish are "
                                          "selected and measured as if they were larger",
                                          edges.front()));
  }
  if (model.bins() < kFewBins) {
    findings.warn(bins.place, fmt::format("with only {} length bins, selectivity and size limits "
                                          "are coarse; give finer edges",
                                          model.bins()));
  }
}

std::vector<double> read_even_edges(const Node& map, Findings& findings) {
  const auto number = [&](std::string_view key, const om::Bounds& bounds) -> std::optional<double> {
    if (const Node* node = map.find(key)) return read_number(*node, bounds, findings);
    findings.error(map.place_of(key), "is missing, as in {from: 0, to: 180, step: 2}");
    return std::nullopt;
  };
  const std::optional<double> from = number("from", {0, HUGE_VAL});
  const std::optional<double> to = number("to", {from.value_or(0.0), HUGE_VAL, true});
  const std::optional<double> step = number("step", {0, HUGE_VAL, true});
  if (!from || !to || !step) return {};
  const double bins = std::round((*to - *from) / *step);
  if (bins > kMostBins) {
    findings.error(map.place, fmt::format("has more than {} bins", kMostBins));
    return {};
  }
  if (bins < 1.0 || std::abs((*to - *from) / *step - bins) > 1e-6) {
    findings.error(map.place,
                   fmt::format("steps of {} from {} do not end at {}", *step, *from, *to));
    return {};
  }
  std::vector<double> edges;
  edges.reserve(static_cast<std::size_t>(bins) + 1);
  for (int i = 0; i < bins; ++i) edges.push_back(*from + i * *step);
  edges.push_back(*to);
  return edges;
}

}  // namespace

om::Parameter read_bin_edges(const Node& node, Findings& findings) {
  if (node.find("from") == nullptr && node.find("to") == nullptr && node.find("step") == nullptr) {
    return read_parameter(node, om::Kind::list, om::declaration(om::Key::CAL_bins).bounds,
                          findings);
  }
  om::Parameter parameter{.stated = true, .place = node.place};
  reject_unknown_keys(node, {"from", "to", "step", "why", "stand_in"}, findings);
  read_annotations(node, parameter.why, parameter.stand_in, findings);
  parameter.list = read_even_edges(node, findings);
  return parameter;
}

void caution_on_coarse_bins(const om::Model& model, Findings& findings) {
  using om::Key;
  const double cv = reach(entry(model, Key::LenCV)).low;
  for (const om::Fleet& fleet : model.fleets) {
    const om::Parameters& gear = fleet.parameters;
    for (int g = 0; g < model.groups(); ++g) {
      const double unit =
          can_differ(gear[Key::isRel], 0.0) ? reach(entry(model, Key::L50), g).high : 1.0;
      for (const auto& [first, full] :
           {std::pair{Key::LR5, Key::LFR}, {Key::L5, Key::LFS}, {Key::SL50, Key::SL95}}) {
        const Range from = reach(gear[first], g);
        const Range to = reach(gear[full], g);
        const double scale = first == Key::SL50 ? 1.0 : unit;
        const double length = scale * 0.5 * (to.low + to.high);
        const double rise = (length - scale * 0.5 * (from.low + from.high)) *
                            (first == Key::SL50 ? 2.0 : 1.0);  // From 5%.
        // Bins must also follow the spread of lengths within an age.
        const auto width = om::bin_too_wide(model, length, std::min(rise, 2.0 * cv * length));
        if (!width) continue;
        findings.warn(entry(model, Key::CAL_bins).place,
                      fmt::format("bins of width {:g} are too coarse for {} at {:.4g}: selectivity "
                                  "is evaluated at their midpoints, so results depend on where "
                                  "their edges fall. Give bins under {:.2g} wide, or omit CAL_bins",
                                  *width, om::declaration(full).name, length, 0.02 * length));
        return;
      }
    }
  }
}

void set_length_bins(om::Model& model, Findings& findings) {
  const om::Parameter& bins = model.parameters[om::Key::CAL_bins];
  const om::Parameter& linf = model.parameters[om::Key::Linf];
  const om::Parameter& cv = model.parameters[om::Key::LenCV];
  if (does_without_lengths(model)) model.bin_edges = {0.0, 1.0};  // One bin, which is never used.
  if (!linf.is_set() || !cv.is_set() || (bins.stated && !bins.is_set())) return;
  if (bins.list.size() > kMostBins + 1) {
    findings.error(bins.place, fmt::format("has more than {} bins", kMostBins));
    return;
  }
  const double largest = upper_bound_of(linf) * (1.0 + 2.0 * upper_bound_of(cv));
  model.bin_edges = bins.is_set() ? bins.list : default_edges(largest);
  if (!std::isfinite(model.bin_edges.back())) {
    findings.error(linf.place, "Linf (1 + 2 LenCV) is too large to divide into length bins");
  }
  if (bins.is_set()) check_coverage(model, upper_bound_of(linf), findings);
}

}  // namespace seamark::input
