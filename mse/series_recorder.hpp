// Writes one simulation's years into a block of results.
#pragma once

#include <span>

#include "mse/fields.hpp"
#include "om/fishery.hpp"
#include "om/reference_points/references.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

/// The rows of history, or of one procedure's projection. Position 0 is their first year.
class SeriesRecorder {
 public:
  SeriesRecorder(results::Block& block, const SeriesFields& fields, int procedure,
                 std::int64_t sim);

  /// Records the year just fished. `events` are results::Event bits, to which this adds those of
  /// fishing.
  void record(int position, const om::Population& population, const om::Fishery& fishery, double f,
              double effort, unsigned events);
  /// Adds the recorded year's status against its reference points. In a year whose biology is so
  /// poor that the stock could not replace itself, SSBMSY is 0 and any stock would pass for
  /// healthy, so the headline SSBMSY stands in.
  void record_status(int position, const om::Msy& msy, const om::Msy& headline, double spr);

  /// The number of years with this event.
  [[nodiscard]] int count(results::Event event) const;

  [[nodiscard]] bool wants_spr() const { return !spr_.empty(); }

 private:
  std::span<double> ssb_, biomass_, vulnerable_, recruits_, removals_, landings_, f_, effort_;
  std::span<double> ssb_ssbmsy_, f_fmsy_, spr_, events_;
  std::span<double> ssb_by_area_, landings_by_area_;
  std::span<double> biomass_by_sex_, landings_by_sex_, landings_by_fleet_;
};

}  // namespace seamark::mse
