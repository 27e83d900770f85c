// The yearly data of one simulation: truth in, data out.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "obs/compositions.hpp"
#include "obs/streams.hpp"
#include "om/fishery.hpp"

namespace seamark::obs {

/// Holds a row for every year. History is recorded once; each procedure then writes over the
/// projection's rows, meeting the same errors.
///
///   catch, effort, depletion, abundance   truth x lasting bias x yearly error
///   recruitment                           truth x yearly error
///   indices                               biomass^beta x yearly error, with a historical mean of 1
///   CPUE                                  the same, times that year's relative catchability
class Observer {
 public:
  /// Only the `wanted` streams are ever simulated.
  Observer(const om::World& world, Streams wanted);

  /// Observes the year just fished. `effort` is relative to the last historical year's.
  void record(const om::Population& population, const om::Fishery& fishery, double effort,
              Streams streams);
  /// Scales the indices. Call it once, after the last historical year is recorded.
  void close_history();

  /// One column of the history, without its errors, bias and scale.
  [[nodiscard]] std::vector<double> history_without_error(Stream stream, int column) const;
  /// Replaces that history. Later years are then truth x `scale` x their entry in `errors`.
  void continue_from(Stream stream, int column, std::span<const double> history, double scale,
                     std::span<const double> errors);

  [[nodiscard]] int columns(Stream stream) const { return tables_[stream].columns; }
  /// Year after year. NaN is a missing value.
  [[nodiscard]] const double* values(Stream stream) const { return tables_[stream].values.data(); }
  /// What the index of total biomass would read at this biomass, without error.
  [[nodiscard]] double index_at(double biomass) const;

 private:
  struct Table {
    int columns = 1;
    std::vector<double> values;
    /// What the truth is multiplied by: error and bias, and the scale of an index once it is known.
    std::vector<double> factors;
  };

  void prepare(Stream stream, om::Series errors, double bias = 1.0);
  [[nodiscard]] double hyperstable(double biomass) const;
  void record_cpue(const om::Population& population, const om::Fishery& fishery);
  void set_cpue(int cell);
  void saturate_history();
  void record_samples(int year, const om::Harvest& harvest, Streams streams);

  const om::World& world_;
  int fleet_;  ///< The one whose CPUE is observed.
  double beta_;
  double index_scale_ = 1.0;
  std::array<Table, kStreamCount> tables_;
  // For CPUE, by year and area.
  std::vector<double> met_biomass_;  ///< NaN where the area is closed.
  std::vector<double> area_catch_;
  std::vector<double> loss_per_catch_;  ///< By area: 1 / (q E*).
  std::optional<Sampler> sampler_;
};

}  // namespace seamark::obs
