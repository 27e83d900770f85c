// The share of a score's variance that one input explains alone: its first-order Sobol index,
//
//   S = Var(E[y | x]) / Var(y) = 1 - E[Var(y | x)] / Var(y)
#pragma once

#include <cstdint>
#include <vector>

#include "results/scoring/pool.hpp"
#include "results/scoring/sensitivity.hpp"
#include "results/scoring/sensitivity/bins.hpp"

namespace seamark::results {

/// How one procedure's scores vary between simulations.
class ScoreSpread {
 public:
  enum class State {
    varies,
    rests_on_few,  ///< Fewer than about five simulations give nearly all the variance.
    constant,
    too_few,  ///< See simulation_weights().
    infinite  ///< Some score is.
  };

  /// The scores come model after model, and may be NaN. Every model has a weight above 0.
  ScoreSpread(std::vector<double> scores, const Pool& pool);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] std::int64_t undefined() const { return undefined_; }

  /// The share is NaN unless the scores vary, and there is no curve if they are too few or
  /// infinite.
  [[nodiscard]] InputEffect effect_of(const BinnedInput& input) const;

 private:
  struct Sums;
  struct Fit;

  /// The means of a `wider` fit serve as centres.
  [[nodiscard]] static Fit fit(const BinnedInput& input, const std::vector<Sums>& bins,
                               double ranges, const Fit* wider = nullptr);
  [[nodiscard]] double chance_variance(const Fit& fit, double fewer_ranges) const;
  [[nodiscard]] Figure share(const BinnedInput& input, const std::vector<Sums>& bins) const;
  [[nodiscard]] double share_error(const BinnedInput& input, const Fit& fit) const;
  [[nodiscard]] std::vector<CurvePoint> curve(const BinnedInput& input,
                                              const std::vector<Sums>& bins) const;

  std::vector<double> weights_;     ///< u, which sum to 1.
  std::vector<double> deviations_;  ///< d = y - mean, or 0 where y is undefined.
  std::size_t models_;
  std::int64_t count_ = 0;
  std::int64_t undefined_ = 0;
  double mean_ = 0.0;
  double variance_ = 0.0;
  double effective_count_ = 0.0;  ///< 1 / sum u^2.
  State state_ = State::too_few;
};

}  // namespace seamark::results
