// One simulation of an operating model, drawn about a fit.
#pragma once

#include <optional>

#include "assess/age_model/fit.hpp"
#include "core/random.hpp"

namespace seamark::age_model {

/// The lag-1 correlation of the estimated deviations of recruitment, about their mean. It is 0 if
/// there are fewer than three.
[[nodiscard]] double deviation_correlation(const Model& model);

struct DrawSettings {
  bool with_error = true;  ///< Otherwise the draw is the fit itself.
  /// The catches that every draw must take, by fleet and year. If there are none, the fitted
  /// catches are drawn too.
  std::vector<Values> catches = {};
};

/// To first order, the parameters are drawn from the normal with the inverse Hessian. Recruitment
/// after the last estimated deviation is drawn too, going on from it. F is then solved for the
/// catches. There is no model if the draw cannot be fitted, or cannot supply them.
[[nodiscard]] std::optional<Model> draw_about(const Fit& fit, const DrawSettings& settings,
                                              Random& random);

}  // namespace seamark::age_model
