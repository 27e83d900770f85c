// What bad and misleading studies are told.
#include <fmt/format.h>

#include "core/random.hpp"
#include "small_study.hpp"

using Catch::Contains;
using Cases = std::vector<std::pair<small::Overrides, std::string>>;

TEST_CASE("one fault gives one error, with its key and cause") {
  const Cases cases{
      {{"stock.h=0.15"}, "--set: stock.h: must be above 0.2 and at most 1, but is 0.15"},
      {{"stock.h=[0.5, 1.2]"}, "stock.h: must be above 0.2 and at most 1, but is 1.2"},
      {{"fleet.isRel=true", "fleet.L5=40"}, "L5 x L50 (2000) must be below Linf (100)"},
      {{"stock.M=.nan"}, "stock.M: expected a finite number"},
      {{"stock.M=inf"}, "stock.M: expected a finite number"},
      {{"stock.M=0,2"}, "but found '0,2'"},
      {{"stock.M=[0.3, 0.2]"}, "the low end 0.3 is above the high end 0.2"},
      {{"stock.M=[1, 2, 3]"}, "but found a list of 3"},
      {{"stock.M={normal: [0.2, 0.01], within: [1, 2]}"}, "under 0.1% of this normal"},
      {{"stock.M={why: x}"}, "exactly one of `value` and `normal`"},
      {{"stock.M={value: 1, why: One, two}"}, "put text with commas in quotes"},
      {{"stock.maxage=4.5"}, "expected one whole number"},
      {{"obs.beta=[0, 1]"}, "log scale"},
      {{"stock.D=null"}, "stock.D: is missing"},
      {{"fleet=null"}, "fleet: is missing"},
      {{"stock.Lnif=1"}, "did you mean 'Linf'?"},
      {{"stock.L5=1"}, "it belongs under fleet"},
      {{"stock.Vmaxlne=1"}, "'Vmaxlen' under fleet?"},
      {{"obs.Cbias=1"}, "it belongs under cpars"},
      {{"seed=-1"}, "seed: expected a whole number"},
      {{"tac_basis=landing"}, "did you mean 'landings'?"},
      {{"stock.L50=[95, 99]"}, "must be below 0.95 Linf (95)"},
      {{"fleet.L5=[40, 50]"}, "must be at most LFS (40)"},
      {{"fleet.LR5=10"}, "must be at most LFR (0)"},
      {{"stock.Frac_area_1=0.8"}, "(0.4) must be at most 1 - Frac_area_1 (0.2)"},
      {{"obs.CAL_ESS=10"}, "must be at most CAL_nsamp (0)"},
      {{"obs.CAL_bins=[0, 5, 5]"}, "must increase, but 5 follows 5"},
      {{"fleet.EffYears=[1, 2, 3]", "fleet.EffLower=[0, 0, 0]"},
       "has 2 values, but EffYears has 3"},
      {{"fleet.EffLower.1=0.6"}, "above EffUpper's 0.5"},
      {{"fleet.closures=[{from: 2020, area: 3, open: 0}]"}, "fleet.closures.1.area: must be"},
      {{"procedures.3=curE"}, "'curE' is repeated"},
      {{"procedures.cur.x=1"}, "did you mean 'curE'?"},
      {{"nsim"}, "expected path.to.key=value"},
      {{"nsim="}, "has no value"},
      {{"cpars.M=[0.2]"}, "has 1 values, but needs 50"},
      {{"nsim=2", "cpars.h=[0.5, 1.5]"}, "cpars.h.2: must be above 0.2 and at most 1"},
      {{"nsim=2", "cpars.L5=[30, 45]"}, "in simulation 2, L5 (45) must be at most LFS (40)"},
      {{"nsim=2", "cpars.Find=[[1, 1], [1, 1]]"}, "cpars.Find: is 2 x 2, but needs 2 x 3"},
      {{"nsim=2", "cpars.Find=[[1, 1, 1], [1, 1]]"}, "cpars.Find.2: has 2 values"},
  };
  for (const auto& [overrides, message] : cases) {
    const auto errors = small::read(overrides).errors;
    CHECK_THAT(small::lines(errors), Contains(message));
    CHECK(errors.size() == 1);
  }
}

