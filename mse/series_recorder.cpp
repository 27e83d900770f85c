#include "mse/series_recorder.hpp"

#include <algorithm>
#include <limits>

namespace seamark::mse {

SeriesRecorder::SeriesRecorder(results::Block& block, const SeriesFields& fields, int procedure,
                               std::int64_t sim) {
  const auto row = [&](int field) {
    return field < 0 ? std::span<double>() : block.row(field, procedure, sim);
  };
  const auto sums = [&](int field) {
    const std::span<double> values = row(field);
    std::fill(values.begin(), values.end(), 0.0);
    return values;
  };
  ssb_ = row(fields.ssb);
  biomass_ = row(fields.biomass);
  vulnerable_ = row(fields.vulnerable);
  recruits_ = row(fields.recruits);
  removals_ = row(fields.removals);
  landings_ = row(fields.landings);
  f_ = row(fields.f);
  effort_ = row(fields.effort);
  ssb_ssbmsy_ = row(fields.ssb_ssbmsy);
  f_fmsy_ = row(fields.f_fmsy);
  spr_ = row(fields.spr);
  events_ = row(fields.events);
  ssb_by_area_ = row(fields.ssb_by_area);
  landings_by_area_ = row(fields.landings_by_area);
  biomass_by_sex_ = sums(fields.biomass_by_sex);
  landings_by_sex_ = sums(fields.landings_by_sex);
  landings_by_fleet_ = sums(fields.landings_by_fleet);
}

void SeriesRecorder::record(int position, const om::Population& population,
                            const om::Fishery& fishery, double f, double effort, unsigned events) {
  const om::Harvest& harvest = fishery.harvest();
  ssb_[position] = population.total.ssb;
  biomass_[position] = population.total.biomass;
  vulnerable_[position] = fishery.vulnerable();
  recruits_[position] = population.recruits;
  removals_[position] = harvest.total().removals;
  landings_[position] = harvest.total().landings;
  f_[position] = f;
  effort_[position] = effort;
  if (harvest.capped()) events |= results::kFCap;
  if (fishery.shortfall()) events |= results::kShortfall;
  events_[position] = events;

  om::with_shape(population.world->shape, [&](const om::Shape& shape) {
    for (int r = 0; r < shape.areas; ++r) {
      ssb_by_area_[position * shape.areas + r] = population.by_group[r].ssb;
      double in_area = 0.0;
      for (int sex = 0; sex < shape.sexes; ++sex) {
        const int g = sex * shape.areas + r;
        if (shape.sexes > 1) biomass_by_sex_[position * 2 + sex] += population.by_group[g].biomass;
        for (int fleet = 0; fleet < shape.fleets; ++fleet) {
          const double landed = harvest.caught(fleet, g).landings;
          in_area += landed;
          if (shape.sexes > 1) landings_by_sex_[position * 2 + sex] += landed;
          if (shape.fleets > 1) landings_by_fleet_[position * shape.fleets + fleet] += landed;
        }
      }
      landings_by_area_[position * shape.areas + r] = in_area;
    }
  });
}

void SeriesRecorder::record_status(int position, const om::Msy& msy, const om::Msy& headline,
                                   double spr) {
  const double ssbmsy = msy.ssb > 0.0 ? msy.ssb : headline.ssb;
  if (msy.ssb <= 0.0)
    events_[position] = static_cast<unsigned>(events_[position]) | results::kNoMsy;
  ssb_ssbmsy_[position] =
      ssbmsy > 0.0 ? ssb_[position] / ssbmsy : std::numeric_limits<double>::quiet_NaN();
  f_fmsy_[position] = f_[position] / msy.f;
  if (wants_spr()) spr_[position] = spr;
}

int SeriesRecorder::count(results::Event event) const {
  return static_cast<int>(std::count_if(events_.begin(), events_.end(), [&](double events) {
    return (static_cast<unsigned>(events) & event) != 0;
  }));
}

}  // namespace seamark::mse
