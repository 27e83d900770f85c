// A fishery's real data, which a study's procedures see in place of a simulated history.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mse/host/fishery_data.hpp"
#include "obs/streams.hpp"

namespace seamark::mse {

/// One real series, to which each simulation is fitted.
struct RealSeries {
  enum class Kind {
    catches,
    index,        ///< Or effort, or a survey: it has any unit.
    sample,       ///< A summary of the length samples, which have their own error.
    estimate,     ///< Depletion or abundance: one value, for the file's last year.
    composition,  ///< The mean age or length of the counts. It is compared, but never rescaled.
  };

  std::string name;  ///< In the results, such as "cpue_2" or "survey_trawl".
  std::string row;   ///< In the data file.
  Kind kind = Kind::index;
  obs::Stream stream = obs::kIndex;
  int column = 0;
  int survey = -1;             ///< Its position among the model's surveys, in place of a stream.
  std::vector<double> values;  ///< In each of the model's historical years. NaN is a gap.

  [[nodiscard]] bool is_from_samples() const {
    return kind == Kind::sample || kind == Kind::composition;
  }
  /// Whether its residuals can give its future errors.
  [[nodiscard]] bool has_fitted_error() const {
    return kind == Kind::catches || kind == Kind::index;
  }
};

/// It serves every simulation of every model.
struct RealPast {
  std::string file;   ///< For messages.
  FisheryData data;   ///< From the file's first year to CurrentYr, with the model's areas.
  int last_year = 0;  ///< The file's own last calendar year.
  /// For each of the data's surveys, its position among the model's.
  std::vector<int> surveys;
  std::vector<RealSeries> series;

  /// The streams that are fitted.
  [[nodiscard]] obs::Streams streams() const {
    obs::Streams fitted;
    for (const RealSeries& each : series) {
      if (each.survey < 0) fitted.set(each.stream);
    }
    return fitted;
  }
};

}  // namespace seamark::mse
