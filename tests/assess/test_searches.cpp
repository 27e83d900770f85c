// The vector arithmetic and the fast searches, against their plain counterparts.
#include <catch2/catch.hpp>
#include <cmath>
#include <span>
#include <vector>

#include "assess/fismo/fismo.hpp"
#include "assess/lanes.hpp"
#include "assess/least_squares.hpp"
#include "assess/production/path.hpp"

namespace seamark::assess {

TEST_CASE("logs and shares in lanes agree with the maths library") {
  std::vector<double> values;
  for (int i = -4000; i <= 1000; ++i) values.push_back(std::pow(1.01, i));
  std::vector<double> logs = values;
  std::vector<double> shares = values;
  take_logs(logs);
  take_shares_lost(shares);
  for (std::size_t i = 0; i < values.size(); ++i) {
    REQUIRE(std::abs(logs[i] - std::log(values[i])) <= 5e-16 * std::abs(logs[i]));
    REQUIRE(std::abs(shares[i] + std::expm1(-values[i])) <= 5e-16 * shares[i]);
  }
  std::vector<double> unusual{0.0, -1.0, HUGE_VAL, 1.0};
  take_logs(unusual);
  CHECK(unusual[0] == -HUGE_VAL);
  CHECK(std::isnan(unusual[1]));
  CHECK(unusual[2] == HUGE_VAL);
}

TEST_CASE("least squares follows Rosenbrock's valley, and gives the inverse of J'J") {
  const auto residuals = [](std::span<const double> x, std::span<double> out) {
    out[0] = 10 * (x[1] - x[0] * x[0]);
    out[1] = 1 - x[0];
  };
  const LeastSquares fit = least_squares(residuals, 2, {-1.2, 1.0});
  REQUIRE(fit.converged);
  CHECK(std::abs(fit.parameters[0] - 1) < 1e-8);
  CHECK(std::abs(fit.parameters[1] - 1) < 1e-8);
  const std::vector<double>& s = fit.spread;
  CHECK(std::abs(s[0] * s[0] + s[1] * s[1] - 1.0) < 1e-4);
  CHECK(std::abs(s[2] * s[2] + s[3] * s[3] - 4.01) < 1e-4);
}

TEST_CASE("the search for FISMO's Fmsy finds the best of the whole grid") {
  for (const FismoForm form : {FismoForm::published, FismoForm::conventional}) {
    for (const double m : {0.05, 0.17, 0.6}) {
      for (const int capture_age : {1, 4, 9}) {
        for (const double alpha : {0.0, 0.15, 2.0}) {
          const FismoModel model({{120, 0.12, -0.5, 1e-5, 3}, m, 25, 5, capture_age, alpha}, form);
          CHECK(search_fismo_msy(model, {}).f == fismo_msy(model, {}).f);
        }
      }
    }
  }
}

TEST_CASE("a production path's slopes match its differences") {
  const std::vector<double> catches{5, 9, 14, 12, 15, 8, 7, 11, 6, 4, 9};
  const ProductionModel model{.r = 0.4, .shape = 1.5, .initial_depletion = 0.8};
  const std::vector members{&ProductionModel::r, &ProductionModel::shape,
                            &ProductionModel::initial_depletion};
  ProductionPath path(catches, model);
  path.approach(0.7);
  REQUIRE(path.move_to_biomass(model, 100.0));
  const std::size_t points = path.depletions().size();
  std::vector<double> slopes(4 * (points + 1));
  REQUIRE(path.find_slopes(members, slopes));
  constexpr double kStep = 1e-5;
  for (std::size_t j = 0; j < 4; ++j) {
    ProductionModel nudged = model;
    if (j < 3) nudged.*members[j] *= 1 + kStep;
    ProductionPath moved = path;
    REQUIRE(moved.move_to_biomass(nudged, j < 3 ? 100.0 : 100.0 * (1 + kStep)));
    for (std::size_t year = 0; year < points; ++year) {
      const double difference = (moved.depletions()[year] - path.depletions()[year]) / kStep;
      CHECK(std::abs(slopes[j * (points + 1) + year] - difference) < 1e-4);
    }
  }
}

}  // namespace seamark::assess
