// A command's table, as part of a page.
#pragma once

#include "formats/table_text.hpp"
#include "report/kit/html.hpp"

namespace seamark::cli {

/// Numbers that are not counts have so many significant digits.
[[nodiscard]] report::Html table_as_html(const Table& table, int digits);

}  // namespace seamark::cli
