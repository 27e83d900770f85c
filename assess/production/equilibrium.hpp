// Production curves fitted as if the stock were in balance with each year's effort, E = C/U.
//
//   Schaefer:  U = a - b E,      MSY = a^2/(4 b),    EMSY = a/(2 b)
//   Fox:       ln U = a - b E,   MSY = exp(a-1)/b,   EMSY = 1/b
#pragma once

#include "assess/production/production.hpp"

namespace seamark::assess {

struct EquilibriumProduction {
  bool fox = false;
  double a = 0.0;
  double b = 0.0;

  [[nodiscard]] double index_at(double effort) const;
  [[nodiscard]] double emsy() const { return fox ? 1 / b : a / (2 * b); }
  [[nodiscard]] double msy() const { return emsy() * index_at(emsy()); }
};

/// By least squares, over the years with an index. Throws FitFailure if the curve has no peak.
[[nodiscard]] EquilibriumProduction fit_equilibrium_production(const ProductionData& data,
                                                               bool fox);

}  // namespace seamark::assess
