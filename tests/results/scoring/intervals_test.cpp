// Rates of error, measured over many seeded studies whose truth is known.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <functional>

#include "core/random.hpp"
#include "results/scoring/objectives.hpp"
#include "results/scoring/pool.hpp"

using namespace seamark;
using namespace seamark::results;

namespace {

constexpr Averaging kShares{.scores = Scores::shares};

Figure failures_in(int failures, int n) {
  std::vector<double> scores(n, 0.0);
  std::fill_n(scores.begin(), failures, 1.0);
  return across_simulations(scores, kShares);
}

double chance_of_exactly(int k, int n, double p) {
  double chance = std::pow(p, k) * std::pow(1 - p, n - k);
  for (int i = 0; i < k; ++i) chance *= static_cast<double>(n - i) / (i + 1);
  return chance;
}

double chance_of_at_most(int k, int n, double p) {
  double chance = 0;
  for (int i = 0; i <= k; ++i) chance += chance_of_exactly(i, n, p);
  return chance;
}

template <class Draw>
std::vector<double> drawn(int n, Draw draw) {
  std::vector<double> scores(n);
  for (int i = 0; i < n; ++i) scores[i] = draw(i);
  return scores;
}

/// Each end may miss in 2.5% of the studies, and by chance in three standard errors more.
void check_coverage(double truth, const std::function<Figure(Random&)>& study) {
  const char* scale = std::getenv("SEAMARK_SCALE");  // NOLINT(concurrency-mt-unsafe)
  const long studies = 1000 * (scale == nullptr ? 1 : std::strtol(scale, nullptr, 10));
  Random random(StreamKey(1));
  double too_high = 0;
  double too_low = 0;
  for (long i = 0; i < studies; ++i) {
    const Interval ends = study(random).interval();
    too_high += ends.low <= truth ? 0 : 1;
    too_low += ends.high >= truth ? 0 : 1;
  }
  const double expected = 0.025 * static_cast<double>(studies);
  CHECK(too_high <= expected + 3 * std::sqrt(expected));
  CHECK(too_low <= expected + 3 * std::sqrt(expected));
}

}  // namespace

TEST_CASE("the interval of a chance is the exact binomial one") {
  const int n = GENERATE(5, 60, 100);
  for (int k = 0; k <= n; ++k) {
    const Interval ends = failures_in(k, n).interval();
    if (k < n) CHECK(chance_of_at_most(k, n, ends.high) == Approx(0.025));
    if (k > 0) CHECK(chance_of_at_most(k - 1, n, ends.low) == Approx(0.975));
  }
}

TEST_CASE("one failure in 60 does not settle a bar of 5%") {
  const Objective bar{.at_most = 0.05};
  CHECK(chance_of_at_most(1, 60, 0.05) == Approx(0.19).margin(0.005));
  CHECK(judge(bar, failures_in(1, 60), true).met);
  CHECK(judge(bar, failures_in(1, 60), true).within_error);
  CHECK_FALSE(judge(bar, failures_in(1, 200), true).within_error);
  CHECK_FALSE(judge(bar, failures_in(9, 60), true).within_error);
}

TEST_CASE("a rule just over the bar gets a firm yes at most 2.5% of the time") {
  const int n = GENERATE(20, 60, 100, 250);
  const double bar = GENERATE(0.01, 0.05, 0.4);
  double firm = 0;
  for (int k = 0; k <= n; ++k) {
    const Verdict verdict = judge({.at_most = bar}, failures_in(k, n), true);
    if (verdict.met && !verdict.within_error) firm += chance_of_exactly(k, n, bar + 1e-6);
  }
  CHECK(firm <= 0.025);
}

TEST_CASE("shares that hardly vary settle a verdict that as many chances would not") {
  const Figure steady =
      across_simulations(drawn(100, [](int i) { return i % 2 == 0 ? 0.68 : 0.72; }), kShares);
  CHECK_FALSE(judge({.at_least = 0.65}, steady, true).within_error);
  CHECK(judge({.at_least = 0.65}, failures_in(70, 100), true).within_error);
  const Figure pooled =
      Pool({0.5, 0.5}).across(drawn(200, [](int i) { return i < 100 ? 1.0 : 0.0; }), kShares);
  CHECK_FALSE(judge({.at_least = 0.45}, pooled, true).within_error);
}

