// Which columns of a table hold a fleet's catch, and for which areas.
#pragma once

#include <string>
#include <vector>

#include "input/tables/table.hpp"

namespace seamark::input {

/// One column with the total, or one for each of `areas` areas in their order, judged by their
/// names. If `areas` is 1, only the total will do. `place` is that of the study's key, and `needed`
/// says in a refusal what would do. Throws InputError.
[[nodiscard]] std::vector<std::size_t> likely_catch_columns(const Table& table, int areas,
                                                            const Place& place,
                                                            const std::string& needed,
                                                            Problems& notices);

/// The positions of the names of areas 1, 2 and so on: by their numbers if they have those, or else
/// as they come. The result is noted unless it is plain, with a warning if the names are not those
/// of areas. Throws InputError if they are out of order.
[[nodiscard]] std::vector<std::size_t> order_of_areas(const std::vector<std::string>& names,
                                                      const Place& place, Problems& notices);

}  // namespace seamark::input
