#include "om/unfished.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "om/kernels.hpp"

namespace seamark::om {
namespace {

/// The plus group holds its entrants and its own survivors: n = entrants + arrivals diag(s) n.
void sum_plus_group(const Space& space, const AgeRows& survival, int first_group, int age,
                    AgeRows& numbers) {
  // The largest size is fixed so that the matrices need no allocation.
  using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMostAreas, kMostAreas>;
  using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMostAreas, 1>;
  const int areas = space.areas;
  const double* arrivals = space.arrivals_at(first_group / areas, age);
  Matrix system = Matrix::Identity(areas, areas);
  Vector entrants(areas);
  for (int from = 0; from < areas; ++from) {
    entrants(from) = numbers[first_group + from][age];
    for (int to = 0; to < areas; ++to) {
      system(to, from) -= arrivals[to * areas + from] * survival[first_group + from][age];
    }
  }
  const Vector held = system.partialPivLu().solve(entrants);
  for (int r = 0; r < areas; ++r) numbers[first_group + r][age] = held(r);
}

void live_in_place(const Model& model, const Space& space, const AgeRows& survival,
                   AgeRows& numbers) {
  const int oldest = model.ages - 1;
  for (int g = 0; g < model.groups(); ++g) {
    const double* surviving = survival[g];
    double* row = numbers[g];
    double alive = space.recruit_share[g % model.areas] * space.sex_share.at(g / model.areas);
    for (int a = 0; a < oldest; ++a) alive = (row[a] = alive) * surviving[a];
    row[oldest] = model.has_plus_group() ? alive / (1.0 - surviving[oldest]) : alive;
  }
}

}  // namespace

void numbers_per_recruit(const Model& model, const Space& space, const AgeRows& survival,
                         AgeRows& numbers) {
  const int areas = model.areas;
  if (space.most_leaving == 0.0) return live_in_place(model, space, survival, numbers);
  for (int first = 0; first < model.groups(); first += areas) {
    const int sex = first / areas;
    for (int r = 0; r < areas; ++r)
      numbers[first + r][0] = space.recruit_share[r] * space.sex_share.at(sex);
    for (int a = 1; a < model.ages; ++a) {
      const double* arrivals = space.arrivals_at(sex, a);
      for (int to = 0; to < areas; ++to) {
        double arrived = 0.0;
        for (int from = 0; from < areas; ++from) {
          arrived += arrivals[to * areas + from] * numbers[first + from][a - 1] *
                     survival[first + from][a - 1];
        }
        numbers[first + to][a] = arrived;
      }
    }
    if (model.has_plus_group()) sum_plus_group(space, survival, first, model.ages - 1, numbers);
  }
}

Unfished::Unfished(const Model& model, const Biology& biology, const Space& space) {
  const int count = padded(model.ages);
  const double a50 = space.mean([&](int area) { return biology.growth(0, area).a50; });
  const int years = std::min(model.years(), static_cast<int>(std::ceil(a50)) + 1);
  AgeRows survival(model.groups(), model.ages);
  AgeRows numbers(model.groups(), model.ages);
  for (int year = 0; year < years; ++year) {
    for (int g = 0; g < model.groups(); ++g) {
      const AtAge& shape = biology.growth(year, g).m_shape;
      for (int a = 0; a < count; ++a) survival[g][a] = -biology.m(year, g) * shape[a];
      kernels().exp(survival[g], count);
    }
    numbers_per_recruit(model, space, survival, numbers);
    if (year == 0) first_year = numbers;
    for (int g = 0; g < model.groups(); ++g) {
      const Vitals& vitals = biology.vitals(year)[g];
      ssb += kernels().dot(numbers[g], vitals.eggs, count) / years;
      biomass += kernels().dot(numbers[g], vitals.weight, count) / years;
    }
  }
}

}  // namespace seamark::om
