#include "assess/age_model/sca/preset.hpp"

#include <algorithm>
#include <numeric>

#include "assess/age_model/equations.hpp"
#include "assess/optimise.hpp"
#include "core/random.hpp"

namespace seamark::age_model {

Group stated_group(const StatedBiology& biology) {
  const assess::Growth& growth = biology.growth;
  const int ages = biology.max_age + 1;
  if (ages < 3) throw assess::FitFailure("the maximum age must be at least 2");
  if (!(growth.linf > 0.0 && growth.k > 0.0 && growth.weight(biology.max_age) > 0.0))
    throw assess::FitFailure("the growth and weight curves must give weights above 0");
  if (!(biology.l50 > 0.0 && biology.l50 < growth.linf && biology.l95 > 0.0))
    throw assess::FitFailure("L50 must be between 0 and Linf, and L95 above 0");
  const double a50 = std::clamp(growth.age(biology.l50), 1.0, biology.max_age / 2.0);
  // The operating model takes the same length for one that is never reached.
  const double l95 = biology.l95 < growth.linf ? biology.l95 : 0.99 * growth.linf;
  const double a95 = std::max(growth.age(l95), a50 + 0.5);
  Group group{.m_shape = Values(ages, 1.0), .maturity = Values(ages), .weight = Values(ages)};
  for (int a = 0; a < ages; ++a) {
    group.weight[a] = growth.weight(a);
    if (a > 0)
      group.maturity[a] = logistic<double>(a, a50, a95) / logistic<double>(ages - 1, a50, a95);
  }
  return group;
}

Values log_sds(const Values& cvs, double least) {
  Values sds(cvs.size());
  for (std::size_t y = 0; y < cvs.size(); ++y) sds[y] = std::max(log_sd_of_cv(cvs[y]), least);
  return sds;
}

std::vector<Sample> samples_of(const std::vector<Values>& counts, int classes, double largest) {
  std::vector<Sample> samples;
  for (int y = 0; y < std::ssize(counts); ++y) {
    Values shares(classes);
    double total = 0.0;
    for (int i = 0; i < std::ssize(counts[y]); ++i) {
      if (std::isnan(counts[y][i])) continue;
      shares[std::min(i, classes - 1)] += counts[y][i];
      total += counts[y][i];
    }
    if (total <= 0.0) continue;
    for (double& each : shares) each /= total;
    samples.push_back({y, std::min(total, largest), std::move(shares)});
  }
  return samples;
}

void set_informed_deviations(const std::vector<Values>& counts, Specification& spec) {
  const std::vector<Sample> samples = samples_of(counts, spec.ages, HUGE_VAL);
  if (samples.empty()) throw assess::FitFailure("no year has an age sample");
  const int first = samples.front().year + 1;
  const int oldest = spec.ages - 1;
  spec.initial_ages = {1, first <= oldest ? std::min(oldest, oldest + 2 - first) + 1 : 1};
  Values pooled(spec.ages);
  for (const Sample& sample : samples) {
    for (int a = 0; a < spec.ages; ++a) pooled[a] += sample.size * sample.shares[a];
  }
  const int mode = modal_class(samples);
  int dropped = mode;
  while (dropped > 0 && pooled[dropped - 1] > pooled[mode] / 2) --dropped;
  spec.deviation_years = {std::max(1, first - oldest - 1) - 1, spec.years - dropped};
}

Gear logistic_gear() {
  const ByGroup unknown{{{.estimated = true}}};
  return {.form = Gear::Form::logistic_age, .keys = {{"a50", unknown}, {"a95", unknown}}};
}

}  // namespace seamark::age_model
