// Figures across several operating models, each of which has its own independent simulations.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "results/scoring/averaging.hpp"
#include "results/store/layout.hpp"

namespace seamark::results {

/// How much each model counts. Scores come model after model, the same number from each. A NaN is
/// left out of its own model, which keeps its weight; if a model has only NaNs, so has the pool.
class Pool {
 public:
  /// A study of one model.
  Pool() = default;
  /// The weights sum to 1, or are all 0 if nothing is pooled.
  explicit Pool(std::vector<double> weights) : weights_(std::move(weights)) {}
  explicit Pool(const std::vector<ModelRecord>& models);

  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  /// False for a study of robustness tests alone.
  [[nodiscard]] bool has_weight() const;
  /// The same models, with all the weight on one.
  [[nodiscard]] Pool only(std::size_t model) const;
  /// One model's part of the scores.
  [[nodiscard]] std::span<const double> part(std::span<const double> scores,
                                             std::size_t model) const;

  /// From each model's mean: sum w_m mean_m, with the standard error sqrt(sum w_m^2 se_m^2).
  [[nodiscard]] Figure mean_of(std::span<const Figure> means) const;
  /// As across_simulations() and paired_difference(), which these are when one model has all the
  /// weight.
  [[nodiscard]] Figure across(std::span<const double> scores, const Averaging& how = {}) const;
  [[nodiscard]] Figure difference(std::span<const double> a, std::span<const double> b,
                                  const Averaging& how = {}) const;
  /// Weighted quantiles, without their errors.
  [[nodiscard]] std::vector<double> quantiles(std::span<const double> scores,
                                              const std::vector<double>& probabilities) const;
  /// The values that across() gives for these quantiles, at far less cost than with their errors.
  [[nodiscard]] std::vector<double> quantiles_across(
      std::span<const double> scores, const std::vector<double>& probabilities) const;

 private:
  [[nodiscard]] std::optional<std::size_t> sole_model() const;
  [[nodiscard]] Figure mean(std::span<const double> scores, Scores kind = Scores::amounts) const;
  [[nodiscard]] Figure quantile_leaving_influences(std::vector<double>& scores,
                                                   const Averaging& how) const;

  std::vector<double> weights_{1.0};
};

/// Of one figure for each model, the position of the worst among the robustness tests, or among the
/// other models. An undefined figure is the worst of all, and of equals the first is taken.
[[nodiscard]] std::optional<std::size_t> worst_model(const std::vector<ModelRecord>& models,
                                                     bool robustness,
                                                     std::span<const Figure> figures,
                                                     bool higher_is_better);

}  // namespace seamark::results
