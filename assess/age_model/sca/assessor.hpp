// Fits the SCA preset again and again, as one fishery's data grow.
#pragma once

#include <optional>

#include "assess/age_model/search.hpp"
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
  /// ScaStock for what the specification must be. Throws assess::FitFailure if there is no
  /// estimate.
  [[nodiscard]] ScaFit assess(const Specification& spec);

 private:
  struct Estimates {
    Values leading;  ///< ln R0 and selectivity.
    Values initial;  ///< Deviations by age, and by year.
    Values deviations;
    Values catches;
  };

  [[nodiscard]] ScaFit search(const Specification& spec, std::string& failure);

  std::optional<Estimates> last_;
};

}  // namespace seamark::age_model
