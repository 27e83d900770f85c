#include "input/import/lowestoft/recruitment.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "core/solvers.hpp"
#include "input/import/text.hpp"
#include "om/recruitment.hpp"

namespace seamark::importer {

/// The tables say nothing of steepness, and such series seldom determine it, so it is a stand-in.
/// R0 is then the one at which the deviations have a mean of 1, as those of the future do:
///
///   mean of ln(R / curve(SSB)) + sd^2 / 2 = 0
void fit_recruitment(const std::vector<double>& ssb, const std::vector<double>& recruits,
                     double unfished_ssb_per_recruit, Assessment& made) {
  constexpr double kSteepness = 0.8;
  constexpr double kReach = 8.0;
  const auto variation = [&](double log_r0) {
    const double r0 = std::exp(log_r0);
    const om::StockRecruit curve{.h = kSteepness, .r0 = r0, .ssb0 = r0 * unfished_ssb_per_recruit};
    std::vector<double> multipliers(recruits.size());
    for (std::size_t y = 0; y < recruits.size(); ++y)
      multipliers[y] = recruits[y] / curve.recruits(ssb[y]);
    return variation_of(multipliers);
  };
  const auto excess = [&](double log_r0) {
    const Variation about = variation(log_r0);
    return about.mean_log + 0.5 * about.sd * about.sd;
  };
  const double usual = variation_of(recruits).mean_log;
  const Root root = find_falling_root(excess, {usual - kReach, usual + kReach, usual, -1.0, 1e-9});
  const double log_r0 = root.found ? root.x : usual;
  if (!root.found) {
    made.remark(Remark::warning,
                "No R0 lets a steepness of 0.8 give the estimated recruitment, so R0 is its "
                "geometric mean. Raise h, or choose another curve.");
  }
  const double r0 = rounded(std::exp(log_r0), 5);
  made.stand_in("stock.h", yaml_number(kSteepness), "The tables have no stock-recruit curve");
  made.stand_in("stock.R0", yaml_number(r0), "Fitted to the estimates, at that steepness");
  made.set("stock.SSB0", rounded(r0 * unfished_ssb_per_recruit, 5),
           "R0 under the future's biology. Change them together.");
  made.set("stock.Perr", rounded(variation(log_r0).sd, 3), "Of the estimates about the curve.");
  made.set("stock.AC", rounded(variation(log_r0).autocorrelation, 3));
}

}  // namespace seamark::importer
