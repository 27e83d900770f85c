#include "obs/multinomial.hpp"

#include <numeric>
#include <vector>

#include "../moments.hpp"
#include "om/ages.hpp"

using seamark::StreamKey;
using seamark::obs::draw_multinomial;
using seamark::om::padded;

TEST_CASE("a sample has a multinomial's moments, whichever way it is drawn") {
  const int trials = GENERATE(7, 100, 500, 501);
  const int cells = GENERATE(7, 300);
  std::vector<double> weights{0.0, 0.4, 12.0, 0.0, 5.0, 2.6};
  weights.resize(padded(cells));
  std::vector<double> counts(weights.size());
  bool adds_up = true;
  // Two cells together are binomial only if their covariance is right.
  for (const auto& [first, last] : {std::pair{1, 1}, {2, 2}, {4, 5}}) {
    const auto part = [first = first, last = last](const std::vector<double>& values) {
      return std::accumulate(&values[first], &values[last + 1], 0.0);
    };
    const auto draw = [&](int i) {
      draw_multinomial(StreamKey(3).with(trials).with(i), trials, weights, counts);
      adds_up = adds_up && counts[1] + counts[2] + counts[4] + counts[5] == trials &&
                std::accumulate(counts.begin(), counts.end(), 0.0) == trials;
      return part(counts);
    };
    const double p = part(weights) / 20.0;
    check_moments(draw, trials * p, std::sqrt(trials * p * (1.0 - p)), 20000, 0.04);
  }
  CHECK(adds_up);
}

TEST_CASE("a sample is empty without weight or trials, and whole with the least of weights") {
  const auto total = [](int trials, double weight) {
    const std::vector<double> weights(padded(5), weight);
    std::vector<double> counts(weights.size(), -1.0);
    draw_multinomial(StreamKey(4), trials, weights, counts);
    return std::accumulate(counts.begin(), counts.end(), 0.0);
  };
  CHECK(total(100, 0.0) == 0.0);
  CHECK(total(0, 1.0) == 0.0);
  CHECK(total(100, 1e-310) == 100.0);
}
