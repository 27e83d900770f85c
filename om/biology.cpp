#include "om/biology.hpp"

#include <algorithm>
#include <numeric>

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
  growth.a50 = std::clamp(life.age_at(life.l50), 0.0, ages - 2.0);
  const double a95 = std::clamp(life.age_at(life.l95), 1.0, ages - 1.0);
  for (int a = 1; a < ages; ++a) growth.maturity[a] = logistic(a, growth.a50, a95);
}

/// M(a) is in proportion to W(a + 1/2)^exponent (Lorenzen 1996), with a mean of 1 over the ages
/// from a50. An age that has no length yet takes the next one's M.
void scale_m_by_weight(Growth& growth, double exponent, int ages) {
  const int mature = static_cast<int>(std::ceil(growth.a50));
  double shape = 1.0;
  double mean = 0.0;
  for (int a = ages - 1; a >= 0; --a) {
    const double weight = growth.life.weight_at(growth.life.length_at(a + 0.5));
    if (weight > 0.0) shape = std::pow(weight, exponent);
    growth.m_shape[a] = shape;
    if (a >= mature) mean += shape / (ages - mature);
  }
  for (int a = 0; a < ages; ++a) growth.m_shape[a] /= mean;
}

const double* row_of(const LifeHistory& life, AgeArray array) {
  return life.given.at(static_cast<std::size_t>(array));
}

/// a50 is where straight lines between the ages first reach a half, or their top if that is less.
void set_given_maturity(Growth& growth, const double* row, int ages) {
  AtAge& maturity = growth.maturity;
  std::copy(row + 1, row + ages, maturity.begin() + 1);
  const double half = std::min(0.5, *std::max_element(maturity.begin(), maturity.end()));
  int a = 1;
  while (maturity[a] < half) ++a;
  const double short_by = half > 0.0 ? (maturity[a] - half) / (maturity[a] - maturity[a - 1]) : 0.0;
  growth.a50 = a - short_by;
}

/// Lays the given arrays over the values from the curves.
void take_given_arrays(Growth& growth, int ages) {
  const LifeHistory& life = growth.life;
  if (const double* row = row_of(life, AgeArray::Wt_age))
    std::copy_n(row, ages, growth.weight.begin());
  if (const double* row = row_of(life, AgeArray::Wt_age_C)) {
    growth.given_catch_weight.assign(padded(ages), 0.0);
    std::copy_n(row, ages, growth.given_catch_weight.begin());
  }
  if (const double* row = row_of(life, AgeArray::Mat_age)) set_given_maturity(growth, row, ages);
  if (const double* row = row_of(life, AgeArray::M_ageArray)) {
    const int mature = static_cast<int>(std::ceil(growth.a50));
    growth.given_m = std::accumulate(row + mature, row + ages, 0.0) / (ages - mature);
    for (int a = 0; a < ages; ++a) growth.m_shape[a] = row[a] / growth.given_m;
  }
}

Growth make_growth(const LifeHistory& life, int ages, const LengthGrid& lengths, bool mid_year) {
  const AtAge zeros(padded(ages));
  Growth growth{.life = life,
                .length = zeros,
                .weight = zeros,
                .maturity = zeros,
                .eggs = zeros,
                .m_shape = AtAge(padded(ages), 1.0)};
  const auto size_at_age = [&](double offset, AtAge& length, AtAge& weight, LengthKey& key) {
    for (int a = 0; a < ages; ++a) {
      length[a] = life.length_at(a + offset);
      weight[a] = life.weight_at(length[a]);
    }
    key.build(lengths, std::span(length).first(ages), life.length_cv);
  };
  size_at_age(0.0, growth.length, growth.weight, growth.key);
  if (mid_year) {
    AtAge length = zeros;
    growth.mid_year_weight = zeros;
    size_at_age(0.5, length, growth.mid_year_weight, growth.mid_year_key);
  }
  set_maturity(growth, ages);
  take_given_arrays(growth, ages);
  const double* output = row_of(life, AgeArray::Fec_age);
  for (int a = 1; a < ages && life.spawns; ++a) {
    growth.eggs[a] = output != nullptr ? output[a] : growth.weight[a] * growth.maturity[a];
  }
  return growth;
}

std::vector<std::vector<double>> series_by_group(const Draws& draws, Series series) {
  std::vector<std::vector<double>> rows(draws.model().groups());
  for (int g = 0; g < draws.model().groups(); ++g) rows[g] = draw_series(draws, series, g);
  return rows;
}

/// A wide spread of lengths still needs cells that follow the gear, so a CV counts up to 0.1.
LengthGrid make_length_grid(const Draws& draws, const std::vector<std::vector<double>>& linf) {
  double least_sd = HUGE_VAL;
  double longest = 0.0;
  for (int g = 0; g < draws.model().groups(); ++g) {
    const double cv = draws(Key::LenCV, g);
    const double highest = *std::max_element(linf[g].begin(), linf[g].end());
    least_sd = std::min(least_sd, std::min(cv, 0.1) * draws(Key::Linf, g));
    longest = std::max(longest, highest * (1.0 + LengthGrid::kReach * cv));
  }
  return {draws.model(), least_sd, longest};
}

}  // namespace

double logistic(double x, double x50, double x95) {
  if (x95 <= x50) return x == x50 ? 0.5 : static_cast<double>(x > x50);
  return 1.0 / (1.0 + std::exp(-std::log(19.0) * (x - x50) / (x95 - x50)));
}

Biology::Biology(const Draws& draws)
    : groups_(draws.model().groups()),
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
  const auto life_history = [&](int year, int g) {
    const double top = linf_[g][year];
    const double l50 = draws(Key::L50, g) * top / draws(Key::Linf, g);
    const double l95 = l50 + draws(Key::L50_95, g);
    LifeHistory life{.linf = top,
                     .k = k[g][year],
                     .t0 = draws(Key::t0, g),
                     .length_cv = draws(Key::LenCV, g),
                     .weight_a = draws(Key::a, g),
                     .weight_b = draws(Key::b, g),
                     .l50 = l50,
                     .l95 = l95 > top ? 0.99 * top : l95,
                     .spawns = g < model.areas};
    if (!std::isnan(draws(Key::age_mature, g))) {
      life.age_mature = draws(Key::age_mature, g);
      life.l50 = life.l95 = life.length_at(life.age_mature);
    }
    for (std::size_t i = 0; i < life.given.size(); ++i)
      life.given.at(i) = model.arrays.at(i).at(draws.sim(), g < model.areas ? 0 : 1, year);
    return life;
  };
  const bool mid_year = model.has_pulse() || draws(Key::CAL_nsamp) > 0.0;
  growth_.fill(life_history, [&](const LifeHistory& life) {
    Growth growth = make_growth(life, model.ages, lengths_, mid_year);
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
      vitals_.push_back({now.weight.data(), now.catch_weight().data(), now.eggs.data(),
                         now.m_shape.data(), rate});
    }
  }
}

}  // namespace seamark::om
