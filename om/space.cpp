#include "om/space.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "om/model/yearly_draws.hpp"

namespace seamark::om {

namespace {

/// share(r, y) is in proportion to share(r) exp(sd x(r, y)), with x a standard AR(1) series.
std::vector<double> draw_yearly_shares(const Draws& draws, const std::vector<double>& mean) {
  const Model& model = draws.model();
  const std::size_t areas = mean.size();
  bool varies = false;
  for (int r = 0; r < model.areas; ++r) varies = varies || draws(Key::recruit_share_sd, r) > 0.0;
  if (!varies) return {};
  const int first = first_varying_year(model, draws(Key::recruit_share_from));
  std::vector<double> shares(areas * model.years());
  for (int r = 0; r < model.areas; ++r) {
    const std::vector<double> x = draw_ar1(draws.stream().with("recruit_share").with(r),
                                           draws(Key::recruit_share_AC), model.years());
    for (int y = 0; y < model.years(); ++y) {
      shares[y * areas + r] =
          mean[r] * (y < first ? 1.0 : std::exp(draws(Key::recruit_share_sd, r) * x[y]));
    }
  }
  for (std::size_t row = 0; row < shares.size(); row += areas)
    scale_to_shares({&shares[row], areas});
  return shares;
}

std::vector<double> given_yearly_shares(const Draws& draws, const GivenArray& given) {
  const std::size_t areas = draws.model().areas;
  std::vector<double> shares(areas * given.years());
  for (int year = 0; year < given.years(); ++year) {
    std::copy_n(given.at(draws.sim(), 0, year), areas, &shares[year * areas]);
    scale_to_shares({&shares[year * areas], areas});
  }
  return shares;
}

/// The given rows are by the area left. Each is scaled to add up to 1, against rounding.
std::vector<double> arrivals_by_age(const Draws& draws) {
  const Model& model = draws.model();
  const GivenArray& given = model.array(AgeArray::mov);
  const int areas = model.areas;
  std::vector<double> arrivals;
  for (int sex = 0; sex < model.sexes && given.is_set(); ++sex) {
    for (int a = 0; a < model.ages; ++a) {
      const double* departures = given.at(draws.sim(), model.group(sex, 0), a);
      for (int cell = 0; cell < areas * areas; ++cell) {
        const double* from = departures + std::ptrdiff_t{cell % areas} * areas;
        arrivals.push_back(from[cell / areas] / std::accumulate(from, from + areas, 0.0));
      }
    }
  }
  return arrivals;
}

std::array<double, 2> sex_shares(const Draws& draws) {
  if (draws.model().sexes == 1) return {1.0, 0.0};
  const double female = std::isnan(draws(Key::female_share)) ? 0.5 : draws(Key::female_share);
  return {female, 1.0 - female};
}

}  // namespace

double scale_to_shares(std::span<double> values) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values)
    value = sum > 0.0 ? value / sum : 1.0 / static_cast<double>(values.size());
  return sum;
}

Space::Space(const Draws& draws)
    : areas(draws.model().areas),
      ages(draws.model().ages),
      sex_share(sex_shares(draws)),
      arrivals(areas * areas),
      by_age(arrivals_by_age(draws)) {
  const Parameters& given = draws.model().parameters;
  for (int r = 0; r < areas; ++r) arrivals[r * areas + r] = 1.0;
  if (given[Key::recruit_share].is_set()) {
    recruit_share = given[Key::recruit_share].list;
    size = given[Key::area_size].is_set() ? given[Key::area_size].list : recruit_share;
  } else if (areas == 1) {
    size = recruit_share = {1.0};
  } else {
    const double f = draws(Key::Frac_area_1);
    size = {draws(Key::Size_area_1), 1.0 - draws(Key::Size_area_1)};
    recruit_share = {f, 1.0 - f};
    // The flow back balances the flow out, so that an unfished stock keeps the recruits' split.
    const double out = 1.0 - draws(Key::Prob_staying);
    const double back = f * out / (1.0 - f);
    if (by_age.empty()) arrivals = {1.0 - out, back, out, 1.0 - back};
  }
  const std::vector<double>& departures = given[Key::movement].list;
  for (std::size_t cell = 0; cell < departures.size(); ++cell) {
    arrivals[cell % areas * areas + cell / areas] = departures[cell];
  }
  for (int sex = 0; sex < draws.model().sexes; ++sex) {
    for (int a = 1; a < (by_age.empty() ? 2 : ages); ++a) {
      for (int r = 0; r < areas; ++r)
        most_leaving = std::max(most_leaving, 1.0 - arrivals_at(sex, a)[r * areas + r]);
    }
  }
  const GivenArray& shares = draws.model().array(AgeArray::recruit_share_y);
  yearly_share = shares.is_set() ? given_yearly_shares(draws, shares)
                                 : draw_yearly_shares(draws, recruit_share);
}

void find_grounds(std::span<const double> open, std::span<const double> weight,
                  std::span<const double> size, std::span<double> grounds) {
  constexpr double kFullUse = 0.25;
  const std::size_t areas = size.size();
  std::fill(grounds.begin(), grounds.end(), 0.0);
  for (std::size_t g = 0; g < weight.size(); ++g) {
    const double* its = &open[g * areas];
    const double extent = std::inner_product(size.begin(), size.end(), its, 0.0);
    for (std::size_t cell = 0; cell < open.size() && extent > 0.0; ++cell)
      grounds[cell] += std::max(0.0, its[cell % areas] - open[cell]) * weight[g] / extent;
  }
  for (std::size_t cell = 0; cell < open.size(); ++cell)
    grounds[cell] = 1.0 - std::min(1.0 - open[cell], grounds[cell] / kFullUse);
}

std::vector<double> open_shares(const Model& model, const Fleet& fleet) {
  std::vector<double> now(model.areas, 1.0);
  std::vector<double> open;
  open.reserve(now.size() * model.years());
  if (fleet.parameters[Key::MPA].whole() != 0) now.front() = 0.0;
  auto next = fleet.closures.begin();
  for (int year = 0; year < model.years(); ++year) {
    for (; next != fleet.closures.end() && next->from <= model.calendar_year(year); ++next) {
      now[next->area] = next->open;
    }
    open.insert(open.end(), now.begin(), now.end());
  }
  return open;
}

}  // namespace seamark::om