TEST_CASE("misleading settings are run, with a warning") {
  const Cases cases{
      {{"obs.beta=[0, 0]"}, "pure noise"},
      {{"nsim=4"}, "up to 0.25"},
      {{"proyears=9"}, "proyears: is under 10"},
      {{"interval=11"}, "advises only once"},
      {{"pstar=0.3"}, "no effect while reps is 1"},
      {{"maxF=0.1"}, "maxF: a cap of 0.1"},
      {{"fleet.q=0.1"}, "stock.D: is ignored"},
      {{"stock.h.stand_in=true"}, "unknown values: h"},
      {{"stock.M={normal: [0.2, 0.2]}"}, "15.9% of this normal is cut off"},
      {{"stock.L50=[50, 99]"}, "redrawn"},
      {{"stock.plusgroup=false"}, "up to 37%"},
      {{"fleet.LFS=100", "fleet.Vmaxlen=0.5"}, "a dome"},
      {{"fleet.EffLower=[0, 0]", "fleet.EffUpper=[1, 0]"}, "effort is 0 in the last"},
      {{"fleet.EffYears=[2000, 2020]"}, "stretched"},
      {{"fleet.closures=[{from: 2031, area: 1, open: 0}]"}, "ends in 2030"},
      {{"obs.CAL_bins=[0, 40, 80]"}, "end at 80, but Linf reaches 100"},
      {{"nsim=1", "cpars.M=[0.2]", "stock.M=0.4"}, "cpars.M replaces it"},
      {{"nsim=1", "cpars.Find=[[1, 1, 1]]", "fleet.Esd=0.4"}, "yearly values in cpars.Find"},
  };
  for (const auto& [overrides, message] : cases) {
    const auto reading = small::read(overrides);
    CHECK(small::lines(reading.errors) == small::kNothing);
    CHECK_THAT(small::lines(reading.warnings), Contains(message));
  }
}

TEST_CASE("all errors come at once, with file and line") {
  const auto reading =
      small::read_text(small::edited("  h: 0.7\n", "  hh: 0.7\n  M: 0.1\n") + "reps: 0\n");
  CHECK(reading.errors.size() == 4);
  CHECK_THAT(small::lines(reading.errors),
             Contains("small.yaml:3: stock.h: is missing") &&
                 Contains("small.yaml:7: stock.hh: unknown key; did you mean 'h'?") &&
                 Contains("small.yaml:8: stock.M: is repeated; it is first on line 6") &&
                 Contains("small.yaml:27: reps: must be at least 1"));
  CHECK(reading.study.procedures.size() == 2);
}

TEST_CASE("a file that is not a study is refused") {
  std::string doubling = "k0: &k0 [1, 1]\n";
  for (int i = 1; i < 40; ++i) {
    const std::string last = "*k" + std::to_string(i - 1);
    const std::string name = "k" + std::to_string(i);
    doubling += fmt::format("{0}: &{0} [{1}, {1}]\n", name, last);
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "expected a study"},
      {"a: [1", "is not valid YAML"},
      {small::kText + "description: \"open\nseed: 2\n", "a quote is never closed"},
      {small::kText + "---\nseed: 2\n", "only one YAML document"},
      {"a: 1\nb: \x81\n", "is not UTF-8"},  // Nor is this byte in Windows-1252.
      {"a: &a [*a]", "an alias contains itself"},
      {"a: " + std::string(5000, '['), "nested too deeply"},
      {doubling, "too large or too deep"},
  };
  for (const auto& [text, message] : cases) {
    CHECK_THAT(small::lines(small::read_text(text).errors), Contains(message));
  }
  for (const char* path : {SEAMARK_SOURCE_DIR "/absent.yaml", SEAMARK_SOURCE_DIR "/configs"}) {
    CHECK_THAT(small::lines(seamark::input::read_study(path).errors), Contains("cannot be read"));
  }
}

TEST_CASE("a mangled study gives placed errors, or else a study that can be stored") {
  const std::vector<std::string> pieces{"",  "[",  "]",    "{",  "}", ",", ": ", "\n",
                                        "-", "\"", "&a ",  "*a", "~", "0", "9",  "1e308",
                                        "#", "  ", "\xff", "? ", "|", "[]"};
  const std::string whole = small::edited("nsim: 50", "nsim: 1") +
                            "obs: {Iobs: {normal: [0.2, 0.1], within: [0, 1], why: x}}\n"
                            "cpars: {K: [0.2], Find: [[1, 2, 3]]}\n";
  seamark::Random random(seamark::StreamKey(7));
  const auto below = [&](std::size_t count) {
    return static_cast<std::size_t>(random.uniform() * static_cast<double>(count));
  };
  int accepted = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::string text = whole;
    for (std::size_t edits = 1 + below(2); edits > 0; --edits) {
      const std::size_t start = below(text.size());
      const std::size_t length = below(4);
      text.replace(start, length, pieces[below(pieces.size())]);
    }
    CAPTURE(text);
    const auto reading = seamark::input::read_stored_study(text, {}, "mangled");
    for (const auto& error : reading.errors) REQUIRE(error.place.file == "mangled");
    if (!reading.errors.empty()) continue;
    ++accepted;
    const auto again = seamark::input::read_stored_study(reading.study.resolved_text, {}, "again");
    REQUIRE(small::lines(again.errors) == small::kNothing);
    REQUIRE(again.study.resolved_text == reading.study.resolved_text);
  }
  CHECK(accepted > 10);
}
