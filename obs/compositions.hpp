// Samples of ages and lengths from the landings.
#pragma once

#include <span>
#include <vector>

#include "om/harvest.hpp"

namespace seamark::obs {

/// NaN where nothing was landed.
struct LengthSummary {
  double mean;
  double mode;             ///< The midpoint of the first fullest bin.
  double mean_above_mode;  ///< From the modal bin up.
  double mean_weight;      ///< a L^b at the bins' midpoints.
};

/// Each sample is a multinomial of the effective size, scaled to the nominal size. Its stream is
/// keyed by year, so it does not depend on which other samples are taken.
class Sampler {
 public:
  explicit Sampler(const om::World& world);

  void sample_ages(const om::Harvest& harvest, int year, std::span<double> counts);

  /// Lengths are those at mid-year; within an age they follow key x selectivity x retention.
  LengthSummary sample_lengths(const om::Harvest& harvest, int year, std::span<double> counts);

 private:
  /// What one fleet keeps of one group.
  struct Retained {
    const om::Gear* gear = nullptr;
    std::uint64_t revision = 0;
    std::vector<double> at_length;  ///< selectivity x retention
    om::AtAge per_death;            ///< The landed share, over the age's mean of at_length.
  };

  const Retained& retained(const om::Harvest& harvest, int fleet, int group);
  void draw(std::span<const double> weights, om::Key effective, om::Key nominal, int year,
            std::span<double> counts) const;
  void expect_lengths(const om::Harvest& harvest);

  const om::World& world_;
  std::vector<Retained> retained_;
  std::vector<std::vector<double>> bin_weight_;  ///< By group.
  std::vector<double> at_age_;
  std::vector<double> part_;
  std::vector<double> numbers_;  ///< Expected landings by length bin.
  std::vector<double> weights_;  ///< Their weight.
};

}  // namespace seamark::obs
