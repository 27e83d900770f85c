#include "core/interpolant.hpp"

#include <catch2/catch.hpp>

TEST_CASE("four points give back their cubic, and a repeated x is passed over") {
  const auto cubic = [](double x) { return 2.0 - x + 0.5 * x * x * x; };
  seamark::Interpolant curve;
  CHECK(curve.at(1.0) == 0.0);
  for (const double x : {0.3, -1.0, 2.0}) curve.add(x, cubic(x));
  curve.add(-1.0, 99.0);
  curve.add(0.9, cubic(0.9));
  for (const double x : {-3.0, 0.0, 1.4}) CHECK(curve.at(x) == Approx(cubic(x)).epsilon(1e-12));
  curve.clear();
  CHECK(curve.at(1.0) == 0.0);
}

TEST_CASE("a full interpolant keeps the points that it has") {
  seamark::Interpolant curve;
  for (int i = 0; i < seamark::Interpolant::kMostPoints; ++i) curve.add(i, 3.0 * i);
  curve.add(0.5, 99.0);
  CHECK(curve.at(0.5) == Approx(1.5));
}
