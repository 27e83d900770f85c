#include "assess/catch_curve/checks.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <span>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// From the first age to a length.
struct Survival {
  const Growth& growth;
  double z;
  double first_age;

  double operator()(double length) const { return std::exp(-z * (growth.age(length) - first_age)); }
};

/// The multinomial deviance, 2 sum n ln(n / expected), at the Z that makes it least.
double least_deviance(std::span<const LengthClass> classes, const Growth& growth,
                      bool last_is_open) {
  const double first_age = growth.age(classes.front().low);
  const double span = growth.age(classes.back().high) - first_age;
  const double animals = animals_in(classes);
  const auto deviance = [&](double log_fall) {
    const Survival survival{growth, std::exp(log_fall) / span, first_age};
    const double all = last_is_open ? 1.0 : 1.0 - survival(classes.back().high);
    double sum = 0.0;
    for (const LengthClass& each : classes) {
      const bool is_open = last_is_open && &each == &classes.back();
      const double share = (survival(each.low) - (is_open ? 0.0 : survival(each.high))) / all;
      if (each.count > 0.0) sum += 2 * each.count * std::log(each.count / (animals * share));
    }
    return sum;
  };
  return std::max(deviance(scan_and_minimise(deviance, std::log(1e-3), std::log(100.0), 8)), 0.0);
}

}  // namespace

double plus_group_evidence(const std::vector<LengthClass>& classes, const Growth& growth) {
  constexpr std::size_t kMostClasses = 12;  // Further back, the curve may bend for other reasons.
  if (classes.size() < 4) return 0.0;
  const auto commonest =
      std::max_element(classes.begin(), classes.end() - 1,
                       [](const auto& a, const auto& b) { return a.count < b.count; });
  std::span<const LengthClass> limb(commonest, classes.end());
  if (limb.size() < 4) return 0.0;
  limb = limb.last(std::min(limb.size(), kMostClasses));
  const auto before = limb.first(limb.size() - 1);
  if (animals_in(before) == 0.0) return 0.0;
  const double seen = least_deviance(before, growth, false) / static_cast<double>(limb.size() - 3);
  // Whole counts scatter at least as a random sample does. Others have only their own scatter to go
  // by, which is doubled because it is itself uncertain.
  const double dispersion =
      are_whole(limb) ? std::max(seen, 1.0) : 2 * seen + 1e-9 * animals_in(limb);
  return (least_deviance(limb, growth, false) - least_deviance(limb, growth, true)) / dispersion;
}

double class_width_bias(std::vector<LengthClass> classes, const Growth& growth, double z) {
  const Survival survival{growth, z, growth.age(classes.front().low)};
  for (LengthClass& each : classes) {
    if (each.count > 0.0) each.count = survival(each.low) - survival(each.high);
  }
  return regress_on_age(classes, growth).z - z;
}

CountScatter count_scatter(const std::vector<LengthClass>& classes, const Growth& growth,
                           double animals) {
  const double deviance = least_deviance(classes, growth, false) * animals / animals_in(classes);
  const auto freedom = static_cast<double>(classes.size() - 2);
  if (!std::isfinite(deviance)) return {deviance, 0.0};
  return {deviance / freedom, cdf(complement(boost::math::chi_squared(freedom), deviance))};
}

}  // namespace seamark::assess
