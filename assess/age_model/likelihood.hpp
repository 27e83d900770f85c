// The objective: a negative log-likelihood with penalties, and without its constants.
#pragma once

#include <array>
#include <vector>

#include "assess/age_model/predictions.hpp"

namespace seamark::age_model {

struct IndexFit {
  double q = NAN;
  double sd = NAN;  ///< If it is estimated.
  Values expected;  ///< In every year.
};

struct FleetFit {
  std::vector<Values> ages;  ///< The expected shares of each sample, as are the next.
  std::vector<Values> lengths;
  double length_sd = NAN;  ///< Of Punt and Kennedy's likelihood.
  Values mean_weight;      ///< In every year, if any is observed.
};

/// The information matrix is J'J, where J holds the derivatives of scale x varying.
struct Residual {
  Real varying;
  double scale;
  Part part;
};

class Likelihood {
 public:
  /// `x` and `values` have one entry for each parameter.
  Likelihood(const Predictor& predict, const Parameters& parameters, const Reals& x,
             const Reals& values);

  Real objective;
  std::array<double, kPartCount> parts{};  ///< With their weights.
  /// Their number and order depend only on the data, so some have a scale of 0.
  std::vector<Residual> residuals;
  std::vector<IndexFit> indices;
  std::vector<FleetFit> fleets;

 private:
  void add(Part part, const Real& term);
  void add_residual(Part part, const Real& varying, double scale);
  /// weight (difference / sd)^2 / 2
  void add_normal(Part part, const Real& difference, double sd, double weight = 1.0);
  void add_penalties(const Parameter& parameter, const Real& x, const Real& value);
  void add_catches(const Predictor& predict, int fleet);
  [[nodiscard]] IndexFit add_index(const Predictor& predict, const Index& index);
  [[nodiscard]] FleetFit add_samples(const Predictor& predict, int fleet);
  void add_multinomial(Part part, const Sample& sample, const Reals& expected);
  [[nodiscard]] double add_lognormal_lengths(const std::vector<Sample>& samples,
                                             const std::vector<Reals>& expected);

  std::array<double, kPartCount> weights_;
};

}  // namespace seamark::age_model
