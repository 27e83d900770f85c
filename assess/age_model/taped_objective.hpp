// The general model's objective, with its derivatives from the tape.
#pragma once

#include <optional>

#include "assess/age_model/matrices.hpp"
#include "assess/age_model/model.hpp"
#include "assess/age_model/search.hpp"

namespace seamark::age_model {

/// A value and a scale for each of the likelihood's residuals.
struct Aim {
  Values targets;
  Values scales;
};

class TapedObjective : public Objective {
 public:
  /// It sets the model's estimates. With an aim, the objective is not the likelihood, but the sum
  /// of (scale (residual - target))^2 / 2.
  explicit TapedObjective(Model& model, const Aim* aim = nullptr) : model_(model), aim_(aim) {}

  double evaluate(std::span<const double> x, std::span<double> gradient) override;
  bool renew() override;
  void solve(std::span<double> v) override {
    if (factor_) factor_->solve(v);
  }

  [[nodiscard]] const std::optional<Cholesky>& factor() const { return factor_; }
  [[nodiscard]] const Values& diagonal() const { return diagonal_; }

 private:
  Model& model_;
  const Aim* aim_;
  Tape tape_;
  std::vector<Residual> residuals_;
  Values diagonal_;
  std::optional<Cholesky> factor_;
};

}  // namespace seamark::age_model
