// The value of information: what a mean score gains if the procedure is chosen once an input x is
// known (EVPPI), or once everything is (EVPI). With y_p the score of procedure p,
//
//   EVPPI = E[max_p E[y_p | x]] - max_p E[y_p],   EVPI = E[max_p y_p] - max_p E[y_p]
//
// The highest of several noisy means is too high. So the simulations are dealt into ten folds, and
// each fold is scored under the choices that the other nine lead to.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "results/scoring/pool.hpp"
#include "results/scoring/sensitivity/bins.hpp"

namespace seamark::results {

/// A procedure's score in each simulation, model after model.
using ScoresOf = std::function<std::vector<double>(std::size_t procedure)>;

/// A choice among procedures, of which one's scores at a time are in memory. A simulation is left
/// out if any candidate's score is NaN there. No score may be infinite.
class Decision {
 public:
  static constexpr std::size_t kFolds = 10;

  Decision(ScoresOf scores, std::vector<std::size_t> candidates, bool higher_is_better,
           const Pool& pool);

  /// Both give NaN if there are fewer than two candidates, or too few simulations.
  [[nodiscard]] const Figure& perfect_information() const { return perfect_; }
  [[nodiscard]] std::vector<Figure> information_values(std::span<const BinnedInput> inputs) const;

 private:
  struct GainSums;
  class Policy;

  /// The scores, signed so that higher is better.
  [[nodiscard]] std::vector<double> merits(std::size_t procedure) const;
  void choose_without_information();

  ScoresOf scores_;
  std::vector<std::size_t> candidates_;
  bool higher_is_better_;
  std::vector<double> weights_;
  std::vector<std::uint8_t> fold_of_;
  std::array<std::size_t, kFolds> usual_choice_{};  ///< By fold, when nothing is known.
  std::vector<double> usual_merits_;                ///< By simulation, under that choice.
  double rounding_ = 0.0;  ///< A difference in mean merit that decides nothing.
  Figure perfect_;
};

}  // namespace seamark::results