TEST_CASE("intervals keep their coverage when the event that matters is rare") {
  const auto happens = [](Random& random, double p) { return random.uniform() < p ? 1.0 : 0.0; };
  SECTION("a share of years with a rare collapse") {
    check_coverage(0.96 * 0.95 + 0.04 * 0.1, [&](Random& random) {
      const auto share = [&](int) {
        return happens(random, 0.04) > 0 ? 0.2 * random.uniform() : 1 - 0.1 * random.uniform();
      };
      return across_simulations(drawn(60, share), kShares);
    });
  }
  SECTION("a pool in which the heaviest model has all the risk") {
    check_coverage(0.7 * 0.08, [&](Random& random) {
      const auto fails = [&](int i) { return i < 40 ? happens(random, 0.08) : 0.0; };
      return Pool({0.7, 0.2, 0.1}).across(drawn(120, fails), kShares);
    });
  }
  SECTION("a pool of many small models") {
    check_coverage(0.04, [&](Random& random) {
      return Pool(std::vector(20, 0.05))
          .across(drawn(100, [&](int) { return happens(random, 0.04); }), kShares);
    });
  }
  SECTION("the worst of ten equally risky years") {
    check_coverage(0.05, [&](Random& random) {
      Figure worst;
      for (int year = 0; year < 10; ++year) {
        const Figure risk =
            across_simulations(drawn(80, [&](int) { return happens(random, 0.05); }),
                               {.scores = Scores::shares, .highest_of = 10});
        if (risk.value >= worst.value) worst = risk;
      }
      return worst;
    });
  }
  SECTION("a low quantile, of one model or of a pool") {
    const Pool pool = GENERATE(Pool(), Pool({0.75, 0.25}));
    check_coverage(-std::log(0.95), [&](Random& random) {
      return pool.across(drawn(160, [&](int) { return -std::log(random.uniform()); }), {0.05});
    });
  }
  SECTION("a paired difference of chances") {
    check_coverage(0.03, [&](Random& random) {
      const std::vector<double> luck = drawn(60, [&](int) { return random.uniform(); });
      return paired_difference(drawn(60, [&](int i) { return luck[i] < 0.05 ? 1.0 : 0.0; }),
                               drawn(60, [&](int i) { return luck[i] < 0.02 ? 1.0 : 0.0; }),
                               kShares);
    });
  }
  SECTION("a paired difference of low quantiles") {
    check_coverage(0.0, [&](Random& random) {
      const std::vector<double> luck = drawn(100, [&](int) { return random.normal(); });
      const auto score = [&](int i) { return std::exp(luck[i] + 0.3 * random.normal()); };
      const std::vector<double> first = drawn(100, score);
      return paired_difference(first, drawn(100, score), {0.1});
    });
  }
  SECTION("a mean of a few amounts") {
    check_coverage(5.0, [&](Random& random) {
      return across_simulations(drawn(5, [&](int) { return 5 + random.normal(); }));
    });
  }
}

TEST_CASE("two chances differ when the sign test says so") {
  const auto differ = [](int wins) {
    return paired_difference(drawn(100, [&](int i) { return i < wins ? 1.0 : 0.0; }),
                             std::vector(100, 0.0), kShares)
        .excludes_zero();
  };
  CHECK_FALSE(differ(5));  // 1/32 is above 2.5%, and 1/64 below.
  CHECK(differ(6));
}

TEST_CASE("rounding decides no verdict and no difference") {
  const std::vector<double> taken(20, 1000 * (1 - 1e-10));
  const Verdict verdict = judge({.at_least = 1000}, across_simulations(taken), false);
  CHECK(verdict.met);
  CHECK_FALSE(verdict.within_error);
  CHECK_FALSE(paired_difference(taken, std::vector(20, 1000.0)).excludes_zero());
}
