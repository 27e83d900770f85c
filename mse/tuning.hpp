// A study's simulations, conditioned once and projected under one setting after another.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "mse/simulation.hpp"
#include "results/scoring/averaging.hpp"
#include "results/scoring/metrics.hpp"

namespace seamark::mse {

/// How one setting of a procedure did.
struct TuningOutcome {
  std::vector<double> scores;             ///< The metric in each simulation.
  results::Figure figure;                 ///< Pooled, for a set.
  std::vector<results::Figure> by_model;  ///< Empty for a study of one model.
  std::int64_t advice_calls = 0;
  std::int64_t failed_advice = 0;
  /// The shares of calls that gave no valid advice, and of years whose catch could not be taken.
  std::vector<results::Figure> failures;  ///< In each model, and then pooled.
  std::vector<results::Figure> shortfalls;
  std::vector<std::string> messages;  ///< The first failure and the first warning.
};

class TuningFutures {
 public:
  /// Conditions every simulation and observes what `procedure` needs. The study must outlive this.
  /// Throws InputError if the simulations are too many to keep in memory.
  TuningFutures(const Study& study, const Procedure& procedure, int threads);
  TuningFutures(const TuningFutures&) = delete;
  TuningFutures& operator=(const TuningFutures&) = delete;

  /// `procedure` may differ from the constructor's in its arguments alone. The figure is the one
  /// that a run of the study would give.
  [[nodiscard]] TuningOutcome outcome(const Procedure& procedure, const results::Metric& metric);
  /// The same for an unlimited quota.
  [[nodiscard]] TuningOutcome unlimited_outcome(const results::Metric& metric);

 private:
  /// Of the projections that the block holds.
  [[nodiscard]] TuningOutcome scored(const results::Metric& metric) const;

  Fields fields_;
  int threads_;
  results::Block block_;
  std::vector<std::unique_ptr<Simulation>> simulations_;
};

}  // namespace seamark::mse
