#include <catch2/catch.hpp>
#include <cmath>

#include "fixture.hpp"
#include "results/scoring/summary.hpp"

using namespace seamark::results;

namespace {

/// A metric of one simulation with these landings.
double metric_of(const std::string& name, const std::vector<double>& landings,
                 double ref_yield = 10) {
  const Layout layout = small_layout(1, static_cast<int>(landings.size()));
  Block block(layout, 1);
  block.cover(0, 1);
  block.row(layout.find("/reference/RefY"), 0, 0)[0] = ref_yield;
  std::copy(landings.begin(), landings.end(),
            block.row(layout.find("/projection/landings"), 1, 0).begin());
  score(block);
  return block.row(layout.find("/metrics/" + name), 1, 0)[0];
}

}  // namespace

TEST_CASE("yield metrics use the first and last ten years, or all if there are fewer") {
  const std::vector<double> twelve{6, 6, 6, 5, 1, 1, 1, 1, 1, 1, 1, 6};
  CHECK(metric_of("STY", twelve) == 0.3);
  CHECK(metric_of("LTY", twelve) == 0.2);
  CHECK(metric_of("Yield", twelve) == Approx(0.3));
  CHECK(metric_of("STY", {6, 1, 1, 1}) == 0.25);
  CHECK(metric_of("LTY", {6, 1, 1, 1}) == 0.25);
  CHECK(std::isnan(metric_of("Yield", {1, 1}, 0)));
}

TEST_CASE("change is relative to the later year, and 0 to 0 is none") {
  CHECK(metric_of("AAVY", {81, 100}) == 1);
  CHECK(metric_of("AAVY", {100, 81}) == 0);
  CHECK(metric_of("AAVY", {0, 0, 0}) == 1);
  CHECK(metric_of("AAVY", {5, 5, 5, 5, 5, 5, 5, 5, 0}) == 0);
  CHECK(metric_of("AAVY", {5}) == 1);
}

TEST_CASE("an estimate has the textbook standard error, and counts what is undefined") {
  Estimate estimate;
  estimate.add(1e9 + 1);
  CHECK(std::isnan(estimate.standard_error()));
  for (const double x : {1e9 + 2, std::nan(""), 1e9 + 3}) estimate.add(x);
  CHECK(estimate.mean() == 1e9 + 2);
  CHECK(estimate.standard_error() == Approx(1 / std::sqrt(3.0)));
  CHECK(estimate.undefined() == 1);
}

TEST_CASE("a summary gives shares of calls, years and simulations") {
  const Layout layout = small_layout(4, 10);
  Block block(layout, 4);
  block.cover(0, 4);
  const auto row = [&](const char* path, int mp, int sim) {
    return block.row(layout.find(path), mp, sim);
  };
  for (double& calls : block.values(layout.find("/events/advice_calls"))) calls = 5;
  row("/events/failed_advice", 1, 0)[0] = 2;
  row("/events/shortfalls", 1, 1)[0] = 8;
  row("/events/f_caps", 1, 2)[0] = 10;
  row("/events/redraws", 0, 3)[0] = 7;
  row("/history/events", 0, 0)[0] = kFCap;
  row("/history/events", 0, 1)[1] = kFCap | kShortfall;
  score(block);
  Summariser summariser(layout);
  summariser.add(block);
  const Summary& summary = summariser.summary();
  CHECK(summary.estimates[1][10].mean() == Approx(0.1));
  CHECK(summary.estimates[1][11].mean() == Approx(0.2));
  CHECK(summary.estimates[1][12].mean() == Approx(0.25));
  const std::vector<std::string> notes = caveats(summary);
  CHECK_THAT(notes.at(0), Catch::StartsWith("1 of 4 simulations (25%) were redrawn"));
  CHECK_THAT(notes.at(1), Catch::Contains("in 2000 in 1 of 4") && Catch::Contains("2 of 4"));
  CHECK_THAT(notes.at(2), Catch::StartsWith("STY leaves out up to 4 of 4"));
}
