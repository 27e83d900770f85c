#include "om/biology.hpp"

#include <algorithm>

#include "om/given_biology.hpp"
#include "om/model/yearly_draws.hpp"

namespace seamark::om {
namespace {

/// maturity(a) = 1 / (1 + 19^(-(a - a50) / (a95 - a50))), a step if a95 is not above a50.
void set_maturity(Growth& growth, int ages) {
  const LifeHistory& life = growth.life;
  if (life.age_mature > 0.0) {
    growth.a50 = std::min(life.age_mature, ages - 1.0);
    for (int a = 1; a < ages; ++a) growth.maturity[a] = a >= life.age_mature ? 1.0 : 0.0;
    return;
  }
  if (life.l50 == 0.0) return;  // An array gives it.
  growth.a50 = std::clamp(life.age_at(life.l50), 0.0, ages - 2.0);
  const double a95 = std::clamp(life.age_at(life.l95), 1.0, ages - 1.0);
  for (int a = 1; a < ages; ++a) growth.maturity[a] = logistic(a, growth.a50, a95);
}

/// When a share of the year has passed. Given lengths grow in a straight line to the next age's.
double mean_length(const LifeHistory& life, int age, double share, int ages) {
  const double* given = life.given.length;
  if (given == nullptr) return life.length_at(age + share);
  return std::lerp(given[age], given[std::min(age + 1, ages - 1)], share);
}

/// M(a) is in proportion to W(a + 1/2)^exponent (Lorenzen 1996), with a mean of 1 over the ages
/// from a50. An age that has no length yet takes the next one's M.
void scale_m_by_weight(Growth& growth, double exponent, int ages) {
  const int mature = static_cast<int>(std::ceil(growth.a50));
  double shape = 1.0;
  double mean = 0.0;
  for (int a = ages - 1; a >= 0; --a) {
    const double weight = growth.life.weight_at(mean_length(growth.life, a, 0.5, ages));
    if (weight > 0.0) shape = std::pow(weight, exponent);
    growth.m_shape[a] = shape;
    if (a >= mature) mean += shape / (ages - mature);
  }
  for (int a = 0; a < ages; ++a) growth.m_shape[a] /= mean;
}

Growth make_growth(const LifeHistory& life, int ages, bool mid_year) {
  const AtAge zeros(padded(ages));
  Growth growth{.life = life,
                .ages = ages,
                .length = zeros,
                .weight = zeros,
                .maturity = zeros,
                .eggs = zeros,
                .m_shape = AtAge(padded(ages), 1.0)};
  const auto size_at_age = [&](double offset, AtAge& length, AtAge& weight) {
    for (int a = 0; a < ages; ++a) {
      length[a] = mean_length(life, a, offset, ages);
      if (offset > 0.0 || life.given.weight == nullptr) weight[a] = life.weight_at(length[a]);
    }
  };
  size_at_age(0.0, growth.length, growth.weight);
  if (mid_year) {
    growth.mid_year_length = growth.mid_year_weight = zeros;
    size_at_age(0.5, growth.mid_year_length, growth.mid_year_weight);
  }
  if (life.given.weight != nullptr) std::copy_n(life.given.weight, ages, growth.weight.begin());
  set_maturity(growth, ages);
  take_given_rates(growth, ages);
  for (int a = 1; a < ages && life.spawns && life.given.eggs == nullptr; ++a)
    growth.eggs[a] = growth.weight[a] * growth.maturity[a];
  return growth;
}

std::vector<std::vector<double>> series_by_group(const Draws& draws, Series series) {
  std::vector<std::vector<double>> rows(draws.model().groups());
  for (int g = 0; g < draws.model().groups(); ++g) rows[g] = draw_series(draws, series, g);
  return rows;
}

/// A wide spread of lengths still needs cells that follow the gear, so a CV counts up to 0.1.
LengthGrid make_length_grid(const Draws& draws, const std::vector<std::vector<double>>& linf) {
  const Model& model = draws.model();
  const GivenArray& given = model.array(AgeArray::Len_age);
  double least_sd = HUGE_VAL;
  double longest = 0.0;
  for (int g = 0; g < model.groups() && model.has_lengths(); ++g) {
    const double cv = draws(Key::LenCV, g);
    double highest = std::ranges::max(linf[g]);
    for (int year = 0; year < given.years(); ++year)
      highest = std::max(highest,
                         std::ranges::max(std::span(given.at(draws.sim(), g, year), model.ages)));
    least_sd = std::min(least_sd, std::min(cv, 0.1) * draws(Key::Linf, g));
    longest = std::max(longest, highest * (1.0 + LengthGrid::kReach * cv));
  }
  return {model, least_sd, longest};
}

/// Recipes are compared for equality, so what is unset must not be NaN.
double or_zero(double value) { return std::isnan(value) ? 0.0 : value; }

/// With this year's Linf and K.
LifeHistory life_from_curves(const Draws& draws, int g, double linf, double k) {
  const double l50 = draws(Key::L50, g) * linf / draws(Key::Linf, g);
  const double l95 = l50 + draws(Key::L50_95, g);
  LifeHistory life{.linf = or_zero(linf),
                   .k = or_zero(k),
                   .t0 = or_zero(draws(Key::t0, g)),
                   .length_cv = draws(Key::LenCV, g),
                   .weight_a = or_zero(draws(Key::a, g)),
                   .weight_b = or_zero(draws(Key::b, g)),
                   .l50 = or_zero(l50),
                   .l95 = or_zero(l95 > linf ? 0.99 * linf : l95),
                   .age_mature = or_zero(draws(Key::age_mature, g)),
                   .spawns = g < draws.model().areas};
  if (life.age_mature > 0.0) life.l50 = life.l95 = life.length_at(life.age_mature);
  return life;
}

}  // namespace

double logistic(double x, double x50, double x95) {
  if (x95 <= x50) return x == x50 ? 0.5 : static_cast<double>(x > x50);
  return 1.0 / (1.0 + std::exp(-std::log(19.0) * (x - x50) / (x95 - x50)));
}

const LengthKey& Growth::key(const LengthGrid& lengths, bool mid_year) const {
  std::optional<LengthKey>& kept = keys.at(mid_year ? 1 : 0);
  if (kept) return *kept;
  LengthKey& made = kept.emplace();
  const AtAge& means = mid_year ? mid_year_length : length;
  if (life.linf > 0.0 && !means.empty())
    made.build(lengths, std::span(means).first(ages), life.length_cv);
  return made;
}

Biology::Biology(const Draws& draws)
    : groups_(draws.model().groups()),
      spawn_time_(or_zero(draws(Key::spawn_time_frac))),
      linf_(series_by_group(draws, Series::Linfarray)),
      lengths_(make_length_grid(draws, linf_)),
      growth_(draws.model().years(), draws.model().groups()),
      reached_(padded(draws.model().ages)),
      held_(reached_) {
  const Model& model = draws.model();
  std::fill(reached_.begin() + 1, reached_.begin() + model.ages, 1.0);
  held_[model.ages - 1] = model.has_plus_group() ? 1.0 : 0.0;
  const std::vector<std::vector<double>> m = series_by_group(draws, Series::Marray);
  const std::vector<std::vector<double>> k = series_by_group(draws, Series::Karray);
  using enum AgeArray;
  const std::array given{&model.array(M_ageArray), &model.array(Len_age), &model.array(Wt_age),
                         &model.array(Mat_age), &model.array(Fec_age)};
  const auto life_history = [&](int year, int g) {
    LifeHistory life = life_from_curves(draws, g, linf_[g][year], k[g][year]);
    if (model.arrays.empty()) return life;
    const auto row = [&](int which) { return given.at(which)->at(draws.sim(), g, year); };
    life.given = {row(0), row(1), row(2), row(3), row(4)};
    return life;
  };
  const bool mid_year = model.has_pulse() || draws(Key::CAL_nsamp) > 0.0;
  growth_.fill(life_history, [&](const LifeHistory& life) {
    Growth growth = make_growth(life, model.ages, mid_year);
    if (growth.given_m > 0.0) return growth;
    std::copy(draws.m_shape().begin(), draws.m_shape().end(), growth.m_shape.begin());
    if (draws(Key::Mexp) < 0.0) scale_m_by_weight(growth, draws(Key::Mexp), model.ages);
    return growth;
  });
  vitals_.reserve(m.size() * model.years());
  for (int year = 0; year < model.years(); ++year) {
    for (int g = 0; g < groups_; ++g) {
      const Growth& now = growth(year, g);
      const double rate =
          now.given_m > 0.0
              ? now.given_m * model.shift_of(Series::Marray, model.calendar_year(year))
              : m[g][year];
      vitals_.push_back({now.weight.data(), now.eggs.data(), now.m_shape.data(), rate});
    }
  }
  if (spawn_time_ > 0.0) discount_eggs(model.ages);
}

/// Only exp(-M t) of the fish that start the year live to spawn at the time t.
void Biology::discount_eggs(int ages) {
  later_eggs_ = AgeRows(static_cast<int>(vitals_.size()), ages);
  for (int cell = 0; cell < std::ssize(vitals_); ++cell) {
    Vitals& vitals = vitals_[cell];
    double* eggs = later_eggs_[cell];
    for (int a = 0; a < ages; ++a) eggs[a] = -spawn_time_ * vitals.m * vitals.m_shape[a];
    kernels().exp(eggs, later_eggs_.count());
    for (int a = 0; a < later_eggs_.count(); ++a) eggs[a] *= vitals.eggs[a];
    vitals.eggs = eggs;
  }
}

}  // namespace seamark::om
