// Variance shares and values of information, against closed forms.
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <numbers>

#include "core/random.hpp"
#include "results/scoring/sensitivity/information.hpp"
#include "results/scoring/sensitivity/variance_share.hpp"

using namespace seamark::results;

namespace {

using Column = std::vector<double>;
using seamark::Random;

Column column(std::size_t n, const std::function<double(std::size_t)>& value) {
  Column values(n);
  for (std::size_t i = 0; i < n; ++i) values[i] = value(i);
  return values;
}

Column uniforms(std::size_t n, Random& random) {
  return column(n, [&](std::size_t) { return random.uniform(); });
}

Figure share_of(const Column& x, const Column& y, const Pool& pool = {}) {
  return ScoreSpread(y, pool).effect_of(bin_values(x, pool)).share;
}

Decision decision_among(const std::vector<Column>& scores, bool higher = true,
                        const Pool& pool = {}) {
  std::vector<std::size_t> all;
  for (std::size_t p = 0; p < scores.size(); ++p) all.push_back(p);
  return {[scores](std::size_t p) { return scores[p]; }, all, higher, pool};
}

Figure worth_of(const Column& x, const std::vector<Column>& scores, bool higher = true) {
  return decision_among(scores, higher).information_values(std::vector{bin_values(x, {})}).front();
}

/// Over many studies: the mean is near the truth, the intervals cover it, and the errors are the
/// size of the spread.
void check_studies(double truth, double bias, const std::function<Figure(Random&)>& study) {
  constexpr int kStudies = 400;
  Random random{seamark::StreamKey(1)};
  Estimate values;
  double squared_errors = 0.0;
  double covered = 0.0;
  for (int i = 0; i < kStudies; ++i) {
    const Figure figure = study(random);
    values.add(figure.value);
    squared_errors += figure.se * figure.se;
    covered += figure.interval().low <= truth && truth <= figure.interval().high ? 1.0 : 0.0;
  }
  const double ratio = std::sqrt(squared_errors) / kStudies / values.standard_error();
  CAPTURE(truth, values.mean(), covered / kStudies, ratio);
  CHECK(std::abs(values.mean() - truth) < bias);
  CHECK(covered / kStudies >= 0.89);
  CHECK((ratio > 0.8 && ratio < 1.4));
}

}  // namespace

TEST_CASE("in a sum, each input's share is its part of the variance") {
  const std::size_t n = GENERATE(100, 1000);
  const std::size_t which = GENERATE(0, 1, 2, 3);
  const Column slopes{3, 2, 1, 0};
  check_studies(slopes[which] * slopes[which] / 14, 0.015, [&](Random& random) {
    const std::vector x{uniforms(n, random), uniforms(n, random), uniforms(n, random),
                        uniforms(n, random)};
    return share_of(x[which],
                    column(n, [&](auto i) { return 3 * x[0][i] + 2 * x[1][i] + x[2][i]; }));
  });
}

TEST_CASE("the shares of Ishigami's function are found") {
  constexpr double kPi = std::numbers::pi;
  const double first = std::pow(1 + 0.1 * std::pow(kPi, 4) / 5, 2) / 2;
  const Column parts{first, 49.0 / 8, 0};
  const double total = first + parts[1] + 0.01 * std::pow(kPi, 8) * 8 / 225;
  const std::size_t which = GENERATE(0, 1, 2);
  check_studies(parts[which] / total, 0.012, [&](Random& random) {
    const auto angles = [&] {
      return column(1000, [&](auto) { return kPi * (2 * random.uniform() - 1); });
    };
    const std::vector x{angles(), angles(), angles()};
    return share_of(x[which], column(1000, [&](auto i) {
                      return std::sin(x[0][i]) * (1 + 0.1 * std::pow(x[2][i], 4)) +
                             7 * std::pow(std::sin(x[1][i]), 2);
                    }));
  });
}

TEST_CASE("a score of 0 or 1 whose chance is x has the share 1/3, and another input has none") {
  const bool relevant = GENERATE(true, false);
  check_studies(relevant ? 1.0 / 3 : 0.0, 0.012, [&](Random& random) {
    const Column x = uniforms(200, random);
    const Column y = column(200, [&](auto i) { return random.uniform() < x[i] ? 1.0 : 0.0; });
    return share_of(relevant ? x : uniforms(200, random), y);
  });
}

TEST_CASE("the only input that varies explains nearly all, whatever the response") {
  const std::size_t n = GENERATE(100, 200);
  const std::vector<std::function<double(double)>> responses{
      [](double x) { return x; }, [](double x) { return std::exp(8 * x); },
      [](double x) { return std::sin(20 * x); }, [](double x) { return x > 0.37 ? 1.0 : 0.0; },
      [](double x) { return std::abs(x - 0.5) < 0.2 ? 1.0 : 0.0; }};
  Random random{seamark::StreamKey(2)};
  for (const auto& response : responses) {
    Estimate shares;
    for (int study = 0; study < 100; ++study) {
      const Column x = uniforms(n, random);
      shares.add(share_of(x, column(n, [&](auto i) { return response(x[i]); })).value);
    }
    CAPTURE(n, shares.mean(), shares.least());
    CHECK(shares.mean() > 0.94);
    CHECK(shares.least() > 0.85);
    CHECK(shares.most() < 1 + 1e-9);
  }
}

