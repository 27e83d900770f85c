// Fits the SCA preset again and again, as one fishery's data grow.
#pragma once

#include <optional>

#include "assess/age_model/fit.hpp"
#include "assess/age_model/yield.hpp"

namespace seamark::age_model {

struct ScaFit {
  Search search;
  double se_log_r0;
  double last_f;  ///< In the last year of data.
  Standing standing;
};

class Assessor {
 public:
  /// Starts from the last fit that succeeded, and failing that from its own starting values. See
  /// ScaStock for what the specification must be, except that its index may be of any kind: one
  /// that is not of total biomass at the start of the year takes the general model, which is
  /// slower. Throws assess::FitFailure if there is no estimate.
  [[nodiscard]] ScaFit assess(const Specification& spec);

 private:
  struct Estimates {
    Values leading;  ///< ln R0 and selectivity.
    Values initial;  ///< Deviations by age, and by year.
    Values deviations;
    Values catches;
  };

  [[nodiscard]] ScaFit search(const Specification& spec, std::string& failure);

  [[nodiscard]] ScaFit search_general(const Specification& spec, std::string& failure);

  std::optional<Estimates> last_;
  std::optional<Model> last_general_;
};

}  // namespace seamark::age_model
