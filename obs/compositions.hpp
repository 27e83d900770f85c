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

  /// Counts by age, valid until the next sample of ages.
  std::span<const double> sample_ages(const om::Harvest& harvest, int year);

  /// Counts by bin, valid until the next sample of lengths. Lengths are those at mid-year; within
  /// an age they follow key x selectivity x retention. `weigh` prepares for mean_weight.
  std::span<const double> sample_lengths(const om::Harvest& harvest, int year, bool weigh);

  // Summaries of the last sample of lengths, at the bins' midpoints. NaN if nothing was landed.
  [[nodiscard]] double mean_length() const;
  /// The first fullest bin.
  [[nodiscard]] double modal_length() const;
  /// From the modal bin up.
  [[nodiscard]] double mean_length_above_mode() const;
  /// With weight a L^b.
  [[nodiscard]] double mean_weight() const;

 private:
  /// What one fleet keeps of one group.
  struct Retained {
    const om::Gear* gear = nullptr;
    std::uint64_t revision = 0;
    const om::LengthKey* key = nullptr;  ///< From ages to bins.
    om::LengthKey gathered;              ///< That key, on a fine grid. It includes the gear.
    om::Aligned at_length;  ///< selectivity x retention, or 1 if the key includes them.
    om::Aligned per_death;  ///< The landed share, over the age's mean of at_length.
  };

  /// One kind of sample.
  struct Sample {
    Sample(const om::Draws& draws, om::Key effective, om::Key nominal, int its_cells);
    std::span<const double> draw(int year);

    StreamKey stream;
    double size;
    double trials;
    int cells;
    om::Aligned expected;  ///< Numbers landed, padded.
    om::Aligned counts;    ///< Padded.
  };

  const Retained& retained(const om::Harvest& harvest, int fleet, int group);
  const om::Aligned& bin_weights(int group);
  void expect_lengths(const om::Harvest& harvest, bool weigh);
  [[nodiscard]] std::size_t modal_bin() const;

  const om::World& world_;
  Sample ages_;
  Sample lengths_;
  std::vector<Retained> retained_;
  std::vector<om::Aligned> bin_weight_;  ///< By group; empty until it is wanted.
  om::Aligned midpoints_;
  om::Aligned ones_;
  om::Aligned at_age_;
  om::Aligned part_;
  std::vector<double> by_cell_;
  om::Aligned weights_;  ///< Of the expected landings, by length bin.
};

}  // namespace seamark::obs
