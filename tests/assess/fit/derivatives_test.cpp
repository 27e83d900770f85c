// The tape against finite differences, and the SCA preset's hand sweeps against the tape.
#include <catch2/catch.hpp>

#include "assess/age_model/fit.hpp"
#include "assess/age_model/sca/information.hpp"
#include "assess/age_model/sca/preset.hpp"
#include "assess/age_model/taped_objective.hpp"
#include "core/random.hpp"

namespace {

using namespace seamark::age_model;
using seamark::Random;
using seamark::StreamKey;

constexpr int kYears = 12;
constexpr int kAgeCount = 7;

Values any_values(int count, double typical, Random& random) {
  Values values(count);
  for (double& each : values) each = typical * random.lognormal(0.3);
  return values;
}

std::vector<Sample> any_samples(int classes, Random& random) {
  std::vector<Values> counts(kYears);
  for (int y = 2; y < kYears; y += 2) counts[y] = any_values(classes, 5.0, random);
  return samples_of(counts, classes, 50.0);
}

/// Derivatives must be right whatever the data, so these follow no model.
Specification preset(Random& random) {
  Specification spec{.years = kYears, .ages = kAgeCount};
  spec.groups = {stated_group({{100, 0.3, -0.5, 1e-5, 3}, kAgeCount - 1, 50, 65})};
  spec.m.value = 0.3;
  spec.h.value = 0.7;
  spec.deviation_years = {random.uniform() < 0.5 ? 0 : 2, kYears - 2};
  spec.initial_ages = {1, 4};
  spec.gears = {logistic_gear()};
  spec.fleets = {{.catches = {any_values(kYears, 100, random), any_values(kYears, 0.1, random)},
                  .ages = any_samples(kAgeCount, random)}};
  spec.fleets[0].catches.values[4] = 0.0;
  spec.indices = {{.observed = {any_values(kYears, 1, random), any_values(kYears, 0.2, random)}}};
  spec.indices[0].observed.values[3] = NAN;
  return spec;
}

/// Two sexes, areas and gears, with everything estimated.
Specification elaborate(CatchMethod method, Random& random) {
  Specification spec = preset(random);
  const auto free = [](double value) { return ByGroup{{{value, true, Prior{value, 1.0}}}}; };
  spec.method = method;
  spec.sexes = spec.areas = 2;
  spec.groups.front().weight_a = 1e-5;
  spec.groups.front().weight_b = 3.0;
  spec.groups.front().sex_share = 0.5;
  spec.groups.resize(4, Group(spec.groups.front()));
  spec.growth = {{"Linf", free(100)}, {"K", free(0.3)}, {"t0", free(-1)}, {"LenCV", free(0.15)}};
  spec.m = {0.3, true, Prior{0.25, 0.2}};
  spec.h = {0.7, true, Prior{0.6, 0.1}};
  spec.ricker = random.uniform() < 0.5;
  spec.recruit_shares = {0.4, 0.6};
  spec.estimates_shares = true;
  spec.share_deviations = {{2, 4}, 0.1};
  spec.bin_edges = {20, 40, 60, 80, 100};
  for (int edge = 0; edge <= 150; edge += 15) spec.cell_edges.push_back(edge);
  spec.lognormal_lengths = random.uniform() < 0.5;
  spec.gears = {
      {.name = "a",
       .form = Gear::Form::gear,
       .keys = {{"L5", free(20)}, {"LFS", free(55)}, {"Vmaxlen", free(0.6)}, {"Linf", {{{100}}}}}},
      {.name = "b",
       .form = Gear::Form::logistic_length,
       .keys = {{"SL50", free(40)},
                {"SL95", free(60)},
                {"dome_weight", free(0.3)},
                {"dome_peak", free(50)},
                {"dome_width", free(20)},
                {"sel_small_length", {{{30}}}},
                {"sel_kink_length", {{{60}}}}},
       .shifts = {{3, 5}, 2.0},
       .small_changes = {{6, 7}, 0.2}}};
  spec.fleets[0].lengths = any_samples(4, random);
  spec.fleets[0].mean_weight = {any_values(kYears, 3, random), Values(kYears, 0.5)};
  spec.fleets.resize(3, Fleet(spec.fleets.front()));
  for (int f = 1; f < 3; ++f) {
    spec.fleets[f].name = std::to_string(f);
    spec.fleets[f].gear = 1;
    spec.fleets[f].area = f - 1;
  }
  spec.indices[0].q_prior = {0.001, 0.5};
  spec.indices.push_back({.observed = {any_values(kYears, 1, random), {}},
                          .sees = Index::Sees::fleet,
                          .gear = 1,
                          .area = 1,
                          .timing = 0.7});
  return spec;
}

Model shaken(const Specification& spec, Random& random) {
  Model model = cold_start(spec);
  for (Parameter& each : model.parameters.all) {
    if (each.estimated)
      each.x += (each.name.starts_with("F") ? 0.2 : each.jitter / 2) * random.normal();
  }
  return model;
}

}  // namespace

TEST_CASE("the gradient is that of finite differences, however the catch is taken") {
  for (int seed = 0; seed < 9; ++seed) {
    Random random{StreamKey(seed)};
    Model model = shaken(elaborate(static_cast<CatchMethod>(seed % 3), random), random);
    if (seed >= 6) model.spec.max_f = model.spec.max_harvest = 0.1;
    Values x = model.parameters.estimates();
    Values gradient(x.size());
    Tape tape;
    const Outcome outcome(model, &tape);
    tape.gradient(outcome.likelihood.objective, gradient);
    REQUIRE(outcome.is_capped() == (seed > 6));
    const Values forwards = tape.jacobian(std::span(&outcome.likelihood.objective, 1));
    for (std::size_t i = 0; i < x.size(); ++i) {
      const auto moved = [&](double step) {
        Values there = x;
        there[i] += step;
        model.parameters.set_estimates(there);
        return Outcome(model).likelihood.objective.value;
      };
      CAPTURE(seed, i);
      CHECK(gradient[i] == Approx((moved(1e-6) - moved(-1e-6)) / 2e-6).epsilon(1e-5).margin(1e-4));
      CHECK(forwards[i] == Approx(gradient[i]).margin(1e-8));
    }
  }
}

TEST_CASE("the preset's sweeps give the model's objective, gradient and information") {
  for (int seed = 0; seed < 10; ++seed) {
    Random random{StreamKey(seed)};
    Model model = shaken(preset(random), random);
    if (seed % 2 == 1) model.spec.max_f = 0.1;
    const Values x = model.parameters.estimates();
    TapedObjective dense(model);
    Values expected(x.size());
    const double value = dense.evaluate(x, expected);

    ScaStock stock(model.spec);
    ScaObjective objective(stock);
    REQUIRE(stock.size == std::ssize(x));
    Values gradient(x.size());
    CHECK(objective.evaluate(x, gradient) == Approx(value).epsilon(1e-12));
    for (std::size_t i = 0; i < x.size(); ++i)
      CHECK(gradient[i] == Approx(expected[i]).margin(1e-9));

    REQUIRE(objective.renew());
    REQUIRE(dense.renew());
    dense.solve(expected);
    objective.solve(gradient);
    for (std::size_t i = 0; i < x.size(); ++i)
      CHECK(gradient[i] == Approx(expected[i]).margin(1e-5));
  }
}
