// Text separated by commas, semicolons, tabs or bars, and quoted as in RFC 4180.
#pragma once

#include "formats/sheet.hpp"

namespace seamark {

struct DelimitedText {
  Sheet sheet;  ///< Its numbers are spelled as in the file.
  char separator;
};

/// Finds the encoding and the separator. Throws InputError.
[[nodiscard]] DelimitedText parse_delimited_text(std::string_view bytes, const std::string& file);

}  // namespace seamark
