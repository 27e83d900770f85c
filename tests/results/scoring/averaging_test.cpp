#include <catch2/catch.hpp>
#include <cmath>
#include <random>

#include "fixture.hpp"
#include "results/scoring/performance.hpp"
#include "results/store/writer.hpp"

using namespace seamark::results;

TEST_CASE("a paired difference uses only the simulations that both have") {
  const Figure gap = paired_difference(std::vector{11.0, 22.0, 33.0, 1000.0},
                                       std::vector{10.0, 20.0, 30.0, std::nan("")});
  CHECK(gap.value == 2);
  CHECK(gap.se == Approx(1 / std::sqrt(3.0)));
  CHECK(gap.undefined == 1);
  CHECK(gap.interval().low == Approx(2 - 4.303 / std::sqrt(3.0)).margin(1e-3));  // Student's t.
}

TEST_CASE("the errors of medians, and of their difference, match their spread over many studies") {
  std::mt19937 engine(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
  const auto uniform = [&] { return static_cast<double>(engine()) / 4294967296.0; };
  Estimate error;
  Estimate gap;
  Estimate gap_error;
  for (int study = 0; study < 400; ++study) {
    std::vector<double> a;
    std::vector<double> b;
    for (int sim = 0; sim < 400; ++sim) {
      a.push_back(uniform());
      b.push_back(a.back() + 0.5 * uniform());
    }
    error.add(across_simulations(a, {0.5}).se);
    const Figure difference = paired_difference(b, a, {0.5});
    gap.add(difference.value);
    gap_error.add(difference.se);
  }
  CHECK(error.mean() == Approx(0.5 / 20).epsilon(0.05));  // sqrt(p (1 - p) / n) / density.
  CHECK(gap_error.mean() == Approx(gap.standard_error() * 20).epsilon(0.15));
}

TEST_CASE("a verdict says when it is not settled") {
  const Objective floor{.at_least = 0.9};
  const auto verdict = [&](int safe, int n, int left_out = 0) {
    std::vector<double> scores(n + left_out, 0.0);
    std::fill_n(scores.begin(), safe, 1.0);
    std::fill_n(scores.rbegin(), left_out, std::nan(""));
    return judge(floor, across_simulations(scores, {.scores = Scores::shares}), true);
  };
  CHECK(verdict(90, 100).met);
  CHECK(verdict(87, 100).within_error);
  CHECK_FALSE(verdict(870, 1000).within_error);
  CHECK(verdict(10, 10).within_error);
  CHECK_FALSE(verdict(100, 100).within_error);
  CHECK(verdict(100, 100, 20).within_error);
  CHECK_FALSE(judge(floor, {std::nan(""), std::nan(""), 0, 5}, true).met);
}

TEST_CASE("the worst year is chosen afresh from the first simulations") {
  const Layout layout = small_layout(3, 2);
  Block block(layout, 3);
  block.cover(0, 3);
  const std::vector<double> landings{0, 9, 9, 0, 9, 0, 9, 9, 9, 9, 9, 9};
  std::copy(landings.begin(), landings.end(),
            block.values(layout.find("/projection/landings")).begin());
  score(block);
  const Scratch scratch;
  {
    Writer writer(scratch.file, layout, {});
    writer.write(block);
    writer.commit();
  }
  const Reader reader(scratch.file);
  const Metric risk{
      "risk", "", Statistic::worst_year, {{{"/projection/landings"}, Side::below, 1}}};
  const Performance performance(reader, {{risk}});
  const std::size_t m = performance.scorecard().measure("risk");
  CHECK(performance.scores(m, 0) == std::vector<double>{0, 1, 1});
  const std::vector<Figure> path = performance.convergence(m, 0, {1, 2, 3});
  CHECK(path[0].value == 1);
  CHECK(path[1].value == 0.5);
  CHECK(path[2].value == Approx(2.0 / 3));
  CHECK(performance.difference(m, 1, 0).value == Approx(-2.0 / 3));
}
