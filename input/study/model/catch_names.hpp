// What the name of a column in a table of catches says that it holds.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark::input {

enum class CatchName {
  other,  ///< Effort, an index, a price or the like.
  total,
  part  ///< Perhaps the catch of one area.
};

/// The names are judged together: E is effort beside C, but the east beside W; and numbers of
/// animals are the catch only if no weight is given.
[[nodiscard]] std::vector<CatchName> judge_catch_names(const std::vector<std::string>& names);

/// Whether the name is plainly that of an area, as "north", "Zone II" and "catch_3" are.
[[nodiscard]] bool names_an_area(std::string_view name);

/// Whether all the names are. W and N alone may as well be weight and number.
[[nodiscard]] bool name_areas(const std::vector<std::string>& names);

/// Whether the names are of gears, sexes or versions of one catch, and so not of areas.
[[nodiscard]] bool name_other_parts(const std::vector<std::string>& names);

}  // namespace seamark::input
