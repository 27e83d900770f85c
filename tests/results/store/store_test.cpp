#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "core/errors.hpp"
#include "core/random.hpp"
#include "fixture.hpp"
#include "results/scoring/summary.hpp"
#include "results/store/reader.hpp"
#include "results/store/validity.hpp"
#include "results/store/writer.hpp"

using namespace seamark::results;

namespace {

double value_at(const Field& field, int index, int mp, std::int64_t sim, std::size_t i) {
  const auto whole = static_cast<double>(index + 31 * mp + 7 * sim + static_cast<int>(i));
  return field.storage == Storage::real ? whole / 3 : std::fmod(whole, 256);
}

Block numbered_block(const Layout& layout, std::int64_t first, std::int64_t count) {
  Block block(layout, count + 2);
  block.cover(first, count);
  for (int f = 0; f < static_cast<int>(layout.fields.size()); ++f) {
    for (int mp = 0; mp < (layout.fields[f].per_procedure ? 2 : 1); ++mp) {
      for (std::int64_t sim = first; sim < first + count; ++sim) {
        const std::span<double> row = block.row(f, mp, sim);
        for (std::size_t i = 0; i < row.size(); ++i)
          row[i] = value_at(layout.fields[f], f, mp, sim, i);
      }
    }
  }
  return block;
}

}  // namespace

TEST_CASE("what is written is read back, and summarised to the same bits") {
  const Scratch scratch;
  const Layout layout = small_layout(7, 4);
  Provenance provenance{"Étude", UINT64_MAX, std::string(100000, '#'),          {},   "1", "ab",
                        "AVX2",  "glibc",    {{"lib", "2", "/p", "cd", {"a"}}}, {"a"}};
  provenance.files = {{"empty", ""},
                      {"../b.bin", std::string("\0\xff", 2) + std::string(200000, 'x')}};
  Writer writer(scratch.file, layout, provenance);
  Summariser summariser(layout);
  for (const auto& [first, count] : {std::pair{0, 1}, {1, 4}, {5, 2}}) {
    writer.write(numbered_block(layout, first, count));
    summariser.add(numbered_block(layout, first, count));
  }
  CHECK_FALSE(std::filesystem::exists(scratch.file));
  writer.commit();

  const Reader reader(scratch.file);
  CHECK(reader.provenance().seed == UINT64_MAX);
  CHECK((reader.provenance().files == provenance.files));
  CHECK((reader.provenance().study == provenance.study));
  CHECK(reader.provenance().plugins.at(0).procedures == provenance.plugins[0].procedures);
  CHECK(reader.layout().procedures == layout.procedures);
  CHECK(reader.layout().sexes == layout.sexes);
  CHECK(reader.layout().projection_years == layout.projection_years);
  REQUIRE(reader.layout().fields.size() == layout.fields.size());
  for (int f = 0; f < static_cast<int>(layout.fields.size()); ++f) {
    const Field& field = layout.fields[f];
    const Field& stored = reader.layout().fields[reader.field(field.path)];
    CHECK((stored.axes == field.axes && stored.storage == field.storage &&
           stored.unit == field.unit && stored.meaning == field.meaning &&
           stored.missing == field.missing));
    const int mp = field.per_procedure ? 1 : 0;
    const std::vector<double> values = reader.read(reader.field(field.path), mp, 3, 3);
    const std::size_t size = layout.row_size(field);
    for (std::size_t i = 0; i < values.size(); ++i) {
      REQUIRE(values[i] == value_at(field, f, mp, 3 + static_cast<int>(i / size), i % size));
    }
  }
  CHECK(summarise(reader).estimates[1][2].standard_error() ==
        summariser.summary().estimates[1][2].standard_error());
}

TEST_CASE("a NaN is allowed only where it is explained") {
  const Layout layout = small_layout(3, 4);
  Block block = numbered_block(layout, 0, 3);
  block.row(layout.find("/projection/tac"), 0, 1)[0] = std::nan("");
  CHECK_NOTHROW(refuse_impossible_values(block));
  const std::string path = GENERATE("/projection/effort", "/events/f_caps");
  block.row(layout.find(path), 0, 2)[0] = std::nan("");
  CHECK_THROWS_WITH(refuse_impossible_values(block),
                    Catch::Contains(path + " is nan in simulation 3 under a"));
}

TEST_CASE("a file has one writer, and needs each simulation exactly once") {
  const Scratch scratch;
  const Layout layout = small_layout(3, 4);
  Writer writer(scratch.file, layout, {});
  CHECK_THROWS_AS(Writer(scratch.file, layout, {}), seamark::InputError);
  writer.write(numbered_block(layout, 0, 2));
  CHECK_THROWS(writer.write(numbered_block(layout, 1, 2)));
  CHECK_THROWS(writer.commit());
  CHECK_FALSE(std::filesystem::exists(scratch.file));
}

TEST_CASE("a file keeps every value, for any cut of blocks, checkpoints and resumptions") {
  const Scratch scratch;
  Layout layout = small_layout(41, 3);
  seamark::Random random{seamark::StreamKey(1)};
  const auto up_to = [&](int most) { return 1 + static_cast<int>(random.uniform() * most); };
  for (int trial = 0; trial < 12; ++trial) {
    layout.shard.reset();
    if (trial % 2 == 1) layout.shard = Shard{up_to(3), 3};
    std::int64_t next = 0;
    const Resumption resumption{
        [&](const Layout& found, const Provenance&) { CHECK((found.shard == layout.shard)); },
        [&](const Block& block) {
          CHECK(block.first() == next);
          next = block.end();
        }};
    for (bool finished = false; !finished;) {
      next = layout.first_held();
      Writer writer(scratch.file, layout, {}, &resumption);
      REQUIRE(writer.saved().end == next);
      REQUIRE(writer.saved().notes == (next == layout.first_held() ? "" : std::to_string(next)));
      while (next < layout.end_held() && up_to(4) > 1) {
        const std::int64_t count = std::min<std::int64_t>(up_to(6), layout.end_held() - next);
        writer.write(numbered_block(layout, next, count));
        next += count;
        if (up_to(2) == 1) writer.checkpoint(std::to_string(next));
      }
      finished = next == layout.end_held();
      if (finished) writer.commit();
    }
    const Block expected = numbered_block(layout, layout.first_held(), layout.held());
    Block stored(layout, layout.held());
    stored.cover(layout.first_held(), layout.held());
    Reader(scratch.file, Expect::shard).read(stored);
    for (int f = 0; f < static_cast<int>(layout.fields.size()); ++f) {
      REQUIRE(
          std::equal(stored.values(f).begin(), stored.values(f).end(), expected.values(f).begin()));
    }
    if (layout.shard) CHECK((checked_shard(scratch.file) == *layout.shard));
  }
}
