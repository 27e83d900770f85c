// Samples of ages and lengths from the landings.
#pragma once

#include <span>
#include <vector>

#include "om/harvest.hpp"

namespace seamark::obs {

/// Each sample is a multinomial of the effective size, scaled to the nominal size. Its stream is
/// keyed by year, so it does not depend on which other samples are taken.
class Sampler {
 public:
  explicit Sampler(const om::World& world);

  void sample_ages(const om::Harvest& harvest, int year, std::span<double> counts);

  /// Lengths are those at mid-year; within an age they follow key x selectivity x retention.
  /// `weigh` prepares for mean_weight.
  void sample_lengths(const om::Harvest& harvest, int year, bool weigh, std::span<double> counts);

  // Summaries of the last sample of lengths, at the bins' midpoints. NaN if nothing was landed.
  [[nodiscard]] double mean_length(std::span<const double> counts, std::size_t first_bin = 0) const;
  /// The first fullest bin.
  [[nodiscard]] double modal_length(std::span<const double> counts) const;
  /// From the modal bin up.
  [[nodiscard]] double mean_length_above_mode(std::span<const double> counts) const;
  /// With weight a L^b.
  [[nodiscard]] double mean_weight(std::span<const double> counts) const;

 private:
  /// What one fleet keeps of one group.
  struct Retained {
    const om::Gear* gear = nullptr;
    std::uint64_t revision = 0;
    std::vector<double> at_length;  ///< selectivity x retention
    om::AtAge per_death;            ///< The landed share, over the age's mean of at_length.
  };

  /// One kind of sample.
  struct Design {
    Design(const om::Draws& draws, om::Key effective, om::Key nominal);
    void draw(std::span<const double> weights, int year, std::span<double> counts) const;

    StreamKey stream;
    double size;
    double trials;
  };

  const Retained& retained(const om::Harvest& harvest, int fleet, int group);
  void expect_lengths(const om::Harvest& harvest, bool weigh);

  const om::World& world_;
  Design ages_;
  Design lengths_;
  std::vector<Retained> retained_;
  std::vector<std::vector<double>> bin_weight_;  ///< By group.
  std::vector<double> at_age_;
  std::vector<double> part_;
  std::vector<double> numbers_;  ///< Expected landings by length bin.
  std::vector<double> weights_;  ///< Their weight.
};

}  // namespace seamark::obs
