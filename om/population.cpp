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
  with_shape(world->shape, [&](const Shape& shape) {
    const Biology& biology = world->biology;
    const Vitals* vitals = biology.vitals(++year);
    for (int first = 0; first < shape.groups; first += shape.areas) {
      world->kernel.age(
          {survivors[first], world->space.arrivals.data(), biology.ages_reached(),
           biology.ages_held(), vitals + first, numbers[first], &by_group[first], shape.areas},
          numbers.count());
    }
    Census sum{.ssb = by_group[0].ssb};
    for (int g = 1; g < shape.groups; ++g) sum.ssb += by_group[g].ssb;
    recruits =
        world->recruitment[world->model.ages - 1 + year] * world->stock_recruit.recruits(sum.ssb);
    const double* settlement = world->space.settlement(year);
    const double sex_share = 1.0 / shape.sexes;
    for (int g = 0; g < shape.groups; ++g) {
      const double settled = recruits * (sex_share * settlement[shape.area_of(g)]);
      numbers[g][0] = settled;
      sum.biomass += by_group[g].biomass += settled * vitals[g].weight[0];
    }
    total = sum;
  });
}

}  // namespace seamark::om
