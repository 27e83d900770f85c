// Properties of the data file's reader and writer.
#include "input/fishery/data_file.hpp"

#include <bit>
#include <catch2/catch.hpp>
#include <cmath>
#include <limits>

#include "core/random.hpp"
#include "input/fishery/names.hpp"
#include "mse/host/items.hpp"

namespace seamark::input {
namespace {

int count_below(Random& random, std::size_t limit) {
  return static_cast<int>(random.uniform() * static_cast<double>(limit));
}

DataFile data_from_text(const std::string& text) {
  return read_data_sheet(parse_sheet(text, "data.csv"));
}

/// Values of any size, with gaps, but never in the last place.
std::vector<double> gappy_values(Random& random, int count) {
  std::vector<double> values(static_cast<std::size_t>(count));
  for (double& value : values) {
    const double kind = random.uniform();
    value = kind > 0.9 ? 0.0 : std::exp(60 * random.normal());
    if (kind < 0.2 && &value != &values.back()) value = std::numeric_limits<double>::quiet_NaN();
  }
  return values;
}

mse::FisheryData random_fishery(Random& random) {
  mse::FisheryData data{count_below(random, 2100), 1 + count_below(random, 8)};
  data.historical_years = 1 + count_below(random, static_cast<std::size_t>(data.years));
  data.areas = 1 + count_below(random, 12);
  const int ages = 1 + count_below(random, 6);
  const int bins = 1 + count_below(random, 6);
  for (const ItemRow& row : item_rows()) {
    if (row.item != SEAMARK_PREVIOUS_EFFORT && random.uniform() < 0.2) continue;
    mse::ItemValues& item = data.items[row.item];
    item.rows = row.item < SEAMARK_LENGTH_BINS ? data.years : 1;
    item.columns = 1;
    if (row.item == SEAMARK_CPUE) item.columns = data.areas;
    if (row.item == SEAMARK_CATCH_AT_AGE) item.columns = ages;
    if (row.item == SEAMARK_CATCH_AT_LENGTH) item.columns = bins;
    if (row.item == SEAMARK_LENGTH_BINS) item.columns = bins + 1;
    item.values = gappy_values(random, item.rows * item.columns);
    if (row.item == SEAMARK_MAX_AGE) item.values = {ages - 1.0};
    if (row.item == SEAMARK_T0) item.values = {random.normal()};
    if (row.item == SEAMARK_LENGTH_BINS) {
      double edge = 0.0;
      for (double& value : item.values) value = edge += random.uniform();
    }
    if (random.uniform() < 0.5) item.cv = gappy_values(random, item.rows);
  }
  return data;
}

std::vector<std::uint64_t> bit_patterns(const std::vector<double>& values) {
  std::vector<std::uint64_t> bits;
  bits.reserve(values.size());
  for (const double value : values) bits.push_back(std::bit_cast<std::uint64_t>(value));
  return bits;
}

bool has_sound_shapes(const mse::FisheryData& data) {
  bool sound = data.historical_years >= 1 && data.historical_years <= data.years;
  for (const ItemRow& row : item_rows()) {
    const mse::ItemValues& item = data.items[row.item];
    const int rows = row.item < SEAMARK_LENGTH_BINS ? data.years : 1;
    sound = sound && (item.rows == 0 || item.rows == rows) &&
            std::ssize(item.values) == std::ptrdiff_t{item.rows} * item.columns &&
            (item.cv.empty() || std::ssize(item.cv) == item.rows);
  }
  return sound;
}

TEST_CASE("Every item survives a view, a copy and a data file to the bit") {
  Random random(StreamKey(1));
  for (int trial = 0; trial < 200; ++trial) {
    const mse::FisheryData data = random_fishery(random);
    const std::string name = "Cod, \"north\"";
    const DataFile file =
        data_from_text(data_file_text(mse::copy_of(mse::DataView(data).get()), name));
    REQUIRE(file.name == name);
    REQUIRE(file.data.first_year == data.first_year);
    REQUIRE(file.data.years == data.years);
    REQUIRE(file.data.historical_years == data.historical_years);
    REQUIRE(file.data.areas == data.areas);
    for (const mse::Item& item : mse::items()) {
      INFO(item.name);
      REQUIRE(file.data.items[item.id].columns == data.items[item.id].columns);
      REQUIRE(bit_patterns(file.data.items[item.id].values) ==
              bit_patterns(data.items[item.id].values));
      REQUIRE(bit_patterns(file.data.items[item.id].cv) == bit_patterns(data.items[item.id].cv));
    }
  }
}

TEST_CASE("A mangled data file is refused with its name, or read into sound shapes") {
  const std::vector<std::string> scraps{",",    "\n", "\"",   "-", "e9", "NA",
                                        "\xa0", "\r", "9999", "",  "_"};
  Random random(StreamKey(2));
  int refused = 0;
  const int trials = 600;
  for (int trial = 0; trial < trials; ++trial) {
    std::string text = data_file_text(random_fishery(random), "Cod");
    for (int edit = count_below(random, 4); edit >= 0; --edit) {
      const auto at = static_cast<std::size_t>(count_below(random, text.size()));
      const auto cut = static_cast<std::size_t>(count_below(random, 6));
      text.replace(at, cut, scraps[static_cast<std::size_t>(count_below(random, scraps.size()))]);
    }
    try {
      const DataFile file = data_from_text(text);
      REQUIRE(has_sound_shapes(file.data));
    } catch (const InputError& error) {
      REQUIRE(error.problems().at(0).place.file == "data.csv");
      ++refused;
    }
  }
  CHECK(refused > 0);
  CHECK(refused < trials);
}

TEST_CASE("Gaps keep their years, and 0 is not missing") {
  const auto data = data_from_text(
                        "Year,1,2,3,4\nCatch,NA,,0,12\nAbundance index,1,NA,0.8,NA\n"
                        "CV Catch,0.3,NA\nCV Abundance index,NA,0.1,0.2,\nM,NA\nCAA,NA\n")
                        .data;
  const double gap = std::numeric_limits<double>::quiet_NaN();
  CHECK(bit_patterns(data.items[SEAMARK_CATCH].values) == bit_patterns({gap, gap, 0, 12}));
  CHECK(bit_patterns(data.items[SEAMARK_INDEX].values) == bit_patterns({1, gap, 0.8, gap}));
  CHECK(data.items[SEAMARK_CATCH].cv == std::vector{0.3, 0.3, 0.3, 0.3});
  CHECK(bit_patterns(data.items[SEAMARK_INDEX].cv) == bit_patterns({gap, 0.1, 0.2, gap}));
  const std::uint64_t asked = SEAMARK_BIT(SEAMARK_CATCH) | SEAMARK_BIT(SEAMARK_M) |
                              SEAMARK_BIT(SEAMARK_CATCH_AT_AGE) | mse::kTruthItems;
  CHECK(lacking_rows(asked, data) == std::vector<std::string>{"CAA <year>", "M"});
}

TEST_CASE("What a data file leaves out is derived or takes its default") {
  const auto data =
      data_from_text("Year,1,2,3\nEffort,10,40,20\nCAL_mids,5,15\nCAL_2,3,4.5\n").data;
  CHECK(data.historical_years == 3);
  CHECK(data.areas == 2);
  CHECK(data.items[SEAMARK_PREVIOUS_TAC].rows == 0);
  CHECK(data.items[SEAMARK_PREVIOUS_EFFORT].values == std::vector{1.0});
  CHECK(data.items[SEAMARK_EFFORT].values == std::vector{0.5, 2.0, 1.0});
  CHECK(data.items[SEAMARK_LENGTH_BINS].values == std::vector{0.0, 10.0, 20.0});
  CHECK(data.items[SEAMARK_CATCH_AT_LENGTH].values.at(3) == 4.5);
}

}  // namespace
}  // namespace seamark::input
