// What a valid study is read as.
#include "small_study.hpp"

using Catch::Contains;
using seamark::om::Key;
using seamark::om::Series;
using Shape = seamark::om::Distribution::Shape;
using Numbers = std::vector<double>;

TEST_CASE("omitted keys mean no error and no variability") {
  const auto reading = small::read();
  CHECK(small::lines(reading.errors) + small::lines(reading.warnings) == small::kNothing);
  const auto& model = reading.study.model;
  CHECK(reading.study.name == "small");
  CHECK(model.ages == 5);
  CHECK(model.calendar_year(0) == 2018);
  CHECK(model.tac_basis == seamark::om::TacBasis::landings);
  for (const Key key : {Key::Msd, Key::Cobs, Key::CAL_nsamp, Key::TACSD}) {
    CHECK(model.parameters[key].by_group.at(0).high == 0);
    CHECK_FALSE(model.parameters[key].stated);
  }
  for (const Key key : {Key::beta, Key::TACFrac, Key::plusgroup}) {
    CHECK(model.parameters[key].by_group.at(0).low == 1);
  }
  CHECK_FALSE(model.fleets.at(0).parameters[Key::q].is_set());
  CHECK_FALSE(model.parameters[Key::L5].is_set());
}

TEST_CASE("every default lies within its key's bounds") {
  for (const auto& key : seamark::om::declarations()) {
    if (key.fallback) CHECK((key.bounds.holds(*key.fallback) && !key.required));
  }
}

TEST_CASE("each form of value gives its distribution") {
  const auto study =
      small::valid({"stock.maxage=010", "obs.beta=[0.5, 2]", "stock.K=[0.2, 0.2]",
                    "stock.Linf={normal: [100, 5], within: [90, 120], why: Tags}",
                    "stock.h={normal: [0.7, 0.05], stand_in: true}", "seed=18446744073709551615"});
  const auto& keys = study.model.parameters;
  CHECK(keys[Key::maxage].whole() == 10);
  CHECK(keys[Key::M].by_group.at(0).shape == Shape::uniform);
  CHECK(keys[Key::beta].by_group.at(0).shape == Shape::log_uniform);
  CHECK(keys[Key::K].by_group.at(0).shape == Shape::fixed);
  const auto linf = keys[Key::Linf].by_group.at(0);
  CHECK(Numbers{linf.mean, linf.sd, linf.low, linf.high} == Numbers{100, 5, 90, 120});
  CHECK(keys[Key::Linf].why == "Tags");
  CHECK(keys[Key::h].by_group.at(0).high == 1);
  CHECK(keys[Key::h].stand_in);
  CHECK(study.seed == UINT64_MAX);
  CHECK(small::read({"stock.h=1.5", "stock.SRrel=2"}).errors.empty());
}

TEST_CASE("closures are put in order of year, with areas counted from 0") {
  const auto study = small::valid({"fleet.closures=[{from: 2020, area: 2, open: 0}]",
                                   "fleet.closures.2={from: 2019, area: 1, open: 0.45}"});
  const auto& closures = study.model.fleets.at(0).closures;
  REQUIRE(closures.size() == 2);
  CHECK((closures[0].from == 2019 && closures[0].area == 0 && closures[0].open == 0.45));
  CHECK(closures[1].area == 1);
}

TEST_CASE("procedures are overridden by name or position") {
  const auto study = small::valid({"procedures.cut_0.5.effort=0.25", "procedures.2.close=[1, 2]",
                                   "procedures.curE.library=lib/mine.so", "procedures.3.use=AvC",
                                   "procedures.AvC.smooth=true"});
  REQUIRE(study.procedures.size() == 3);
  CHECK(study.procedures[0].use == "curE");
  CHECK(study.procedures[0].library.is_absolute());
  CHECK(study.procedures[1].arguments.at(0).values == Numbers{0.25});
  CHECK(study.procedures[1].arguments.at(1).is_list);
  CHECK(study.procedures[2].name == "AvC");
  CHECK(study.procedures[2].arguments.at(0).values == Numbers{1});
}

TEST_CASE("cpars stands for omitted keys, and its leading part is used with a notice") {
  const auto reading =
      small::read({"nsim=2", "stock.M=null", "cpars.M=[0.1, 0.2, 0.3]", "fleet.EffYears=null",
                   "cpars.Find=[[1, 2, 3, 4], [5, 6, 7, 8]]"});
  REQUIRE(small::lines(reading.errors) == small::kNothing);
  const auto& model = reading.study.model;
  CHECK(model.parameters[Key::M].given == Numbers{0.1, 0.2});
  CHECK(model.fleets[0].parameters[Series::Find] == seamark::om::GivenSeries{{1, 2, 3}, {5, 6, 7}});
  CHECK_THAT(small::lines(reading.warnings), Contains("cpars.Find: is 2 x 4; the first 2 x 3") &&
                                                 Contains("cpars.M: has 3 values; the first 2"));
}

TEST_CASE("default bins follow the upper bounds, and never nsim") {
  // top = 120 (1 + 2 x 0.1) = 144, in steps of 0.03 top = 4.32.
  const Numbers edges = small::valid({"stock.Linf=[60, 120]"}).model.bin_edges;
  REQUIRE(edges.size() == 35);
  CHECK((edges[0] == 0 && edges[1] == Approx(4.32) && edges.back() == Approx(34 * 4.32)));
  CHECK(small::valid({"stock.Linf={normal: [100, 5]}"}).model.bin_edges == edges);
  for (const char* nsim : {"nsim=1", "nsim=3"}) {
    CHECK(small::valid({nsim, "stock.Linf=null", "cpars.Linf=[60, 90, 120]"}).model.bin_edges ==
          edges);
  }
}

TEST_CASE("a stored study reads as the same study, without its file") {
  const auto first =
      small::valid({"stock.M=0.123456789012345678", "plugins=[lib]", "weight_unit='null'",
                    R"(description="a: \"b\" # c\n\t\u00e9, [d]")"});
  const auto again = seamark::input::read_stored_study(first.resolved_text, first.files, "R.h5");
  REQUIRE(small::lines(again.errors) == small::kNothing);
  CHECK(again.study.resolved_text == first.resolved_text);
  CHECK(again.study.description == "a: \"b\" # c\n\t\xc3\xa9, [d]");
  CHECK(again.study.name == "small");
  CHECK(again.study.weight_unit == "null");
  CHECK(again.study.plugins == first.plugins);
  CHECK(again.study.model.parameters[Key::M].by_group.at(0).low == 0.123456789012345678);
  CHECK(again.study.files.at("small.yaml") == small::kText);
}

TEST_CASE("byte order marks, Windows line ends, aliases and merges are read") {
  const auto reading = small::read_text("\xef\xbb\xbf" + small::kText +
                                        "obs:\r\n  Cobs: &noise {value: 0.2, why: Guess}\r\n"
                                        "  Iobs: {<<: *noise, value: 0.3}\r\n");
  REQUIRE(small::lines(reading.errors) == small::kNothing);
  CHECK(reading.study.model.parameters[Key::Iobs].why == "Guess");
  CHECK(reading.study.model.parameters[Key::Iobs].by_group.at(0).low == 0.3);
}
