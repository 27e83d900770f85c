// The calendar year from which something holds: a closure, a regime or a variation.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <string_view>

#include "formats/findings.hpp"
#include "input/study/model/lookup.hpp"

namespace seamark::input {

/// Warns if `from` is after the projection, with the `consequence`. Gives the first year of the
/// history, for the caller's own rule on an early start, unless the model's years are unknown.
[[nodiscard]] inline std::optional<int> check_start_year(int from, const Place& place,
                                                         std::string_view consequence,
                                                         const om::Model& model,
                                                         Findings& findings) {
  if (!is_dated(model) || model.proyears == 0) return std::nullopt;
  if (const int last = model.calendar_year(model.years() - 1); from > last) {
    findings.warn(place, fmt::format("{} is after the projection ends in {}, so {}", from, last,
                                     consequence));
  }
  return model.calendar_year(0);
}

}  // namespace seamark::input
