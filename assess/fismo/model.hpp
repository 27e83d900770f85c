// The age-structured dynamics of FISMO (Chavez 2005, as run by Neilson 2011), in two forms.
#pragma once

#include <vector>

#include "assess/life_history.hpp"

namespace seamark::assess {

/// How the N(y-1, a-1) animals of one year survive to be N(y, a), where Z(a, F) = M + v(a) F.
enum class FismoForm {
  /// By exp(-Z(a, F(y))). The catch is then taken from the survivors, so fishing counts twice.
  published,
  /// By exp(-Z(a-1, F(y-1))).
  conventional
};

/// Ages run from 1 to max_age, with no plus group. Maturity and capture are knife-edged.
struct FismoBiology {
  Growth growth;  ///< Its weights are in the unit of the catch.
  double m;       ///< Natural mortality, per year.
  int max_age;
  int maturity_age;
  int capture_age;
  double alpha;  ///< The spawners that give half the most recruits, as a share of A.
};

/// One year's numbers at age, from age 1, and the F of that year.
struct FismoState {
  std::vector<double> numbers;
  double f = 0.0;
};

/// Beverton-Holt recruitment from the number of spawners S: R = beta A S / (S + alpha A).
struct FismoRecruitment {
  double alpha;
  double beta;
  double reference;  ///< A, a number of spawners.

  [[nodiscard]] double operator()(double spawners) const {
    return spawners > 0.0 ? beta * reference * spawners / (spawners + alpha * reference) : 0.0;
  }
};

/// A year's fishable biomass as it depends on that year's F: B = spared + exposed exp(-F).
struct FismoOutlook {
  double spared;
  double exposed;
};

class FismoModel {
 public:
  /// Throws FitFailure if the biology allows no spawners or no catch.
  FismoModel(const FismoBiology& biology, FismoForm form);

  [[nodiscard]] const FismoBiology& biology() const { return biology_; }

  /// The numbers after so many recruits and this F in every year.
  [[nodiscard]] FismoState steady(double recruits, double f) const;
  /// Moves on to the next year, which has these recruits and this F.
  void advance(FismoState& state, double recruits, double f) const;

  /// S = sum of N over the mature ages.
  [[nodiscard]] double spawners(const FismoState& state) const;
  /// B = sum of N W over the ages that are caught.
  [[nodiscard]] double fishable_biomass(const FismoState& state) const;
  /// The share of those animals that is caught: F / (M + F) (1 - exp(-M - F)).
  [[nodiscard]] double caught_share(double f) const;
  /// Y = B x that share.
  [[nodiscard]] double yield(const FismoState& state) const;

  /// What `advance` would leave of a state, for any F, given what it leaves at F = 0.
  [[nodiscard]] FismoOutlook outlook(const FismoState& unfished) const;
  [[nodiscard]] double yield(const FismoOutlook& outlook, double f) const;

  /// Advances at one F for `years` years, with recruits from the curve. Gives the mean yield of
  /// the last `averaged` of them, which must be fewer.
  [[nodiscard]] double late_yield(FismoState state, const FismoRecruitment& recruits, double f,
                                  int years, int averaged) const;

 private:
  /// The share of the fished ages that survives into a year with this F.
  [[nodiscard]] double fished_survival(const FismoState& before, double f) const;
  void age_by_a_year(std::vector<double>& numbers, double recruits, double fished_survival) const;
  /// The share that is caught at this F, when 1 - exp(-M - F) die.
  [[nodiscard]] double caught_share(double f, double dying) const;

  FismoBiology biology_;
  FismoForm form_;
  std::vector<double> weights_;  ///< From age 1.
  double natural_survival_;
};

}  // namespace seamark::assess
