// The names that a sensitivity analysis gives to its inputs.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <set>

#include "jobs/results/sensitivity/grid_factors.hpp"
#include "jobs/results/sensitivity/phrases.hpp"

using namespace seamark;
using Names = std::vector<std::string>;

TEST_CASE("every drawn key has a short phrase of its own") {
  std::set<std::string_view> phrases;
  for (const om::Declaration& key : om::declarations()) {
    CAPTURE(key.name);
    const std::string_view phrase = jobs::plain_phrase(key.key);
    using enum om::Kind;
    CHECK(phrase.empty() != (key.kind == drawn || key.kind == log_drawn || key.kind == bias));
    CHECK(phrase.size() <= 52);
    CHECK((phrase.empty() || phrases.insert(phrase).second));
  }
}

TEST_CASE("a grid's factors are recovered from names that hold underscores") {
  Names models;
  for (const std::string entry : {"north", "far_south"}) {
    for (const std::string length : {"5", "10", "15"}) {
      for (const std::string regime : {"low_a", "low_b", "high_a", "high_b"}) {
        models.push_back(fmt::format("{}_L50_95_{}_the_regime_{}", entry, length, regime));
      }
    }
  }
  const std::vector<jobs::GridFactor> factors = jobs::grid_factors(models);
  REQUIRE(factors.size() == 3);
  CHECK(factors[0].levels == Names{"north", "far_south"});
  CHECK(factors[1].name == "L50_95");
  CHECK(factors[1].levels == Names{"5", "10", "15"});
  CHECK(factors[2].name == "the_regime");
  for (std::size_t m = 0; m < models.size(); ++m) {
    CHECK(factors[0].level_of[m] == m / 12);
    CHECK(factors[1].level_of[m] == m / 4 % 3);
    CHECK(factors[2].level_of[m] == m % 4);
  }
}

TEST_CASE("a plain list of models has no factors") {
  CHECK(jobs::grid_factors({"central", "low_M", "high_M", "poor"}).empty());
}
