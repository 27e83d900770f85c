// How the simulations fit a fishery's real data.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"
#include "report/model/portrait.hpp"

namespace seamark::report::describe {

/// One real series. Each of the simulations has a row or a value in the other members.
struct SeriesFit {
  std::string title;
  std::string future_error;  ///< Where it comes from.
  Values observed;           ///< In each historical year. NaN is a gap.
  Histories expected;        ///< On the data's scale.
  Histories residuals;
  Values scale;
  Values sd;
  Values ac;
};

/// A table of the fits, and figures of each series and its residuals.
[[nodiscard]] Html fits_to_data(const om::Model& model, const std::vector<SeriesFit>& fits);

}  // namespace seamark::report::describe
