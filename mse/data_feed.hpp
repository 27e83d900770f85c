// What one procedure sees of one simulation, in the form of the plugin interface.
#pragma once

#include <seamark/procedure.h>

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "mse/past/past_feed.hpp"
#include "mse/simulation.hpp"
#include "mse/stated_errors.hpp"
#include "mse/survey_feed.hpp"

namespace seamark::mse {

/// The streams that must be simulated to feed these items.
[[nodiscard]] obs::Streams streams_for(std::uint64_t items);

/// The stream that feeds a yearly item, or an estimate of depletion or abundance.
[[nodiscard]] obs::Stream stream_of(seamark_item item);

/// What the loop knows when it asks for advice.
struct Moment {
  int rows;  ///< The years of data that are shown.
  double previous_tac;
  double previous_effort;
  double true_ssb;
  om::Msy true_msy;
};

/// Shows only the items that were asked for, so that no procedure depends on its neighbours.
class DataFeed {
 public:
  DataFeed(Simulation& simulation, const Procedure& procedure);
  DataFeed(const DataFeed&) = delete;
  DataFeed& operator=(const DataFeed&) = delete;

  /// Valid until the next call.
  const seamark_data& at(const Moment& moment);

 private:
  /// Points the tables of the items with one row at the model's values.
  void lay_out_values();
  void set_values(const Moment& moment);
  /// Shows a copy of the CPUE, in which the gaps that the study's closures make are marked.
  void mark_closures(int rows);

  const Simulation& simulation_;
  std::uint64_t items_;
  std::array<seamark_table, SEAMARK_ITEM_COUNT> tables_{};
  std::array<double, SEAMARK_ITEM_COUNT> values_{};
  std::vector<double> cpue_;
  SurveyFeed surveys_;
  StatedErrors errors_;
  std::optional<PastFeed> past_;
  seamark_data data_;
};

}  // namespace seamark::mse
