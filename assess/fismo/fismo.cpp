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

/// The lowest F within 0..max_f at which a year yields `wanted`, or NaN.
double f_for_fismo_catch(const FismoModel& model, const FismoOutlook& year, double wanted,
                         double max_f) {
  if (wanted == 0.0) return 0.0;
  const auto shortfall = [&](double f) { return 1.0 - model.yield(year, f) / wanted; };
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
  fit.years.reserve(catches.size());
  FismoState unfished;
  for (const double wanted : catches) {
    const double recruits = fit.years.empty() ? fit.r0 : fit.recruitment(model.spawners(state));
    unfished = state;
    model.advance(unfished, recruits, 0.0);
    const double f = f_for_fismo_catch(model, model.outlook(unfished), wanted, max_f);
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

/// The yields on the grid of F, each worked out when it is first asked for.
class FismoYields {
 public:
  FismoYields(const FismoModel& model, const FismoSettings& settings)
      : model_(model),
        start_(fismo_start(model, settings)),
        recruits_(replacing_curve(model, start_)) {}

  double at(int step) {
    constexpr int kAveraged = 5;
    if (std::isnan(yields_[step])) {
      yields_[step] = model_.late_yield(start_, recruits_, 1.0 * step / kFismoGridSteps,
                                        kFismoProjectedYears, kAveraged);
    }
    return yields_[step];
  }

  /// The step of the one peak from `low` to `high`.
  int peak_within(int low, int high) {
    while (low < high) {
      const int middle = (low + high) / 2;
      if (at(middle) < at(middle + 1)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  [[nodiscard]] FismoMsy msy_at(int step) const {
    const double f = static_cast<double>(step) / kFismoGridSteps;
    return {f, f / (model_.biology().m + f), step <= 1 || step == kFismoGridSteps, yields_};
  }

 private:
  const FismoModel& model_;
  FismoState start_;
  FismoRecruitment recruits_;
  std::vector<double> yields_ = std::vector<double>(kFismoGridSteps + 1, kNotEstimated);
};

}  // namespace

FismoMsy fismo_msy(const FismoModel& model, const FismoSettings& settings) {
  FismoYields yields(model, settings);
  int best = 0;
  for (int step = 0; step <= kFismoGridSteps; ++step) {
    if (yields.at(step) > yields.at(best)) best = step;
  }
  return yields.msy_at(best);
}

FismoMsy search_fismo_msy(const FismoModel& model, const FismoSettings& settings) {
  // Over 31 years, a stride of 0.025 in F changes survival by about a factor of 2 at most.
  constexpr int kStride = 25;
  FismoYields yields(model, settings);
  int best = 0;
  for (int step = 0; step <= kFismoGridSteps; step += kStride) {
    const int low = std::max(step - kStride, 0);
    const int high = std::min(step + kStride, kFismoGridSteps);
    if (yields.at(step) < std::max(yields.at(low), yields.at(high))) continue;
    const int peak = yields.peak_within(low, high);
    if (yields.at(peak) > yields.at(best)) best = peak;
  }
  return yields.msy_at(best);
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
