// A delay-difference model, driven by effort and fitted to catches (Hilborn and Walters 1992).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "assess/life_history.hpp"

namespace seamark::assess {

/// With survival s = exp(-M - q E), and recruits R of weight w at age k,
///
///   C[t]   = B[t] (1 - exp(-q E[t]))
///   B[t+1] = s (alpha N[t] + rho B[t]) + w R[t+1],  N[t+1] = s N[t] + R[t+1]
///   R[t+k] = a S / (1 + b S),  S = B[t] - C[t]
///
/// The stock starts unfished, and a and b follow from UMSY and MSY. As in DLMtool, k is the
/// maturity age rounded up (at most half the maximum age), and w is the weight at age k - 1.
class DelayDifference {
 public:
  struct Stock {
    double umsy;
    double msy;
    double catchability;
    double biomass;    ///< At the start of the year after the data.
    double depletion;  ///< At that time.
  };

  /// Fits lognormal catches, with a beta prior on UMSY of mean 1 - exp(-M/2). Years without catch
  /// drive the model but are not fitted. Effort should average 1. Throws FitFailure.
  DelayDifference(const LifeHistory& life, std::vector<double> catches, std::vector<double> effort,
                  double prior_cv);

  /// The fitted stock; or, given standard normal values, a draw from the normal approximation of
  /// logit UMSY, ln MSY and ln q. Throws FitFailure if there is no such stock.
  [[nodiscard]] Stock stock(const std::array<double, 3>& normals = {}) const;

 private:
  /// Equilibrium biomass per recruit at harvest rate u, and the slope of u times that.
  [[nodiscard]] double per_recruit(double u) const;
  [[nodiscard]] double yield_slope(double u) const;
  /// Also fills ln(observed / predicted catch) by year. The biomass is NaN for impossible values.
  /// `recruits` is room to work in.
  Stock project(std::span<const double> parameters, std::span<double> residuals,
                std::vector<double>& recruits) const;
  void fit(double m, double prior_cv);

  std::vector<double> catches_;
  std::vector<double> effort_;
  double mean_catch_;
  double survival_;
  int delay_;
  double rho_;
  double alpha_;
  double recruit_weight_;
  std::vector<double> estimates_;
  std::vector<double> spread_;
};

}  // namespace seamark::assess
