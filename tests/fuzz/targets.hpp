// What libFuzzer calls. Each target gives any bytes to a reader, and says whether it took them.
// A reader may refuse with an InputError; any other exception is a finding.
#pragma once

#include <string_view>

namespace seamark::fuzz {

/// A study, which may name the files base.yaml and catch.csv.
bool study(std::string_view bytes);
/// A table of numbers by year.
bool table(std::string_view bytes);
/// A DLMtool data file. If it is taken, the file that we write from it must be taken too.
bool data_file(std::string_view bytes);
bool workbook(std::string_view bytes);
/// Bytes that may be compressed. Their start must be the same when it is read alone.
bool compressed(std::string_view bytes);
/// A Lowestoft table, or a file of surveys.
bool lowestoft(std::string_view bytes);
/// A file that R saved. Each object is read in full, and then taken for an operating model.
bool r_data(std::string_view bytes);
/// A Report.sso of Stock Synthesis.
bool synthesis(std::string_view bytes);

}  // namespace seamark::fuzz
