// What the model holds after reading sexes, areas, fleets and catches: the manual's example.
#include <numeric>
#include <random>

#include "formats/text_file.hpp"
#include "small_study.hpp"

namespace {
namespace structure {

using seamark::om::Key;
using Numbers = std::vector<double>;

std::string block(const std::string& opening) {
  const std::string page = seamark::read_bytes(SEAMARK_SOURCE_DIR "/docs/sexes-areas-fleets.md");
  const std::size_t start = page.find('\n', page.find(opening)) + 1;
  return page.substr(start, page.find("```", start) - start);
}

/// The page's first study, or that study with its fleets.
small::StudyReading read(bool with_fleets, small::Overrides overrides = {}) {
  namespace fs = std::filesystem;
  std::string text = block("```yaml\nnsim");
  if (with_fleets) {
    text = text.substr(0, text.find("procedures:")) + block("```yaml\nfleets");
    overrides.emplace_back("stock.D=0.6");
  }
  const fs::path folder = fs::temp_directory_path() / ("seamark_catch_" + std::to_string(getpid()));
  fs::create_directories(folder);
  std::ofstream(folder / "study.yaml") << text;
  std::ofstream(folder / "catch.csv") << block("```csv");
  small::StudyReading reading = seamark::input::read_study(folder / "study.yaml", overrides);
  fs::remove_all(folder);
  REQUIRE(small::lines(reading.errors) == small::kNothing);
  return reading;
}

Numbers highs(const seamark::om::Parameter& parameter) {
  Numbers values;
  for (const auto& each : parameter.by_group) values.push_back(each.high);
  return values;
}

TEST_CASE("values by sex and area fill the groups, females first") {
  const auto reading = read(false);
  REQUIRE(reading.warnings.size() == 1);
  CHECK_THAT(reading.warnings.front().cause, Catch::StartsWith("note: takes 'west' as area 1"));
  const auto& model = reading.study.model;
  CHECK(highs(model.parameters[Key::Linf]) == Numbers{100, 100, 100, 105, 110, 112});
  CHECK(model.parameters[Key::Linf].why == "From the tagging study.");
  CHECK(highs(model.parameters[Key::Iobs]) == Numbers{0.2, 0.2, 0.3, 0.2, 0.2, 0.3});
  CHECK(model.parameters[Key::movement].list.at(3) == Approx(0.05));  // From area 2 to area 1.
  CHECK(model.bins() == 75);
  CHECK(model.bin_edges.at(1) == 2.5);
  for (const Key key : {Key::R0, Key::L50, Key::Frac_area_1}) {
    CHECK_FALSE(model.parameters[key].is_set());
  }

  const auto nested = read(false, {"stock.K={by_area: [0.1, {by_sex: {male: 0.3, female: "
                                   "{value: 0.2, why: Guess, stand_in: true}}}, 0.4]}"});
  const auto& growth = nested.study.model.parameters[Key::K];
  CHECK(highs(growth) == Numbers{0.1, 0.2, 0.4, 0.1, 0.3, 0.4});
  CHECK(growth.stand_in);
  CHECK(growth.why == "female, area 2: Guess");
}

TEST_CASE("catches are held year by year, and read again from the stored files") {
  const auto catches = [](const small::StudyReading& reading) {
    return reading.study.model.fleets.at(0).parameters[Key::catches].list;
  };
  const auto reading = read(false);
  CHECK(catches(reading) == Numbers{140, 180, 100, 150, 170, 90, 160, 150, 80, 173, 134, 74});
  CHECK(catches(seamark::input::read_stored_study(reading.study.resolved_text, reading.study.files,
                                                  "stored")) == catches(reading));
  CHECK(catches(read(false, {"fleet.catch={file: catch.csv, columns: [East]}"})) ==
        Numbers{100, 90, 80, 74});
  CHECK(catches(read(false, {"fleet.nyears=2", "fleet.CurrentYr=2019",
                             "fleet.catch={file: catch.csv, columns: [east], split: [0.5, 0.5, "
                             "0]}"})) == Numbers{45, 45, 0, 40, 40, 0});
}

TEST_CASE("a fleet's own keys are laid over the common ones") {
  const auto reading = read(true, {"nsim=2", "cpars.Esd=[0.1, 0.2, 0.3]", "cpars.DR=[0, 0.5]"});
  const auto& traps = reading.study.model.fleets.at(0);
  const auto& divers = reading.study.model.fleets.at(1);
  CHECK(divers.name == "divers");
  CHECK((traps.pulse && traps.is_driven_by_catch()));
  CHECK_FALSE((divers.pulse || divers.is_driven_by_catch()));
  CHECK_FALSE(divers.parameters[Key::SL50].is_set());
  CHECK(divers.parameters[Key::L5].own_to_fleet);
  CHECK_FALSE(traps.parameters[Key::SL50].own_to_fleet);
  CHECK(divers.parameters[Key::Esd].given == Numbers{0.1, 0.2});
  CHECK_FALSE(traps.parameters[Key::Esd].is_set());
  CHECK(traps.parameters[Key::DR].given == Numbers{0, 0.5});
  CHECK(divers.parameters[Key::DR].given == Numbers{0, 0.5});
  CHECK(reading.study.procedures.at(0).limits.fleets == std::vector{0});
}

TEST_CASE("shares that nearly add up to 1 are scaled to do so") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> share(0.05, 0.45);
  std::uniform_real_distribution<double> slip(-0.0009, 0.0009);
  for (int round = 0; round < 20; ++round) {
    const double first = share(random);
    const double second = share(random);
    const double third = 1.0 - first - second + slip(random);
    const auto reading = read(false, {"stock.recruit_share=[" + std::to_string(first) + ", " +
                                      std::to_string(second) + ", " + std::to_string(third) + "]"});
    const Numbers& shares = reading.study.model.parameters[Key::recruit_share].list;
    CHECK(std::accumulate(shares.begin(), shares.end(), 0.0) == Approx(1.0).epsilon(1e-14));
    CHECK(shares.at(0) / shares.at(1) == Approx(first / second).epsilon(1e-4));
  }
}

}  // namespace structure
}  // namespace
