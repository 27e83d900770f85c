// Gives each target its kept inputs. Those named "good*" must be taken, and the rest refused.
#include <catch2/catch.hpp>
#include <filesystem>

#include "formats/text_file.hpp"
#include "targets.hpp"

namespace {

void replay(const std::string& name, bool (*target)(std::string_view)) {
  for (const auto& entry :
       std::filesystem::directory_iterator(SEAMARK_SOURCE_DIR "/tests/fuzz/kept/" + name)) {
    INFO(entry.path());
    CHECK(target(seamark::read_bytes(entry.path())) ==
          entry.path().filename().string().starts_with("good"));
  }
}

}  // namespace

TEST_CASE("kept studies") { replay("study", seamark::fuzz::study); }
TEST_CASE("kept tables") { replay("table", seamark::fuzz::table); }
TEST_CASE("kept data files") { replay("data_file", seamark::fuzz::data_file); }
TEST_CASE("kept workbooks") { replay("workbook", seamark::fuzz::workbook); }
TEST_CASE("kept compressed files") { replay("compressed", seamark::fuzz::compressed); }
TEST_CASE("kept Lowestoft files") { replay("lowestoft", seamark::fuzz::lowestoft); }
TEST_CASE("kept R files") { replay("r_data", seamark::fuzz::r_data); }
TEST_CASE("kept Stock Synthesis reports") { replay("synthesis", seamark::fuzz::synthesis); }
