#include "assess/age_model/growth.hpp"

#include <algorithm>

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

/// The normal probability of each bin. The first and last are open.
Reals bin_probabilities(const Values& edges, const Real& mean, const Real& sd) {
  Reals shares(edges.size() - 1);
  for (std::size_t l = 0; l < shares.size(); ++l) {
    // The nearer tail keeps its digits.
    const double side = edges[l] > mean.value ? -1.0 : 1.0;
    const auto tail = [&](std::size_t edge) -> Real {
      if (edge == 0) return side > 0.0 ? 0.0 : 1.0;
      if (edge == shares.size()) return side > 0.0 ? 1.0 : 0.0;
      return normal_below(side * (edges[edge] - mean) / sd);
    };
    shares[l] = side * (tail(l + 1) - tail(l));
  }
  return shares;
}

/// The operating model's key: the normal density at the cells' midpoints, scaled to sum to 1.
Reals cell_densities(const Values& edges, const Real& mean, const Real& sd) {
  Reals shares(edges.size() - 1);
  if (mean.value <= 0.0) return shares;
  Values z(shares.size());
  double nearest = HUGE_VAL;
  for (std::size_t l = 0; l < z.size(); ++l) {
    z[l] = ((edges[l] + edges[l + 1]) / 2 - mean.value) / sd.value;
    nearest = std::min(nearest, z[l] * z[l]);
  }
  for (std::size_t l = 0; l < z.size(); ++l) {
    const double exponent = (nearest - z[l] * z[l]) / 2;
    if (exponent < -300.0) continue;  // Denormal numbers are slow.
    const double density = std::exp(exponent);
    const double slope = density * z[l] / sd.value;
    shares[l] = derived(density, mean, slope, sd, slope * z[l]);
  }
  return times(shares, 1.0 / sum(shares));
}

struct Sizes {
  Reals weight;
  LengthKey key;
};

/// L = max(0, Linf (1 - exp(-K (age + time - t0)))), with sd LenCV L, and W = a L^b.
Sizes sizes_on_curve(const Specification& spec, const Parameters& parameters, const Reals& values,
                     int g, double time, bool with_key) {
  const auto value = [&](const char* key) { return values[parameters.growth.at(key)[g]]; };
  const Group& group = spec.groups[g];
  Sizes sizes{Reals(spec.ages), {}};
  for (int a = 0; a < spec.ages; ++a) {
    const Real length = value("Linf") * (1.0 - exp(-value("K") * (a + time - value("t0"))));
    if (length.value > 0.0) sizes.weight[a] = group.weight_a * exp(group.weight_b * log(length));
    if (with_key)
      sizes.key.push_back(cell_densities(cell_edges(spec), length, value("LenCV") * length));
  }
  return sizes;
}

void set_sizes(const Specification& spec, const Parameters& parameters, const Reals& values, int g,
               GroupSchedule& own) {
  const Group& group = spec.groups[g];
  const bool selects = std::ranges::any_of(spec.gears, &Gear::is_at_length);
  const bool samples =
      std::ranges::any_of(spec.fleets, [](const Fleet& fleet) { return !fleet.lengths.empty(); });
  if (spec.growth.empty()) {
    own.catch_weight = own.weight = constants(group.weight);
    for (int a = 0; a < spec.ages && (selects || samples); ++a) {
      own.gear_key.push_back(
          group.length[a] > 0.0
              ? bin_probabilities(cell_edges(spec), group.length[a], group.length_sd[a])
              : Reals(cell_edges(spec).size() - 1));
    }
    if (samples) own.sample_key = own.gear_key;
    return;
  }
  const bool pulse = spec.method == CatchMethod::pulse;
  Sizes start = sizes_on_curve(spec, parameters, values, g, 0.0, selects && !pulse);
  Sizes middle = sizes_on_curve(spec, parameters, values, g, 0.5, samples || (selects && pulse));
  own.weight = start.weight;
  own.catch_weight = pulse ? middle.weight : start.weight;
  own.gear_key = pulse ? middle.key : start.key;
  if (samples) own.sample_key = std::move(middle.key);
}

}  // namespace

GroupSchedule group_schedule(const Specification& spec, const Parameters& parameters,
                             const Reals& values, int group) {
  GroupSchedule own;
  own.m = times(constants(spec.groups[group].m_shape), values[parameters.m]);
  Reals survival(spec.ages);
  for (int a = 0; a < spec.ages; ++a) survival[a] = exp(-own.m[a]);
  own.unfished = per_recruit(survival);
  set_sizes(spec, parameters, values, group, own);
  own.eggs = times(own.weight, constants(spec.groups[group].maturity));
  for (const Reals& by_cell : own.sample_key) {
    own.sample_key_by_cell.resize(by_cell.size());
    for (std::size_t l = 0; l < by_cell.size(); ++l)
      own.sample_key_by_cell[l].push_back(by_cell[l]);
  }
  return own;
}

}  // namespace seamark::age_model
