// The Monte Carlo of Chang et al. (2009): life-history curves refitted to simulated observations.
#pragma once

#include <vector>

#include "assess/draw_summary.hpp"
#include "assess/per_recruit/cohort.hpp"
#include "core/random.hpp"

namespace seamark::assess {

/// How the observations are simulated. An sd is of logarithms, and 0 leaves that curve as it is.
struct CohortErrors {
  double m_sd = 0.0;
  double length_sd = 0.0;
  double weight_sd = 0.0;
  double fecundity_sd = 0.0;
  int maturity_sample = 0;  ///< Animals examined at each length. 0 leaves maturity as it is.
  /// The share by which a refit may move Linf, K, an exponent or the slope of maturity.
  double refit_limit = 0.4;
  std::vector<double> size_lengths;      ///< Where weight and fecundity are observed.
  std::vector<double> maturity_lengths;  ///< Where maturity is observed.
};

struct CohortDraws {
  std::vector<DrawSummary> points;  ///< As reference_points() orders them.
  int redraws = 0;                  ///< Growth curves beyond the limit, which were drawn again.
  int held = 0;                     ///< Draws with an exponent or slope held at the limit.
};

/// Each draw multiplies M and each length at age by a lognormal error of mean 1, and each weight
/// and fecundity by one of median 1. Shares mature are binomial. The curves are refitted by least
/// squares on the natural scale, with t0 fixed. Throws FitFailure if growth cannot be refitted.
[[nodiscard]] CohortDraws draw_reference_points(const CohortBiology& biology,
                                                const CohortErrors& errors, int draws,
                                                StreamKey key);

/// Current F, per year, as a normal distribution.
struct CurrentF {
  double mean;
  double cv;

  /// P(current F > reference). NaN if the reference is.
  [[nodiscard]] double chance_above(double reference) const;
  /// The mean of that over the defined draws of a reference point, taken to be independent.
  [[nodiscard]] double risk(const DrawSummary& reference) const;
};

}  // namespace seamark::assess
