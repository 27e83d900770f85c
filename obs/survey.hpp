// One simulation's series from one survey.
#pragma once

#include <string>
#include <vector>

#include "om/fishery.hpp"

namespace seamark::obs {

/// This simulation's value of one of a survey's drawn keys, or NaN if the survey lacks the key.
[[nodiscard]] double draw_survey_key(const om::Draws& draws, const om::Survey& survey,
                                     const std::string& key);

/// Holds a value for every year. History is recorded once; each procedure then writes over the
/// projection's values, meeting the same errors.
///
///   B(y) = sum over its areas, sexes and ages of N(a, timing) selectivity(a) counted(a)
///   I(y) = q B(y)^beta exp(sd x(y) - sd^2 / 2)
///
/// x is a standard AR(1) series that runs through every year, surveyed or not. q gives the
/// historical values a mean of 1. With none, q B^beta is 1 in the last historical year. Weights
/// and lengths are those at the start of the year, unless the survey has arrays of its own.
class Survey {
 public:
  /// Both must outlive it.
  Survey(const om::World& world, const om::Survey& specified);

  /// Observes the year just fished.
  void record(const om::Population& population, const om::Harvest& harvest);
  /// Sets q. Call it once, after the last historical year is recorded. Throws InputError if the
  /// survey saw no fish.
  void close_history();

  /// B^beta in each historical year in which the survey is made.
  [[nodiscard]] std::vector<double> history_without_error() const;
  /// Replaces the historical values, q and the yearly errors.
  void continue_from(const std::vector<double>& history, double q, std::vector<double> errors);

  [[nodiscard]] const om::Survey& specified() const { return *specified_; }
  /// Year after year. NaN where the survey is not made.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// By age in the last historical year, of the first sex in its first area.
  [[nodiscard]] const std::vector<double>& last_selectivity() const { return last_selectivity_; }

  /// B, for a population that has just been fished.
  [[nodiscard]] double abundance(const om::Population& population, const om::Harvest& harvest);
  /// What the survey would read at this B, without error.
  [[nodiscard]] double index_at(double abundance) const;

 private:
  /// A curve at length, averaged over each age's lengths in one group.
  struct Selected {
    const om::Growth* growth = nullptr;  ///< That for which it was last worked out.
    std::vector<double> at_length;
    om::AtAge at_age;
  };

  [[nodiscard]] const double* selectivity(int year, int group);
  [[nodiscard]] double counted(const om::Harvest& harvest, int year, int group, int age) const;

  const om::World* world_;
  const om::Survey* specified_;
  const om::GivenArray* given_selectivity_;
  const om::GivenArray* given_weight_;
  double beta_;
  double q_ = 1.0;
  double last_abundance_ = 0.0;     ///< B in the last historical year.
  std::vector<Selected> selected_;  ///< By group. Empty if selectivity is given at age.
  std::vector<double> last_selectivity_;
  std::vector<double> errors_;
  std::vector<double> values_;
};

}  // namespace seamark::obs
