// A study's simulations, projected under one setting after another.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "mse/simulation.hpp"
#include "results/scoring/averaging.hpp"
#include "results/scoring/metrics.hpp"

namespace seamark::mse {

/// How one setting of a procedure did.
struct TuningOutcome {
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
  /// Conditions as many simulations as fit in `bytes`, and observes what `procedure` needs. The
  /// others are made again for each outcome, which changes no figure. The study must outlive this.
  TuningFutures(const Study& study, const Procedure& procedure, int threads, double bytes);
  TuningFutures(const TuningFutures&) = delete;
  TuningFutures& operator=(const TuningFutures&) = delete;

  /// `procedure` may differ from the constructor's in its arguments alone. The figure is the one
  /// that a run of the study would give.
  [[nodiscard]] TuningOutcome outcome(const Procedure& procedure, const results::Metric& metric);
  /// The same for an unlimited quota.
  [[nodiscard]] TuningOutcome unlimited_outcome(const results::Metric& metric);

  /// How many simulations are in memory.
  [[nodiscard]] std::int64_t kept() const { return std::ssize(simulations_); }

 private:
  using Projector = std::function<void(Simulation&, results::Block&)>;
  [[nodiscard]] TuningOutcome scored(const Projector& projector, const results::Metric& metric);

  const Study& study_;
  Fields fields_;
  obs::Streams streams_;
  int threads_;
  std::vector<std::unique_ptr<Simulation>> simulations_;  ///< The first of the study's.
  results::Block block_;                                  ///< Of those.
};

}  // namespace seamark::mse
