#include "assess/age_model/sca/stock.hpp"

#include <algorithm>

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {

using Eigen::ArrayXd;
using Eigen::ArrayXXd;

ScaStock::ScaStock(const Specification& specified)
    : spec(specified),
      initial_at(spec.ages, kNone),
      deviation_at(spec.years + 1, kNone),
      f_at(spec.years, kNone),
      weight(ArrayXd::Map(spec.groups[0].weight.data(), spec.ages)),
      eggs(weight * ArrayXd::Map(spec.groups[0].maturity.data(), spec.ages)),
      levers(spec.ages, 3),
      numbers(spec.ages, spec.years + 1),
      unfished_(
          ArrayXd::Map(per_recruit(Values(spec.ages, std::exp(-spec.m.value))).data(), spec.ages)),
      selected_(spec.ages),
      counts_(ArrayXXd::Zero(spec.ages, spec.years)),
      survival_(spec.ages, spec.years) {
  for (ArrayXd* yearly :
       {&sample_size, &catch_precision, &index_precision, &f, &log_catch_, &log_index_})
    yearly->setZero(spec.years);
  for (ArrayXd* yearly : {&ssb, &recruit_slope, &entrants}) yearly->setZero(spec.years + 1);
  for (int a = spec.initial_ages.first; a < spec.initial_ages.end; ++a) initial_at[a] = size++;
  for (int y = spec.deviation_years.first; y < spec.deviation_years.end; ++y)
    deviation_at[y] = size++;
  const Fleet& fleet = spec.fleets[0];
  const Observations& index = spec.indices[0].observed;
  const std::vector<bool> fished = fleet.years_fished();
  for (int y = 0; y < spec.years; ++y) {
    if (index.has(y)) {
      log_index_[y] = std::log(index.values[y]);
      index_precision[y] = 1.0 / (index.sd[y] * index.sd[y]);
    }
    if (!fished[y]) continue;
    f_at[y] = size++;
    log_catch_[y] = std::log(fleet.catches.values[y]);
    catch_precision[y] = 1.0 / (fleet.catches.sd[y] * fleet.catches.sd[y]);
  }
  for (const Sample& sample : fleet.ages) {
    sample_size[sample.year] = sample.size;
    counts_.col(sample.year) = sample.size * ArrayXd::Map(sample.shares.data(), spec.ages);
  }
}

double ScaStock::multiplier(std::span<const double> x, int position) const {
  return position == kNone ? 1.0 : std::exp(x[position] - spec.sigma_r * spec.sigma_r / 2);
}

/// Selectivity, and the first year's numbers.
void ScaStock::start(std::span<const double> x) {
  const int oldest = spec.ages - 1;
  const double share = expit(x[kA95]);
  const double a95 = kLatestA95 * oldest * share;
  const double gap = std::exp(x[kGap]);
  for (int a = 0; a <= oldest; ++a) {
    selected_[a] = logistic<double>(a, a95 - gap, a95);
    const double slope = -kLn19 / gap * (1.0 - selected_[a]);
    levers.row(a) << 1.0, slope * a95 * (1.0 - share), slope * (a - a95);
  }
  selected_ /= double{selected_[oldest]};
  levers.rightCols<2>().rowwise() -= levers.row(oldest).tail<2>().eval();
  r0_ = std::exp(x[kLogR0]);
  ssb0_ = r0_ * (unfished_ * eggs).sum();
  for (int a = 0; a <= oldest; ++a)
    numbers(a, 0) = r0_ * unfished_[a] * multiplier(x, a == 0 ? deviation_at[0] : initial_at[a]);
  ssb[0] = (numbers.col(0) * eggs).sum();
}

/// The numbers at the start of the year after this one.
void ScaStock::advance(std::span<const double> x, int year) {
  const int oldest = spec.ages - 1;
  auto next = numbers.col(year + 1);
  next.tail(oldest) = numbers.col(year).head(oldest) * survival_.col(year).head(oldest);
  const double entering = next[oldest];
  next[oldest] += numbers(oldest, year) * survival_(oldest, year);
  entrants[year + 1] = entering / next[oldest];
  ssb[year + 1] = (next.tail(oldest) * eggs.tail(oldest)).sum();
  const double h = spec.h.value;
  const double depletion = ssb[year + 1] / ssb0_;
  const double relative = relative_recruits(false, h, depletion);
  recruit_slope[year + 1] = relative * (1.0 - h) / (4.0 * h * depletion);
  next[0] = r0_ * relative * multiplier(x, deviation_at[year + 1]);
}

double ScaStock::match_catches(std::span<double> x, const Values& catches) {
  constexpr int kMostSteps = 20;
  constexpr double kCloseEnough = 1e-3;
  start(x);
  double heaviest = 0.0;
  ArrayXd z;
  ArrayXd mean;
  ArrayXd vulnerable;
  for (int y = 0; y < spec.years; ++y) {
    vulnerable = numbers.col(y) * selected_ * weight;
    const double wanted = f_at[y] == kNone ? 0.0 : catches[y];
    double rate = std::min(wanted / vulnerable.sum() * std::exp(spec.m.value / 2), 1.0);
    for (int step = 0; step < kMostSteps; ++step) {
      z = spec.m.value + rate * selected_;
      survival_.col(y) = (-z).exp();
      mean = (1.0 - survival_.col(y)) / z;
      const double exposure = (vulnerable * mean).sum();
      const double shortfall = wanted - rate * exposure;
      if (std::abs(shortfall) <= kCloseEnough * wanted) break;
      if (rate == spec.max_f && shortfall > 0.0) {
        heaviest = HUGE_VAL;
        break;
      }
      const double slope =
          exposure + rate * (vulnerable * selected_ * (survival_.col(y) - mean) / z).sum();
      rate = std::fmin(std::max(rate + shortfall / slope, rate / 10), spec.max_f);
    }
    heaviest = std::max(heaviest, rate);
    if (f_at[y] != kNone) x[f_at[y]] = std::log(rate);
    advance(x, y);
  }
  return -std::expm1(-heaviest);
}

void ScaStock::run(std::span<const double> x) {
  start(x);
  for (int y = 0; y < spec.years; ++y) f[y] = f_at[y] == kNone ? 0.0 : std::exp(x[f_at[y]]);
  fishing = (selected_.matrix() * f.matrix().transpose()).array();
  survival_ = (-spec.m.value - fishing).exp();
  mean_survival_ = (1.0 - survival_) / (spec.m.value + fishing);
  elasticity = 1.0 + fishing * (survival_ - mean_survival_) / (1.0 - survival_);
  for (int y = 0; y < spec.years; ++y) advance(x, y);
  const auto past = numbers.leftCols(spec.years);
  exposed = (past * mean_survival_).colwise() * selected_;
  exposed_number = exposed.colwise().sum();
  exposed_weight = (exposed.colwise() * weight).colwise().sum();
  biomass = (past.colwise() * weight).colwise().sum();
}

/// The data's part of the objective. Its gradient comes from one sweep back through the years, in
/// which `adjoint` is the derivative by ln N at each age.
double ScaStock::add_data(std::span<double> gradient) {
  const int oldest = spec.ages - 1;
  ArrayXd index_error = log_index_ - biomass.log();
  index_error -= (index_precision * index_error).sum() / index_precision.sum();
  double value = (index_precision * index_error.square()).sum() / 2 +
                 (sample_size * exposed_number.log()).sum();
  ArrayXd adjoint = ArrayXd::Zero(spec.ages);
  ArrayXd by_catch(spec.ages);
  ArrayXd by_fishing(spec.ages);
  ArrayXd by_selectivity = ArrayXd::Zero(spec.ages);
  for (int y = spec.years - 1; y >= 0; --y) {
    const double by_recruits = adjoint[0];
    if (deviation_at[y + 1] != kNone) gradient[deviation_at[y + 1]] += by_recruits;
    gradient[kLogR0] += by_recruits * (1.0 - recruit_slope[y + 1]);
    adjoint += by_recruits * recruit_slope[y + 1] / ssb[y + 1] * numbers.col(y + 1) * eggs;
    std::copy(adjoint.begin() + 1, adjoint.end(), adjoint.begin());
    adjoint[oldest - 1] *= entrants[y + 1];
    adjoint[oldest] *= 1.0 - entrants[y + 1];

    for (int a = 0; a <= oldest; ++a) {
      if (counts_(a, y) > 0.0) value -= counts_(a, y) * std::log(exposed(a, y));
    }
    const double catch_error =
        f_at[y] == kNone ? 0.0 : std::log(f[y] * exposed_weight[y]) - log_catch_[y];
    value += catch_precision[y] * catch_error * catch_error / 2;
    by_catch = exposed.col(y) * (sample_size[y] / exposed_number[y] +
                                 catch_precision[y] * catch_error / exposed_weight[y] * weight) -
               counts_.col(y);
    by_fishing = by_catch * elasticity.col(y) - fishing.col(y) * adjoint;
    by_selectivity += by_fishing;
    if (f_at[y] != kNone) gradient[f_at[y]] += by_fishing.sum();
    adjoint +=
        by_catch - index_precision[y] * index_error[y] / biomass[y] * numbers.col(y) * weight;
  }
  gradient[kLogR0] += adjoint.sum();
  gradient[kA95] += levers.col(1).dot(by_selectivity.matrix());
  gradient[kGap] += levers.col(2).dot(by_selectivity.matrix());
  for (int a = 0; a <= oldest; ++a) {
    const int position = a == 0 ? deviation_at[0] : initial_at[a];
    if (position != kNone) gradient[position] += adjoint[a];
  }
  return value;
}

double ScaStock::evaluate(std::span<const double> x, std::span<double> gradient) {
  run(x);
  std::ranges::fill(gradient, 0.0);
  double value = add_data(gradient);
  const auto add_normal = [&](int position, double difference, double sd) {
    value += difference * difference / (2 * sd * sd);
    gradient[position] += difference / (sd * sd);
  };
  for (const int position : {kA95, kGap}) add_normal(position, x[position], kSelectivitySd);
  const int deviations = spec.initial_ages.size() + spec.deviation_years.size();
  for (int i = kLeading; i < kLeading + deviations; ++i) add_normal(i, x[i], spec.sigma_r);
  for (int y = 0; y < spec.years; ++y) {
    if (f[y] > spec.max_f) add_normal(f_at[y], std::log(f[y] / spec.max_f), kExcessFSd);
  }
  return value;
}

Standing ScaStock::standing() const {
  const auto listed = [](const ArrayXd& values) { return Values(values.begin(), values.end()); };
  return {.groups = {{1.0, listed(numbers.col(spec.years)), Values(spec.ages, spec.m.value),
                      listed(eggs), listed(weight), listed(selected_)}},
          .r0 = r0_,
          .ssb0 = ssb0_,
          .ssb = ssb[spec.years],
          .h = spec.h.value,
          .most_rate = spec.max_f};
}

}  // namespace seamark::age_model
