// The performance table: means over simulations, and what conditioning had to do.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "results/scoring/conduct.hpp"
#include "results/scoring/estimate.hpp"
#include "results/scoring/metrics.hpp"
#include "results/store/block.hpp"
#include "results/store/layout.hpp"
#include "results/store/reader.hpp"

namespace seamark::results {

/// A year counts in /events/years_off_mix if the proportions of the fleets change their joint
/// selectivity by more than this at some age.
inline constexpr double kLargeChangeOfMix = 0.2;

/// A column of the performance table.
struct Measure {
  std::string name;
  std::string meaning;
  bool is_trouble = false;     ///< It counts advice that failed or was not carried out.
  bool is_users = false;       ///< The study, or the command line, defined it.
  bool is_probability = true;  ///< Its value lies from 0 to 1.
  bool higher_is_better = false;
  std::string unit;                ///< Empty for a share or a ratio.
  std::optional<double> quantile;  ///< Across simulations, in place of the mean.
  bool is_about_stock = false;     ///< See Metric.

  [[nodiscard]] Scores scores() const { return is_probability ? Scores::shares : Scores::amounts; }
};

[[nodiscard]] Measure measure_of(const Metric& metric);

/// The standard metrics, then failed_advice, shortfall and f_at_cap.
[[nodiscard]] std::vector<Measure> built_in_measures();

/// One of those last three in each simulation.
[[nodiscard]] std::vector<double> trouble_scores(const Reader& reader, const std::string& name,
                                                 int procedure);

/// Each is a mean over simulations.
struct Conditioning {
  Estimate redrawn;             ///< Whether the whole simulation was drawn again.
  Estimate parameters_redrawn;  ///< Whether any of its parameters was drawn again.
  Estimate ever_capped;         ///< Whether F was at the cap in any historical year.
  Estimate last_year_capped;    ///< Whether it was in the last.
  Estimate fmsy_on_bound;       ///< Whether yield was still rising at the highest F searched.
  Estimate without_msy;         ///< Whether SSBMSY was 0 in any projection year.
};

/// That of a set has its estimates and conditioning in `by_model` alone.
struct Summary {
  std::int64_t nsim = 0;
  int last_historical_year = 0;
  int proyears = 0;
  std::vector<std::string> procedures;
  std::vector<Measure> measures;                 ///< The built-in ones.
  std::vector<std::vector<Estimate>> estimates;  ///< By procedure, then measure.
  Conditioning conditioning;
  std::vector<Estimate> crashes;    ///< By procedure: whether its plugin crashed or hung.
  std::vector<Estimate> silences;   ///< By procedure: whether none of its calls gave advice.
  std::vector<ModelRecord> models;  ///< Empty for a study of one model.
  std::vector<Summary> by_model;
  std::vector<Estimate> off_mix = {};  ///< By procedure: whether any year had a mix far from MSY's.
  std::vector<Conduct> conduct = {};   ///< By procedure. Each model of a set has that of the whole.
};

/// Builds a summary from scored blocks, which come in order. Its bits do not depend on their sizes.
class Summariser {
 public:
  explicit Summariser(const Layout& layout);

  /// The fields that its blocks must have.
  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

  void add(const Block& block);

  /// Throws unless every simulation has been added.
  [[nodiscard]] const Summary& summary() const;

 private:
  Summary summary_;
  std::vector<std::string> metric_paths_;
  std::vector<std::string> paths_;
  std::int64_t next_ = 0;
};

[[nodiscard]] Summary summarise(const Reader& reader);

/// Plain sentences on what a reader of the table must also know: redraws, F at the cap in the
/// history, and simulations in which a metric is undefined. Of one model.
[[nodiscard]] std::vector<std::string> caveats(const Summary& summary);

}  // namespace seamark::results
