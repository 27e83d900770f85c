#include "om/population.hpp"

#include <cmath>

namespace seamark::om {

Population::Population(const World& its_world, bool never_fished)
    : world(&its_world),
      numbers(its_world.model.groups(), its_world.model.ages),
      survivors(numbers),
      by_group(its_world.model.groups()),
      never_fished_(never_fished),
      given_years_(never_fished ? 0 : its_world.model.array(AgeArray::N_age).years()) {}

void Population::start() {
  const Model& model = world->model;
  const int oldest = model.ages - 1;
  const bool fished = world->fished_start && !never_fished_;
  const AgeRows& equilibrium = fished ? *world->fished_start : world->unfished.first_year;
  double per_r0 = fished ? 0.0 : 1.0;
  for (int g = 0; g < model.groups(); ++g) {
    for (int a = 1; a <= oldest; ++a)
      numbers[g][a] = world->stock_recruit.r0 * equilibrium[g][a] * world->recruitment[oldest - a];
    if (fished) per_r0 += equilibrium[g][0];
  }
  year = 0;
  fix_recruits(world->stock_recruit.r0 * per_r0 * world->recruitment[oldest]);
  if (given_years_ > 0) take_given_numbers();
}

double Population::expected_recruits(double ssb) const {
  return world->recruitment[world->model.ages - 1 + year] * world->stock_recruit.recruits(ssb);
}

void Population::advance() {
  with_shape(world->shape, [&](const Shape& shape) {
    const Biology& biology = world->biology;
    const Space& space = world->space;
    const Vitals* vitals = biology.vitals(++year);
    for (int first = 0; first < shape.groups; first += shape.areas) {
      world->kernel.age(
          {survivors[first], space.arrivals.data(), biology.ages_reached(), biology.ages_held(),
           vitals + first, numbers[first], &by_group[first], shape.areas},
          numbers.count());
    }
    if (!space.by_age.empty()) move_by_age();
    Census sum{.ssb = by_group[0].ssb};
    for (int g = 1; g < shape.groups; ++g) sum.ssb += by_group[g].ssb;
    recruits = expected_recruits(sum.ssb);
    const double* settlement = space.settlement(year);
    for (int g = 0; g < shape.groups; ++g) {
      const double sex_share = shape.sexes == 1 ? 1.0 : space.sex_share[g < shape.areas ? 0 : 1];
      const double settled = recruits * (sex_share * settlement[shape.area_of(g)]);
      numbers[g][0] = settled;
      sum.biomass += by_group[g].biomass += settled * vitals[g].weight[0];
    }
    total = sum;
  });
  recruits_known_ = false;
  if (year < given_years_) take_given_numbers();
}

/// The survivors have aged in place. Their rows are free until the year is fished.
void Population::move_by_age() {
  const Shape& shape = world->shape;
  survivors = numbers;
  for (int g = 0; g < shape.groups; ++g) {
    const int to = shape.area_of(g);
    for (int a = 1; a < world->model.ages; ++a) {
      const double* arrivals = world->space.arrivals_at(g / shape.areas, a);
      double arrived = 0.0;
      for (int from = 0; from < shape.areas; ++from)
        arrived += arrivals[to * shape.areas + from] * survivors[g - to + from][a];
      numbers[g][a] = arrived;
    }
  }
  take_census();
}

/// Groups that were given one table between them divide it as the model expected them to.
void Population::take_given_numbers() {
  const Shape& shape = world->shape;
  const GivenArray& given = world->model.array(AgeArray::N_age);
  const auto share = [&](const AgeRows& model_has, int g, int a) {
    double sum = 0.0;
    for (int other = 0; other < shape.groups; ++other) {
      const bool apart = (given.by_sex && other / shape.areas != g / shape.areas) ||
                         (given.by_area && shape.area_of(other) != shape.area_of(g));
      if (!apart) sum += model_has[other][a];
    }
    return model_has[g][a] / sum;
  };
  expected_ = numbers;
  recruits = 0.0;
  for (int g = 0; g < shape.groups; ++g) {
    const double* row = given.at(world->draws.sim(), g, year);
    for (int a = 0; a < world->model.ages; ++a) {
      double part = share(expected_, g, a);
      if (std::isnan(part)) part = share(world->unfished.first_year, g, 0);
      numbers[g][a] = part * row[a];
    }
    recruits += numbers[g][0];
  }
  recruits_known_ = true;
  take_census();
}

void Population::follow_given_numbers(const Population& other) {
  for (int g = 0; g < world->shape.groups; ++g) {
    for (int a = 1; a < world->model.ages; ++a) {
      if (other.expected_[g][a] > 0.0) numbers[g][a] *= other.numbers[g][a] / other.expected_[g][a];
    }
  }
  take_census();
  recruit_again();
}

void Population::take_census() {
  total = {};
  const Vitals* vitals = world->biology.vitals(year);
  for (int g = 0; g < world->shape.groups; ++g) {
    by_group[g] = {world->kernel.dot(numbers[g], vitals[g].weight, numbers.count()),
                   world->kernel.dot(numbers[g], vitals[g].eggs, numbers.count())};
    total.biomass += by_group[g].biomass;
    total.ssb += by_group[g].ssb;
  }
}

void Population::settle(double number) {
  const Shape& shape = world->shape;
  recruits = number;
  for (int g = 0; g < shape.groups; ++g) {
    numbers[g][0] = recruits * world->space.settlement(year)[shape.area_of(g)] *
                    world->space.sex_share.at(g / shape.areas);
  }
}

void Population::fix_recruits(double number) {
  settle(number);
  recruits_known_ = true;
  take_census();
}

double Population::recruit_again() {
  total.ssb = 0.0;
  for (const Census& group : by_group) total.ssb += group.ssb;
  if (recruits_known_) return 0.0;
  const double before = recruits;
  settle(expected_recruits(total.ssb));
  total.biomass = 0.0;
  for (int g = 0; g < world->shape.groups; ++g) {
    total.biomass += by_group[g].biomass =
        world->kernel.dot(numbers[g], world->biology.vitals(year)[g].weight, numbers.count());
  }
  return recruits == before ? 0.0 : std::abs(recruits - before) / std::max(recruits, before);
}

}  // namespace seamark::om
