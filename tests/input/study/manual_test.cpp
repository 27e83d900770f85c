// The manual's page on study files, and the study that ships with the program.
#include <sstream>

#include "formats/text_file.hpp"
#include "input/study/keys/reference.hpp"
#include "small_study.hpp"

namespace {

std::string study_page() { return seamark::read_bytes(SEAMARK_SOURCE_DIR "/docs/study-file.md"); }

std::string block_of_page(const std::string& opening) {
  const std::string page = study_page();
  const std::size_t start = page.find('\n', page.find(opening)) + 1;
  return page.substr(start, page.find("```", start) - start);
}

}  // namespace

TEST_CASE("the page ends with the current output of `seamark keys`") {
  const std::string page = study_page();
  CHECK(page.substr(page.find("## Top-level keys")) == seamark::input::key_reference());
}

TEST_CASE("the page's examples are valid") {
  const std::string study = block_of_page("```yaml\nname");
  const auto plain = small::read_text(study);
  CHECK(small::lines(plain.errors) == small::kNothing);
  CHECK(plain.warnings.size() == 1);  // Its stand-in.

  const std::string given = block_of_page("```yaml\nnsim") + study.substr(study.find("stock:"));
  CHECK(small::lines(small::read_text(given).errors) == small::kNothing);

  small::Overrides overrides;
  std::istringstream flags(block_of_page("```text"));
  for (std::string line; std::getline(flags, line);) {
    std::erase(line, '\'');
    overrides.push_back(line.substr(line.find(' ') + 1));
  }
  const auto changed = small::read_text(study, overrides);
  CHECK(small::lines(changed.errors) == small::kNothing);
  CHECK(changed.study.procedures.size() == 3);
}

TEST_CASE("the lobster study gives a reason for each value, and marks its stand-ins") {
  const auto reading = seamark::input::read_study(SEAMARK_SOURCE_DIR "/configs/ca_lobster.yaml");
  REQUIRE(small::lines(reading.errors) == small::kNothing);
  CHECK_THAT(small::lines(reading.warnings),
             Catch::EndsWith(": Linf, K, D, beta (in every model)\n"));
  const auto& model = reading.study.model;
  CHECK(model.calendar_year(0) == 1872);
  for (const auto* keys : {&model.parameters, &model.fleets.at(0).parameters}) {
    for (const auto& key : seamark::om::declarations()) {
      CHECK((*keys)[key.key].stated == !(*keys)[key.key].why.empty());
    }
  }
}
