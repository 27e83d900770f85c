#include "assess/age_model/taped_objective.hpp"

namespace seamark::age_model {

double TapedObjective::evaluate(std::span<const double> x, std::span<double> gradient) {
  model_.parameters.set_estimates(x);
  Outcome outcome(model_, &tape_);
  residuals_ = std::move(outcome.likelihood.residuals);
  Real objective = outcome.likelihood.objective;
  if (aim_ != nullptr) {
    if (residuals_.size() != aim_->scales.size()) return NAN;
    Reals misses;
    for (std::size_t i = 0; i < residuals_.size(); ++i) {
      residuals_[i].scale = aim_->scales[i];
      if (aim_->scales[i] > 0.0)
        misses.push_back(aim_->scales[i] * (residuals_[i].varying - aim_->targets[i]));
    }
    objective = 0.5 * dot(misses, misses);
  }
  tape_.gradient(objective, gradient);
  return objective.value;
}

bool TapedObjective::renew() {
  Reals scaled;
  for (const Residual& each : residuals_) {
    if (each.scale > 0.0 && each.varying.tape != nullptr)
      scaled.push_back(each.varying * each.scale);
  }
  const std::size_t size = tape_.inputs();
  Values information = cross_product(tape_.jacobian(scaled), size);
  diagonal_.resize(size);
  for (std::size_t i = 0; i < size; ++i) {
    double& own = information[i * size + i];
    diagonal_[i] = own += kRidge + 1e-13 * own;
  }
  factor_ = Cholesky::of(std::move(information), size);
  return factor_.has_value();
}

}  // namespace seamark::age_model
