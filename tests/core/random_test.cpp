#include "core/random.hpp"

#include <array>
#include <numeric>
#include <vector>

#include "../moments.hpp"

using seamark::Random;
using seamark::StreamKey;

TEST_CASE("the generator gives the words of pcg-cpp's pcg64") {
  using Words = std::array<std::uint64_t, 3>;
  const auto first = [](seamark::Pcg64 engine) { return Words{engine(), engine(), engine()}; };
  CHECK(first({42, 54}) == Words{0x86b1da1d72062b68U, 0x1304aa46c9853d39U, 0xa3670e9e0dd50358U});
  CHECK(first({UINT64_MAX, UINT64_MAX}) ==
        Words{0xd647663e811bba63U, 0x47d514fa3f5712ebU, 0x7dbef47a6728bf46U});
}

// The answers are those of Boost 1.74 with pcg-cpp. If another Boost fails this test, it has
// changed a sampler, and no study would keep its draws.
TEST_CASE("each distribution gives the same draws on every platform") {
  // `next` is the uniform that follows, which shows how many words the draws took.
  const auto check = [](const auto& draw, double sum, double next) {
    Random random(StreamKey(5));
    double total = 0.0;
    for (int i = 0; i < 100000; ++i) total += static_cast<double>(draw(random));
    CHECK(total == Approx(sum).epsilon(1e-13));
    CHECK(random.uniform() == next);
  };
  check([](Random& r) { return r.normal(); }, 358.675385383009, 0x1.aaf0aea3df144p-3);
  check([](Random& r) { return r.gamma(0.5); }, 49939.5674826618, 0x1.448ee2df7bb26p-2);
  check([](Random& r) { return r.gamma(1.0); }, 100368.516481216, 0x1.bfca818de20e7p-1);
  check([](Random& r) { return r.gamma(7.0); }, 699726.82248115, 0x1.8308b0fb4686ap-2);
  check([](Random& r) { return r.binomial(200, 0.01); }, 199540, 0x1.775ced0d994aep-2);
  check([](Random& r) { return r.binomial(12, 0.8); }, 960733, 0x1.775ced0d994aep-2);
  check([](Random& r) { return r.binomial(200, 0.3); }, 6004152, 0x1.a7317ea4962cep-2);
  check([](Random& r) { return r.binomial(1000000, 0.6); }, 60000033971, 0x1.25e9d11520d8dp-1);
}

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
