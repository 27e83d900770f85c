#include "obs/survey_reference.hpp"

#include <cmath>
#include <utility>

namespace seamark::obs {
double survey_reference(Survey& survey, const om::Population& history_end,
                        const om::References& references) {
  constexpr int kMostYears = 10000;
  constexpr double kSettled = 1e-10;
  const om::World& world = *history_end.world;
  om::Population population(world, true);  // It takes no given numbers.
  population.year = history_end.year;
  population.survivors = history_end.survivors;
  om::Fishery fishery(world);
  double biomass = 0.0;
  for (int step = 0; step < kMostYears; ++step) {
    --population.year;  // The last historical year is lived over and over.
    population.advance();
    population.fix_recruits(world.stock_recruit.r0);
    const double before = std::exchange(biomass, population.total.biomass);
    fishery.reset(population.year);
    fishery.harvest().lift_caps(references.msy.f);
    fishery.fish_at_f(population, references.msy.f);
    if (step > world.model.ages && std::abs(biomass - before) <= kSettled * biomass) break;
  }
  const double share = survey.abundance(population, fishery.harvest()) / biomass;
  return survey.index_at(references.bmsy * share) * world.draws(om::Key::Irefbias);
}

}  // namespace seamark::obs
