#include "core/solvers.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "core/random.hpp"

TEST_CASE("a falling root is found from any start, across plateaus") {
  seamark::Random random(seamark::StreamKey(3));
  for (int trial = 0; trial < 500; ++trial) {
    const double root = 16.0 * random.uniform() - 8.0;
    const double steepness = std::exp(2.0 * random.normal());
    double last = 0.0;
    const auto f = [&](double x) { return std::tanh(steepness * (root - (last = x))); };
    const auto found =
        seamark::find_falling_root(f, {-6.0, 6.0, 3.0 * random.normal(), -1.0, 1e-9});
    REQUIRE(found.found == (std::abs(root) < 6.0));
    REQUIRE(found.x == Approx(std::clamp(root, -6.0, 6.0)).margin(2e-9 / steepness));
    REQUIRE(last == found.x);
  }
}

TEST_CASE("the peak of a lopsided curve is found, or else the end that it rises to") {
  seamark::Random random(seamark::StreamKey(4));
  for (int trial = 0; trial < 500; ++trial) {
    const double top = 8.0 * random.uniform() - 4.0;
    const auto f = [&](double x) { return std::exp(x - top + 1.0 - std::exp(x - top)); };
    const auto peak = seamark::climb_to_peak(f, {-3.0, 3.0, top + random.normal(), 0.2, 1e-5});
    REQUIRE(peak.value == Approx(f(std::clamp(top, -3.0, 3.0))).epsilon(1e-4));
  }
}
