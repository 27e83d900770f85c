#include "om/population.hpp"

namespace seamark::om {

Population::Population(const World& its_world)
    : world(&its_world),
      numbers(its_world.model.groups(), its_world.model.ages),
      survivors(numbers),
      by_group(its_world.model.groups()) {}

void Population::start() {
  const Model& model = world->model;
  const int oldest = model.ages - 1;
  year = 0;
  total = {};
  recruits = world->stock_recruit.r0 * world->recruitment[oldest];
  for (int g = 0; g < model.groups(); ++g) {
    for (int a = 1; a <= oldest; ++a) {
      numbers[g][a] = world->stock_recruit.r0 * world->unfished.first_year[g][a] *
                      world->recruitment[oldest - a];
    }
    numbers[g][0] = recruits * world->space.settlement(0)[g % model.areas] / model.sexes;
    const Growth& growth = world->biology.growth(0, g);
    by_group[g] = {kernels().dot(numbers[g], growth.weight.data(), padded(model.ages)),
                   kernels().dot(numbers[g], growth.eggs.data(), padded(model.ages))};
    total.biomass += by_group[g].biomass;
    total.ssb += by_group[g].ssb;
  }
}

void Population::advance() {
  const Model& model = world->model;
  const Space& space = world->space;
  const Kernels& kernel = kernels();
  const int oldest = model.ages - 1;
  const int areas = model.areas;
  ++year;
  total = {};
  const bool plus_group = model.has_plus_group();
  for (int g = 0; g < model.groups(); ++g) {
    if (plus_group) survivors[g][oldest - 1] += survivors[g][oldest];
    survivors[g][oldest] = 0.0;
  }
  for (int first = 0; first < model.groups(); first += areas) {
    const double* shares = space.arrivals.data();
    for (int g = first; g < first + areas; ++g, shares += areas) {
      const Growth& growth = world->biology.growth(year, g);
      by_group[g] = kernel.gather(survivors[first], shares, areas, growth.weight.data(),
                                  growth.eggs.data(), numbers[g], padded(model.ages));
      total.ssb += by_group[g].ssb;
    }
  }
  recruits = world->recruitment[oldest + year] * world->stock_recruit.recruits(total.ssb);
  const double* settlement = space.settlement(year);
  const double per_sex = recruits / model.sexes;
  for (int first = 0; first < model.groups(); first += areas) {
    for (int r = 0; r < areas; ++r) {
      const int g = first + r;
      numbers[g][0] = per_sex * settlement[r];
      by_group[g].biomass += numbers[g][0] * world->biology.growth(year, g).weight[0];
      total.biomass += by_group[g].biomass;
    }
  }
}

}  // namespace seamark::om
