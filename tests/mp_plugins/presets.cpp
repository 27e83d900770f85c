// The shipped procedures against hand calculations.
#include <cmath>
#include <seamark/replicates.hpp>

#include "harness.hpp"

namespace seamark::mse::testing {
namespace {

/// Ten historical years. Mean catch is 55 overall and 80 in the last five.
Fishery ten_years() {
  return {10,
          10,
          {{SEAMARK_CATCH, {10, 20, 30, 40, 50, 60, 70, 80, 90, 100}},
           {SEAMARK_INDEX, {9, 9, 9, 9, 9, 1, 2, 4, 8, 16}},
           {SEAMARK_MEAN_LENGTH, {103, 103, 103, 103, 103, 97, 97, 97, 97, 97}},
           {SEAMARK_PREVIOUS_TAC, {200}},
           {SEAMARK_L50, {80}}}};
}

}  // namespace

TEST_CASE("TAC rules match hand calculations") {
  Fishery fishery = ten_years();
  const double rise = 1 + 0.4 * std::log(2.0);
  CHECK(fishery.tac(entry("AvC")) == Approx(55));
  CHECK(fishery.tac(entry("CC1")) == Approx(80));
  CHECK(fishery.tac(entry("CC1", {{"reduction", {0.25}}})) == Approx(60));
  CHECK(fishery.tac(entry("Islope1")) == Approx(200 * rise));
  CHECK(fishery.tac(entry("Itarget1")) == Approx(40 * (1 + (6.2 - 6.08) / (11.4 - 6.08))));
  CHECK(fishery.tac(entry("Ltarget1")) == Approx(40 * (1 + 7.0 / 15)));
  CHECK(fishery.tac(entry("LstepCC1")) == Approx(76));
  CHECK(fishery.tac(entry("NFref")) == 1e-15);

  SECTION("a year after the history") {
    fishery.historical_years = 9;
    CHECK(fishery.tac(entry("AvC")) == Approx(50));
    CHECK(fishery.tac(entry("CC1")) == Approx(70));
    CHECK(fishery.tac(entry("Islope1")) == Approx(64 * rise));
    CHECK(fishery.tac(entry("LstepCC1")) == Approx(190));
  }
  SECTION("below the limit, and each step") {
    const auto recent = [&](double length) {
      std::vector<double>& lengths = fishery.values[SEAMARK_MEAN_LENGTH];
      lengths.assign(5, 200 - length);
      lengths.resize(10, length);
      return fishery.tac(entry("LstepCC1"));
    };
    CHECK(recent(110) == Approx(84));
    CHECK(recent(100) == Approx(80));
    CHECK(recent(45) == Approx(72));
    CHECK(fishery.tac(entry("Ltarget1")) == Approx(10));
  }
  SECTION("a gap is skipped, a zero is not, and years stay aligned") {
    fishery.values[SEAMARK_CATCH] = {1, 1, 1, 1, 1, kNaN, kNaN, 0, 12, kNaN};
    fishery.values[SEAMARK_INDEX][8] = kNaN;
    CHECK(fishery.tac(entry("CC1")) == Approx(6));
    CHECK(fishery.tac(entry("Islope1")) == Approx(200 * rise));
    CHECK(fishery.ask(entry("LstepCC1")).status == SEAMARK_NO_ADVICE);
    fishery.values[SEAMARK_INDEX][8] = 0;
    CHECK(fishery.ask(entry("Islope1")).status == SEAMARK_NO_ADVICE);
  }
}

TEST_CASE("replicates have the lognormal's quantiles") {
  Fishery fishery = ten_years();
  fishery.occasion.reps = 20000;
  fishery.occasion.pstar = 0.158655;  // One sd below the median.
  const double sd = std::sqrt(std::log(1 + 0.04 / 5));
  CHECK(fishery.tac(entry("AvC")) == Approx(55 * std::exp(-0.2)).epsilon(0.01));
  CHECK(fishery.tac(entry("CC1")) == Approx(80 * std::exp(-sd - sd * sd / 2)).epsilon(0.005));

  CHECK(mp::tac_quantile({4, -1, kNaN, 1, 2}, 0.75) == 3);
  std::vector<double> with_outlier(100, 1.0);
  with_outlier[7] = 1000;
  CHECK(mp::tac_quantile(with_outlier, 1) == 1);
}

TEST_CASE("controls set only their own parts") {
  const Fishery fishery = ten_years();
  CHECK(fishery.ask(entry("curE")).advice.effort == 1);
  CHECK(fishery.ask(entry("curE75")).advice.effort == 0.75);
  CHECK(fishery.ask(entry("FMSYref")).advice.f_over_fmsy == 1);
  const seamark_advice limit = fishery.ask(entry("matlenlim")).advice;
  CHECK(limit.set == (SEAMARK_SET_LR5 | SEAMARK_SET_LFR));
  CHECK(limit.lfr == 80);
  CHECK(limit.lr5 == Approx(76));
  CHECK(fishery.tac(entry("fixed", {{"tac", {0}}})) == 0);
  CHECK(fishery.ask(entry("MRreal")).advice.reallocate == 1);

  const auto open = [&](const ProcedureEntry& wanted) {
    const Procedure procedure = procedure_of(wanted);
    Advisor advisor(procedure);
    const seamark_advice& advice = fishery.ask(advisor).advice;
    CHECK((advice.set & SEAMARK_SET_OPEN) != 0);
    return std::vector<double>(advice.open, advice.open + 3);
  };
  CHECK(open(entry("MRreal")) == std::vector<double>{0, 1, 1});
  CHECK(open(entry("fixed", {{"close", {2, 3}, true}})) == std::vector<double>{1, 0, 0});
  CHECK(open(entry("fixed", {{"close", {}, true}})) == std::vector<double>{1, 1, 1});
}

}  // namespace seamark::mse::testing
