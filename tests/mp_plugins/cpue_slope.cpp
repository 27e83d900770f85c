// The CPUE-slope rule against its worked example, which was calculated independently.
#include "harness.hpp"

namespace seamark::mse::testing {

TEST_CASE("cpue_slope follows its worked example and edge cases") {
  Fishery fishery{5, 5, {{SEAMARK_PREVIOUS_TAC, {381}}}};
  std::vector<double>& cpue = fishery.values[SEAMARK_CPUE];
  cpue = {2.0, 1.5, 1.0, 2.1, 1.4, 1.3, 1.9, 1.6, 0.9, 1.8, 1.5, 1.2, 1.7, 1.7, 1.1};
  const ProcedureEntry rule = entry("cpue_slope", {{"lambda", {2}}});
  const auto near = [](double tac) { return Approx(tac).epsilon(0).margin(5e-4); };

  SECTION("the example") {
    CHECK(fishery.tac(rule) == near(363.855));
    const Answer answer = fishery.ask(rule);
    const std::map<std::string, double> notes(answer.notes.begin(), answer.notes.end());
    CHECK(answer.warnings.empty());
    CHECK(notes.at("slope_1") == Approx(-0.047919).margin(1e-6));
    CHECK(notes.at("weight_3") == Approx(0.039838).margin(1e-6));
    CHECK(notes.at("slope") == Approx(-0.0225).margin(1e-6));
  }
  SECTION("an unusable value is dropped, and earlier years do not replace it") {
    cpue[3] = GENERATE(as<double>{}, kNaN, 0.0, -1.0, std::numeric_limits<double>::infinity());
    cpue.insert(cpue.begin(), {9, 9, 9});
    fishery.years = 6;
    CHECK(fishery.tac(rule) == near(355.571));
    CHECK(fishery.ask(rule).warnings.size() == 1);
  }
  SECTION("an area with two points has no weight") {
    cpue[3] = cpue[6] = cpue[9] = kNaN;
    CHECK(fishery.tac(rule) == near(403.405));
  }
  SECTION("a closed area is reported once") {
    for (int i = 0; i < 15; i += 3) cpue[i] = kNaN;
    const Procedure procedure = procedure_of(rule);
    Advisor advisor(procedure);
    CHECK(fishery.ask(advisor).warnings.size() == 1);
    CHECK(fishery.ask(advisor).warnings.empty());
    CHECK(fishery.tac(rule) == near(403.405));
  }
  SECTION("an exact fit dominates") {
    for (int i = 2; i < 15; i += 3) cpue[i] = 1.3;
    CHECK(fishery.tac(rule) == near(381));
  }
  SECTION("the change is capped") {
    CHECK(fishery.tac(entry("cpue_slope", {{"lambda", {5}}})) == near(342.9));
  }
  SECTION("with no usable area the TAC is kept") {
    cpue.resize(6);
    fishery.years = 2;
    CHECK(fishery.tac(rule) == 381);
    CHECK_THAT(fishery.ask(rule).warnings.back(), Catch::Contains("TAC is kept"));
  }
}

}  // namespace seamark::mse::testing
