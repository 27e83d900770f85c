#include "assess/production/equilibrium.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>
#include <string>

#include "assess/optimise.hpp"

namespace seamark::assess {

double EquilibriumProduction::index_at(double effort) const {
  return fox ? std::exp(a - b * effort) : a - b * effort;
}

EquilibriumProduction fit_equilibrium_production(const ProductionData& data, bool fox) {
  std::vector<double> efforts;
  std::vector<double> responses;
  for (std::size_t year = 0; year < data.index.size(); ++year) {
    if (std::isnan(data.index[year])) continue;
    efforts.push_back(data.catches[year] / data.index[year]);
    responses.push_back(fox ? std::log(data.index[year]) : data.index[year]);
  }
  if (efforts.size() < 3) {
    throw FitFailure("too few points: the fit needs an index in at least 3 years, but has " +
                     std::to_string(efforts.size()));
  }
  const auto [least, most] = std::minmax_element(efforts.begin(), efforts.end());
  if (*most - *least <= 1e-9 * *most) throw FitFailure("effort is the same in every year");
  const auto [a, slope] =
      boost::math::statistics::simple_ordinary_least_squares(efforts, responses);
  if (!(-slope * (*most - *least) > 1e-9 * (fox ? 1.0 : a))) {
    throw FitFailure("the index does not fall as effort rises, so yield has no maximum");
  }
  return {fox, a, -slope};
}

}  // namespace seamark::assess
