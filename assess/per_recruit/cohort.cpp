#include "assess/per_recruit/cohort.hpp"

#include <cmath>
#include <utility>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

struct SurvivorSum {
  double value = 0.0;
  double slope = 0.0;  ///< With respect to the survival.
};

/// sum over j of amounts[j] survival^j, by Horner's rule.
SurvivorSum over_survivors(const std::vector<double>& amounts, double survival) {
  SurvivorSum sum;
  for (auto amount = amounts.rbegin(); amount != amounts.rend(); ++amount) {
    sum.slope = sum.slope * survival + sum.value;
    sum.value = sum.value * survival + *amount;
  }
  return sum;
}

}  // namespace

double Spawning::mature(double length) const { return 1 / (1 + std::exp(-slope * (length - l50))); }

Cohort::Cohort(const CohortBiology& biology) : m_(biology.m) {
  double alive = 1.0;
  for (int age = 1; age <= biology.max_age; ++age) {
    const double length = biology.growth.length(age);
    double laid = 0.0;
    if (const auto& spawning = biology.spawning; spawning && length > 0.0) {
      laid = spawning->fecundity_a * std::pow(length, spawning->fecundity_b) *
             spawning->mature(length);
    }
    if (length >= biology.capture_length) {
      weights_.push_back(alive * biology.growth.weight(age));
      eggs_.push_back(alive * laid);
    } else {
      eggs_before_capture_ += alive * laid;
      alive *= std::exp(-m_);
    }
  }
}

double Cohort::yield(double f) const {
  const double survival = std::exp(-m_ - f);
  return f / (m_ + f) * (1 - survival) * over_survivors(weights_, survival).value;
}

double Cohort::eggs(double f) const {
  return eggs_before_capture_ + over_survivors(eggs_, std::exp(-m_ - f)).value;
}

// With s = exp(-Z), YPR = (F / Z) (1 - s) B(s), and ds/dF = -s.
double Cohort::yield_slope(double f) const {
  const double z = m_ + f;
  const double s = std::exp(-z);
  const SurvivorSum b = over_survivors(weights_, s);
  return m_ / (z * z) * (1 - s) * b.value + f / z * s * (b.value - (1 - s) * b.slope);
}

double Cohort::f01() const {
  if (!is_fished()) return kNotEstimated;
  const double at_origin = yield_slope(0.0);
  return find_sign_change([&](double f) { return yield_slope(f) / at_origin - 0.1; }, kLeastSoughtF,
                          kMostSoughtF);
}

double Cohort::first_peak() const { return peak_after(kLeastSoughtF); }

double Cohort::peak_after(double start) const {
  constexpr double kStride = 1.05;
  // Steps are even in log Z, the scale on which the slope bends.
  bool is_rising = start == kLeastSoughtF;
  for (double low = start; low < kMostSoughtF;) {
    const double high = std::fmin((m_ + low) * kStride - m_, kMostSoughtF);
    const bool was_rising = std::exchange(is_rising, !(yield_slope(high) < 0.0));
    if (was_rising && !is_rising) {
      return find_sign_change([&](double f) { return yield_slope(f); }, low, high);
    }
    low = high;
  }
  return kNotEstimated;
}

double Cohort::fmax() const {
  if (!(yield_slope(kMostSoughtF) < 0.0)) return kNotEstimated;
  double best = first_peak();
  for (double peak = best; !std::isnan(peak); peak = peak_after(peak)) {
    if (yield(peak) > yield(best)) best = peak;
  }
  return best;
}

double Cohort::f_at_egg_share(double share) const {
  const double unfished = eggs(0.0);
  if (!(unfished > 0.0)) return kNotEstimated;
  return find_sign_change([&](double f) { return eggs(f) / unfished - share; }, kLeastSoughtF,
                          kMostSoughtF);
}

std::vector<double> reference_points(const CohortBiology& biology) {
  const Cohort cohort(biology);
  std::vector<double> points{cohort.f01(), cohort.fmax(), cohort.first_peak()};
  if (biology.spawning) {
    for (const double share : {0.1, 0.2, 0.3, 0.4}) points.push_back(cohort.f_at_egg_share(share));
  }
  return points;
}

}  // namespace seamark::assess
