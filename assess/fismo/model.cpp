#include "assess/fismo/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "assess/lanes.hpp"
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
  const double survival = fished_survival(state, f);
  for (int year = 0; year < biology_.max_age; ++year)
    age_by_a_year(state.numbers, recruits, survival);
  return state;
}

double FismoModel::fished_survival(const FismoState& before, double f) const {
  return std::exp(-biology_.m - (form_ == FismoForm::published ? f : before.f));
}

void FismoModel::age_by_a_year(std::vector<double>& numbers, double recruits,
                               double fished_survival) const {
  const int first_reduced =
      std::max(biology_.capture_age + (form_ == FismoForm::published ? 0 : 1), 2);
  int age = biology_.max_age;
#pragma GCC unroll 4
  for (; age >= first_reduced; --age) numbers[age - 1] = numbers[age - 2] * fished_survival;
  for (; age > 1; --age) numbers[age - 1] = numbers[age - 2] * natural_survival_;
  numbers.front() = recruits;
}

void FismoModel::advance(FismoState& state, double recruits, double f) const {
  age_by_a_year(state.numbers, recruits, fished_survival(state, f));
  state.f = f;
}

double FismoModel::late_yield(FismoState state, const FismoRecruitment& recruits, double f,
                              int years, int averaged) const {
  advance(state, recruits(spawners(state)), f);
  const double survival = fished_survival(state, f);
  double biomass = 0.0;
  for (int year = 2; year <= years; ++year) {
    age_by_a_year(state.numbers, recruits(spawners(state)), survival);
    if (year > years - averaged) biomass += fishable_biomass(state);
  }
  return biomass / averaged * caught_share(f);
}

double FismoModel::spawners(const FismoState& state) const {
  return std::reduce(state.numbers.begin() + biology_.maturity_age - 1, state.numbers.end(), 0.0);
}

double FismoModel::fishable_biomass(const FismoState& state) const {
  const int first = biology_.capture_age - 1;
  return dot(std::span(state.numbers).subspan(first), std::span(weights_).subspan(first));
}

double FismoModel::caught_share(double f, double dying) const {
  return f / (biology_.m + f) * dying;
}

double FismoModel::caught_share(double f) const {
  return caught_share(f, -std::expm1(-biology_.m - f));
}

FismoOutlook FismoModel::outlook(const FismoState& unfished) const {
  const double biomass = fishable_biomass(unfished);
  if (form_ == FismoForm::conventional) return {biomass, 0.0};
  const double recruited =
      biology_.capture_age == 1 ? unfished.numbers.front() * weights_.front() : 0.0;
  return {recruited, biomass - recruited};
}

double FismoModel::yield(const FismoOutlook& outlook, double f) const {
  const double escaping = std::exp(-f);
  // The subtraction loses digits only if hardly any die.
  const double dying =
      biology_.m + f > 0.1 ? 1 - natural_survival_ * escaping : -std::expm1(-biology_.m - f);
  return (outlook.spared + outlook.exposed * escaping) * caught_share(f, dying);
}

double FismoModel::yield(const FismoState& state) const {
  return fishable_biomass(state) * caught_share(state.f);
}

}  // namespace seamark::assess
