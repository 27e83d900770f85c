#include "assess/fismo/model.hpp"

#include <cmath>
#include <numeric>

#include "assess/optimise.hpp"

namespace seamark::assess {

FismoModel::FismoModel(const FismoBiology& biology, FismoForm form)
    : biology_(biology), form_(form), natural_survival_(std::exp(-biology.m)) {
  if (!(biology.m > 0.0)) throw FitFailure("M must be above 0");
  if (biology.maturity_age < 1 || biology.maturity_age > biology.max_age) {
    throw FitFailure("the age at maturity must be from 1 to the maximum age");
  }
  if (biology.capture_age < 1 || biology.capture_age > biology.max_age) {
    throw FitFailure("the age at capture must be from 1 to the maximum age");
  }
  for (int age = 1; age <= biology.max_age; ++age) weights_.push_back(biology.growth.weight(age));
  const FismoState unfished = steady(1.0, 0.0);
  if (!std::isnormal(fishable_biomass(unfished)) || fishable_biomass(unfished) < 0.0) {
    throw FitFailure("growth and M leave no usable weight at the ages that are caught");
  }
  if (!std::isnormal(spawners(unfished))) throw FitFailure("M leaves no animal to mature");
}

FismoState FismoModel::steady(double recruits, double f) const {
  FismoState state{std::vector<double>(weights_.size()), f};
  for (int year = 0; year < biology_.max_age; ++year) advance(state, recruits, f);
  return state;
}

void FismoModel::advance(FismoState& state, double recruits, double f) const {
  const bool published = form_ == FismoForm::published;
  const double fished_survival = std::exp(-biology_.m - (published ? f : state.f));
  const int first_reduced = biology_.capture_age + (published ? 0 : 1);
  for (int age = biology_.max_age; age > 1; --age) {
    state.numbers[age - 1] =
        state.numbers[age - 2] * (age >= first_reduced ? fished_survival : natural_survival_);
  }
  state.numbers.front() = recruits;
  state.f = f;
}

double FismoModel::spawners(const FismoState& state) const {
  return std::accumulate(state.numbers.begin() + biology_.maturity_age - 1, state.numbers.end(),
                         0.0);
}

double FismoModel::fishable_biomass(const FismoState& state) const {
  const int first = biology_.capture_age - 1;
  return std::inner_product(state.numbers.begin() + first, state.numbers.end(),
                            weights_.begin() + first, 0.0);
}

double FismoModel::caught_share(double f) const {
  return f / (biology_.m + f) * -std::expm1(-biology_.m - f);
}

double FismoModel::yield(const FismoState& state) const {
  return fishable_biomass(state) * caught_share(state.f);
}

}  // namespace seamark::assess
