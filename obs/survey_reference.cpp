#include "obs/survey_reference.hpp"

#include <cmath>
#include <utility>

namespace seamark::obs {
namespace {

/// Gives the population the unfished number of recruits, and returns its total biomass.
double hold_recruits(om::Population& population) {
  const om::World& world = *population.world;
  const double* settlement = world.space.settlement(population.year);
  double biomass = 0.0;
  for (int g = 0; g < world.shape.groups; ++g) {
    double* numbers = population.numbers[g];
    numbers[0] = world.stock_recruit.r0 * settlement[world.shape.area_of(g)] / world.shape.sexes;
    biomass += world.kernel.dot(numbers, world.biology.vitals(population.year)[g].weight,
                                population.numbers.count());
  }
  return biomass;
}

}  // namespace

double survey_reference(Survey& survey, const om::Population& history_end,
                        const om::References& references) {
  constexpr int kMostYears = 10000;
  constexpr double kSettled = 1e-10;
  const om::World& world = *history_end.world;
  om::Population population = history_end;
  om::Fishery fishery(world);
  double biomass = 0.0;
  for (int step = 0; step < kMostYears; ++step) {
    --population.year;  // The last historical year is lived over and over.
    population.advance();
    const double before = std::exchange(biomass, hold_recruits(population));
    fishery.reset(population.year);
    fishery.harvest().lift_caps(references.msy.f);
    fishery.fish_at_f(population, references.msy.f);
    if (step > world.model.ages && std::abs(biomass - before) <= kSettled * biomass) break;
  }
  const double share = survey.abundance(population, fishery.harvest()) / biomass;
  return survey.index_at(references.bmsy * share) * world.draws(om::Key::Irefbias);
}

}  // namespace seamark::obs
