#include "assess/fismo/fismo.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// The steady stock of one recruit a year at F0.
FismoState fismo_start(const FismoModel& model, const FismoSettings& settings) {
  FismoState start = model.steady(1.0, settings.f0.value_or(model.biology().m));
  if (!std::isnormal(model.spawners(start)) || !std::isnormal(model.yield(start))) {
    throw FitFailure("the starting F leaves no spawners or no yield");
  }
  return start;
}

/// The curve on which that stock replaces itself: A = S(0) and beta = R0 (1 + alpha) / A.
FismoRecruitment replacing_curve(const FismoModel& model, const FismoState& start) {
  const double alpha = model.biology().alpha;
  const double spawners = model.spawners(start);
  return {alpha, start.numbers.front() * (1.0 + alpha) / spawners, spawners};
}

/// The lowest F within 0..max_f at which the year after `before` yields `wanted`, or NaN.
double f_for_fismo_catch(const FismoModel& model, const FismoState& before, double recruits,
                         double wanted, double max_f) {
  if (wanted == 0.0) return 0.0;
  FismoState trial;
  const auto shortfall = [&](double f) {
    trial = before;
    model.advance(trial, recruits, f);
    return 1.0 - model.yield(trial) / wanted;
  };
  // In the published form a year's yield peaks, at an F of ln 2 or more.
  const bool may_have_peaked = max_f > std::log(2.0) && shortfall(max_f) > 0.0;
  return find_sign_change(shortfall, 0.0,
                          may_have_peaked ? minimise(shortfall, 0.0, max_f, 1e-8) : max_f);
}

/// Fills the fit's years, as far as the catches can be taken.
void follow_fismo_catches(const FismoModel& model, std::span<const double> catches, double start_f,
                          double max_f, FismoFit& fit) {
  FismoState state = model.steady(fit.r0, start_f);
  fit.recruitment.reference = model.spawners(state);
  fit.years.clear();
  for (const double wanted : catches) {
    const double recruits = fit.years.empty() ? fit.r0 : fit.recruitment(model.spawners(state));
    const double f = f_for_fismo_catch(model, state, recruits, wanted, max_f);
    if (std::isnan(f)) return;
    model.advance(state, recruits, f);
    fit.years.push_back(state);
  }
}

double fismo_mean_catch(std::span<const double> catches, int years) {
  if (catches.size() < 3) {
    throw FitFailure("at least 3 years of catch are needed, but there are " +
                     std::to_string(catches.size()));
  }
  if (years < 1 || years > std::ssize(catches)) {
    throw FitFailure("mean_years is " + std::to_string(years) + ", but there are " +
                     std::to_string(catches.size()) + " years of catch");
  }
  for (const double each : catches) {
    if (!(each >= 0.0 && std::isfinite(each))) throw FitFailure("a catch is missing or negative");
  }
  const double mean = std::accumulate(catches.end() - years, catches.end(), 0.0) / years;
  if (mean == 0.0) {
    throw FitFailure("the last " + std::to_string(years) +
                     " catches are all 0, so nothing sets the size of the stock");
  }
  return mean;
}

}  // namespace

FismoMsy fismo_msy(const FismoModel& model, const FismoSettings& settings) {
  constexpr int kAveraged = 5;
  const FismoState start = fismo_start(model, settings);
  const FismoRecruitment recruits = replacing_curve(model, start);
  std::vector<double> yields(kFismoGridSteps + 1);
  FismoState state;
  for (int step = 0; step <= kFismoGridSteps; ++step) {
    state = start;
    for (int year = 1; year <= kFismoProjectedYears; ++year) {
      model.advance(state, recruits(model.spawners(state)), 1.0 * step / kFismoGridSteps);
      if (year > kFismoProjectedYears - kAveraged) yields[step] += model.yield(state) / kAveraged;
    }
  }
  const auto best = std::max_element(yields.begin(), yields.end()) - yields.begin();
  const double f = static_cast<double>(best) / kFismoGridSteps;
  return {f, f / (model.biology().m + f), best <= 1 || best == kFismoGridSteps, yields};
}

FismoFit fit_fismo(const FismoModel& model, const FismoSettings& settings,
                   std::span<const double> catches, std::optional<double> start_f) {
  const double mean = fismo_mean_catch(catches, settings.mean_years);
  const FismoState start = fismo_start(model, settings);
  FismoFit fit{mean, mean / model.yield(start), 0, replacing_curve(model, start), {}};
  if (!(fit.r0 > 1e-100 && fit.r0 < 1e100)) {
    throw FitFailure("the catches and the weights differ too much in scale; check their units");
  }
  for (;; ++fit.restarts, fit.r0 *= 1.05) {
    follow_fismo_catches(model, catches, start_f.value_or(start.f), settings.max_f, fit);
    if (fit.years.size() == catches.size()) return fit;
    if (fit.restarts >= settings.max_restarts) {
      throw FitFailure("no F up to max_F takes catch " + std::to_string(fit.years.size() + 1) +
                       " of " + std::to_string(catches.size()) + ", after " +
                       std::to_string(fit.restarts) +
                       " restarts (max_restarts) that each raised R0 by 5%");
    }
  }
}

std::vector<double> project_fismo(const FismoModel& model, const FismoFit& fit, double f,
                                  std::span<const double> multipliers) {
  FismoState state = fit.years.back();
  std::vector<double> yields;
  for (const double multiplier : multipliers) {
    model.advance(state, multiplier * fit.recruitment(model.spawners(state)), f);
    yields.push_back(model.yield(state));
  }
  return yields;
}

double fismo_alpha(const FismoModel& model, const FismoSettings& settings, double steepness) {
  const double share =
      model.spawners(fismo_start(model, settings)) / model.spawners(model.steady(1.0, 0.0));
  const double surplus = 4.0 * steepness * share - (1.0 - steepness);
  if (!(surplus > 0.0 && steepness <= 1.0)) {
    throw FitFailure("a stock of this steepness cannot sustain the starting F; give alpha");
  }
  return (1.0 - steepness) / surplus;
}

}  // namespace seamark::assess