TEST_CASE("shares follow the models' weights") {
  // y = x + 1 in the second model: the variance is 1/12 from x, and 0.9 * 0.1 from the model.
  const Pool pool(Column{0.9, 0.1});
  const Column parts{1.0 / 12, 0.09, 0};
  const std::size_t which = GENERATE(0, 1, 2);
  check_studies(parts[which] / (1.0 / 12 + 0.09), 0.015, [&](Random& random) {
    const Column x = uniforms(400, random);
    const Column y = column(400, [&](auto i) { return x[i] + (i < 200 ? 0 : 1); });
    if (which == 1)
      return ScoreSpread(y, pool).effect_of(bin_levels({"a", "b"}, {0, 1}, 200)).share;
    return share_of(which == 0 ? x : uniforms(400, random), y, pool);
  });
}

TEST_CASE("unequal weights do not inflate a high share") {
  const Pool pool(Column{0.95, 0.05});
  check_studies((1.0 / 12) / (1.0 / 12 + 0.01), 0.006, [&](Random& random) {
    const Column x = uniforms(300, random);
    return share_of(x, column(300, [&](auto i) { return x[i] + 0.1 * random.normal(); }), pool);
  });
}

TEST_CASE("rare events and long tails seldom give an irrelevant input a clear share") {
  const bool is_rare = GENERATE(true, false);
  const Pool pool = GENERATE(Pool(), Pool(Column{0.9, 0.1}));
  Random random{seamark::StreamKey(3)};
  Estimate shares;
  int clear = 0;
  for (int study = 0; study < 2000; ++study) {
    const Column y = column(100, [&](auto) {
      return is_rare ? (random.uniform() < 0.05 ? 1.0 : 0.0) : random.lognormal(1.5);
    });
    const Figure share = share_of(uniforms(100, random), y, pool);
    shares.add(share.value);
    clear += share.interval().low > 0 ? 1 : 0;
  }
  CAPTURE(shares.mean(), shares.most(), clear);
  CHECK(std::abs(shares.mean()) < 0.01);
  CHECK(clear <= 50);
}

TEST_CASE("a curve gives the mean score in each tenth of the input") {
  const Column x = column(200, [](auto i) { return static_cast<double>(i * 7 % 200); });
  const auto curve = ScoreSpread(column(200, [&](auto i) { return 2 * x[i]; }), {})
                         .effect_of(bin_values(x, {}))
                         .curve;
  REQUIRE(curve.size() == 10);
  for (std::size_t k = 0; k < 10; ++k) {
    CHECK(curve[k].x == Approx(20.0 * k + 9.5));
    CHECK(curve[k].score.value == Approx(40.0 * k + 19));
    CHECK(curve[k].score.se == Approx(2 * std::sqrt(35.0 / 20)));  // 1 to 20 have the variance 35.
  }
}

TEST_CASE("scores that are constant, infinite or too few have no share, and NaNs are counted") {
  const Column x = column(60, [](auto i) { return static_cast<double>(i); });
  const auto with = [&](std::size_t count, double odd) {
    return column(60, [&](auto i) { return i < count ? odd : x[i]; });
  };
  CHECK(std::isnan(share_of(x, column(60, [&](auto i) { return 1 + 1e-15 * x[i]; })).value));
  CHECK(std::isnan(share_of(x, with(1, HUGE_VAL)).value));
  CHECK(std::isnan(share_of(x, with(41, std::nan(""))).value));
  CHECK(std::isnan(share_of(x, with(30, std::nan("")), Pool(Column{0.5, 0.5})).value));
  const Figure some = share_of(x, with(15, std::nan("")));
  CHECK(some.undefined == 15);
  CHECK(some.value > 0.98);
}

TEST_CASE("knowing where two lines cross is worth the triangle between them") {
  // E[max(x, c)] - max(1/2, c) = (1 - c)^2 / 2, for c of at least 1/2.
  const std::size_t n = GENERATE(200, 2000);
  const double sign = GENERATE(1.0, -1.0);
  check_studies(0.08, n == 200 ? 0.008 : 0.002, [&](Random& random) {
    const Column x = uniforms(n, random);
    const Column sloping = column(n, [&](auto i) { return sign * (x[i] + 0.2 * random.normal()); });
    return worth_of(x, {sloping, Column(n, sign * 0.6)}, sign > 0);
  });
}

TEST_CASE("an irrelevant input is worth nothing, even among many equal procedures") {
  // The highest of 10 means of 33 scores would seem to gain about 1.54 / sqrt(33) = 0.27.
  const std::size_t procedures = GENERATE(2, 10);
  check_studies(0.0, 0.015, [&](Random& random) {
    std::vector<Column> scores(procedures);
    for (Column& own : scores) own = column(200, [&](auto) { return random.normal(); });
    return worth_of(uniforms(200, random), scores);
  });
}

TEST_CASE("the value of knowing the model follows the weights, and skips undefined scores") {
  const Pool pool(Column{0.75, 0.25});
  Column second = column(100, [](auto i) { return i < 50 ? 0.0 : 3.0; });
  second[7] = std::nan("");
  const Decision decision = decision_among({Column(100, 1.0), second}, true, pool);
  const Figure model =
      decision.information_values(std::vector{bin_levels({"a", "b"}, {0, 1}, 50)})[0];
  CHECK(model.value == Approx(0.25 * 2));
  CHECK(model.se == Approx(0).margin(1e-7));
  CHECK(model.undefined == 1);
  CHECK(decision.perfect_information().value == Approx(0.5));
  CHECK(std::isnan(decision_among({second}).perfect_information().value));
}
