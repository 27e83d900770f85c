// A table of results, as part of a page.
#pragma once

#include "core/table.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {

/// Numbers that are not counts have so many significant digits.
[[nodiscard]] Html table_as_html(const Table& table, int digits);

}  // namespace seamark::report
