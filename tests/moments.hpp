// Sample moments, for testing draws against theory.
#pragma once

#include <catch2/catch.hpp>
#include <cmath>

/// Checks the mean of `count` draws within 4.5 standard errors, and their sd within `sd_share`.
template <class Draw>
void check_moments(const Draw& draw, double mean, double sd, int count = 40000,
                   double sd_share = 0.025) {
  double sum = 0.0;
  double squares = 0.0;
  for (int i = 0; i < count; ++i) {
    const double deviation = draw(i) - mean;
    sum += deviation;
    squares += deviation * deviation;
  }
  CHECK(std::abs(sum / count) <= 4.5 * sd / std::sqrt(count));
  CHECK(std::sqrt(squares / count) == Approx(sd).epsilon(sd_share));
}
