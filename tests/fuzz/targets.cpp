#include "targets.hpp"

#include <cmath>
#include <stdexcept>
#include <string>
#include <tuple>

#include "formats/compression.hpp"
#include "formats/lowestoft.hpp"
#include "formats/r_data/r_data.hpp"
#include "formats/text_file.hpp"
#include "formats/workbook/workbook.hpp"
#include "input/fishery/data_file.hpp"
#include "input/import/msetool/msetool.hpp"
#include "input/import/synthesis/synthesis.hpp"
#include "input/study/reader.hpp"
#include "input/tables/table.hpp"

namespace seamark::fuzz {
namespace {

template <class Read>
bool is_taken(Read read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    if (error.problems().empty()) throw std::logic_error("a refusal gave no cause");
    return false;
  }
}

}  // namespace

bool study(std::string_view bytes) {
  std::string text;
  if (!is_taken([&] { text = decode_text(bytes, "study.yaml"); })) return false;
  const std::map<std::string, std::string> files{{"base.yaml", "nsim: 2\nstock: {M: 0.2}\n"},
                                                 {"catch.csv", "year,catch\n2019,1\n2020,2\n"}};
  return input::read_stored_study(text, files, "study.yaml").errors.empty();
}

bool table(std::string_view bytes) {
  return is_taken([&] {
    const input::Table read(input::parse_sheet(bytes, "table.csv"));
    for (const auto& [year, row] : read.rows_by_year()) {
      for (std::size_t column = 0; column < read.names().size(); ++column) {
        if (!std::isfinite(
                read.number_if_any(*row, column, {-HUGE_VAL, HUGE_VAL, true, true}).value_or(0.0)))
          throw std::logic_error("a number of " + std::to_string(year) + " is not finite");
      }
    }
  });
}

bool data_file(std::string_view bytes) {
  input::DataFile read;
  if (!is_taken([&] { read = input::read_data_sheet(input::parse_sheet(bytes, "data.csv")); }))
    return false;
  const std::string written = input::data_file_text(read.data, "written");
  read = input::read_data_sheet(input::parse_sheet(written, "written.csv"));
  return true;
}

bool workbook(std::string_view bytes) {
  return is_taken([&] { return parse_workbook(bytes, "book.xlsx"); });
}

bool compressed(std::string_view bytes) {
  return is_taken([&] {
    const std::string whole = inflated(bytes, "file.gz", 2'000'000);
    if (!whole.starts_with(inflated_start(bytes, "file.gz", 100)))
      throw std::logic_error("the start differs from the whole");
  });
}

bool lowestoft(std::string_view bytes) {
  const bool is_table = is_taken([&] { return parse_lowestoft_table(bytes, "n.dat"); });
  return is_taken([&] { return parse_lowestoft_surveys(bytes, "survey.dat"); }) || is_table;
}

bool r_data(std::string_view bytes) {
  const bool is_read = is_taken([&] {
    const std::size_t count = outline_r_data(bytes, "om.rds").size();
    for (std::size_t i = 0; i < count; ++i) std::ignore = read_r_object(bytes, "om.rds", i);
  });
  is_taken([&] { return importer::read_msetool(bytes, "om.rds"); });
  return is_read;
}

bool synthesis(std::string_view bytes) {
  return is_taken([&] {
    return importer::synthesis_assessment(SectionedText(std::string(bytes), "Report.sso"), nullptr);
  });
}

}  // namespace seamark::fuzz
