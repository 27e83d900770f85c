// Fits the model, and measures how well its parameters are known.
#pragma once

#include <optional>
#include <string>

#include "assess/age_model/matrices.hpp"
#include "assess/age_model/model.hpp"
#include "assess/age_model/search.hpp"
#include "core/function_ref.hpp"

namespace seamark::age_model {

struct Fit {
  Model model;  ///< At the point where the search ended.
  Search search;
  double se_log_r0;     ///< From the Hessian if there is one, and otherwise from the information.
  std::string failure;  ///< Why the estimates may not be used, in words for the user; or nothing.
  std::optional<Cholesky> hessian = {};
};

/// The model with its own starting values.
[[nodiscard]] Model cold_start(Specification spec);
/// The model with another's estimates as its start.
[[nodiscard]] Model warm_start(Specification spec, const Model& from);

/// Searches from the model's values. R0 is first raised, if that is needed to supply the catches,
/// and each F is set to take its catch.
[[nodiscard]] Fit fit_from(Model start);

/// Adds the Hessian, by differences of gradients, and fails the fit unless that shows a minimum.
void add_hessian(Fit& fit);

/// Standard errors by the delta method. `outputs` picks the quantities from the stock.
[[nodiscard]] Values standard_errors(const Fit& fit, FunctionRef<Reals(const Trajectory&)> outputs);

}  // namespace seamark::age_model
