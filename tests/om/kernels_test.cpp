#include "om/kernels.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "core/random.hpp"

TEST_CASE("the kernels' exponential matches the C library's, at every length of array") {
  seamark::Random random(seamark::StreamKey(5));
  double worst = 0.0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<double> x(4 + 4 * (trial % 9));
    for (double& value : x) value = -699.0 * std::pow(random.uniform(), 6);
    std::vector<double> ours = x;
    seamark::om::kernels().exp(ours.data(), static_cast<int>(x.size()));
    for (std::size_t i = 0; i < x.size(); ++i)
      worst = std::max(worst, std::abs(ours[i] / std::exp(x[i]) - 1.0));
  }
  CHECK(worst < 2e-15);
  std::vector<double> ends{0.0, -701.0, -1e100, -HUGE_VAL};
  seamark::om::kernels().exp(ends.data(), 4);
  CHECK(ends == std::vector{1.0, 0.0, 0.0, 0.0});
}
