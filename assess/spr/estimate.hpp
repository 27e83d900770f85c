// F and the spawning potential ratio (SPR) from the mean weight of the landings.
#pragma once

#include <string>
#include <vector>

#include "assess/spr/model.hpp"

namespace seamark::assess {

/// The highest F that is searched, per year.
inline constexpr double kSprMaxF = 50.0;

/// A model with its outcomes tabulated from F = 0 to kSprMaxF, so that each search is short.
class SprCurve {
 public:
  SprCurve(const SprBiology& biology, double mpa);

  [[nodiscard]] const SprModel& model() const { return model_; }
  /// Throws FitFailure if no F gives this mean weight, or if several do.
  [[nodiscard]] SprPoint at_mean_weight(double mean_weight) const;
  /// Every F that gives it, rising. Throws FitFailure if there is none.
  [[nodiscard]] std::vector<double> rates_for_mean_weight(double mean_weight) const;
  /// Throws FitFailure if no F gives this SPR.
  [[nodiscard]] SprPoint at_spr(double spr) const;

 private:
  [[nodiscard]] std::vector<double> roots_of(double SprPoint::*part, double value,
                                             const std::string& name) const;
  [[nodiscard]] SprPoint solve(double SprPoint::*part, double value, const std::string& name) const;

  SprModel model_;
  std::vector<SprPoint> table_;
};

}  // namespace seamark::assess
