#include "core/random.hpp"

#include <array>
#include <numeric>
#include <vector>

#include "../moments.hpp"

using seamark::Random;
using seamark::StreamKey;

TEST_CASE("each distribution has its theoretical moments") {
  Random random(StreamKey(1));
  check_moments([&](int) { return random.uniform(); }, 0.5, std::sqrt(1.0 / 12.0));
  check_moments([&](int) { return random.normal(); }, 0.0, 1.0);
  check_moments([&](int) { return random.lognormal(seamark::log_sd_of_cv(0.4)); }, 1.0, 0.4);
  for (const double shape : {0.5, 1.0, 7.0}) {
    check_moments([&](int) { return random.gamma(shape); }, shape, std::sqrt(shape));
  }
}

TEST_CASE("neighbouring keys give unrelated streams") {
  const auto first = [](int seed, int sim) { return Random(StreamKey(seed).with(sim)).normal(); };
  check_moments([&](int i) { return first(1, i); }, 0.0, 1.0);
  check_moments([&](int i) { return first(1, i) * first(1, i + 1); }, 0.0, 1.0);
  check_moments([&](int i) { return first(i, i + 1) * first(i + 1, i); }, 0.0, 1.0);
}

TEST_CASE("a binomial's counts have their theoretical frequencies") {
  constexpr int kDraws = 200000;
  const auto [trials, chance] = GENERATE(table<int, double>(
      {{1, 0.3}, {4, 0.5}, {20, 0.9}, {2000, 1e-5}, {2000, 2e-4}, {2000, 0.0059}, {2000, 0.0061}}));
  Random random(StreamKey(3).with(trials));
  std::vector<int> seen(trials + 1);
  for (int i = 0; i < kDraws; ++i) ++seen.at(random.binomial(trials, chance));
  for (int k = 0; k <= std::min(trials, 60); ++k) {
    const double mass =
        std::exp(std::lgamma(trials + 1.0) - std::lgamma(k + 1.0) - std::lgamma(trials - k + 1.0) +
                 k * std::log(chance) + (trials - k) * std::log1p(-chance));
    CHECK(std::abs(seen[k] - kDraws * mass) <= 4.5 * std::sqrt(kDraws * mass * (1.0 - mass)) + 1.0);
  }
}

TEST_CASE("whole numbers are uniform, and neighbours unrelated") {
  Random random(StreamKey(4));
  std::array<std::int32_t, 3> numbers{};
  const auto centred = [&](std::size_t place) { return std::ldexp(numbers[place], -30) - 0.5; };
  for (std::size_t place = 0; place < numbers.size(); ++place) {
    const auto draw = [&](int) {
      random.whole_numbers(numbers, 30);
      return centred(place);
    };
    check_moments(draw, 0.0, std::sqrt(1.0 / 12.0));
    const auto product = [&](int i) {
      const double first = draw(i);
      return first * centred((place + 1) % 3);
    };
    check_moments(product, 0.0, 1.0 / 12.0);
  }
}

TEST_CASE("a multinomial's cells are binomial, and add up") {
  const std::array<double, 7> weights{0.0, 0.2, 12.0, 0.0, 5.0, 2.8, 0.0};
  const int trials = GENERATE(1, 30, 2000);
  const std::size_t cell = GENERATE(1, 2, 5);
  Random random(StreamKey(2).with(trials));
  std::array<double, 7> counts{};
  bool adds_up = true;
  const double p = weights[cell] / 20.0;
  const auto draw = [&](int) {
    random.multinomial(trials, weights, counts);
    adds_up = adds_up && std::accumulate(counts.begin(), counts.end(), 0.0) == trials &&
              counts[0] + counts[3] + counts[6] == 0.0;
    return counts[cell];
  };
  check_moments(draw, trials * p, std::sqrt(trials * p * (1.0 - p)), 40000,
                trials == 1 ? 0.1 : 0.025);
  CHECK(adds_up);
}
