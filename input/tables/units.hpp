// The units of weight and length that a table may state, and the factors between them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/errors.hpp"

namespace seamark::input {

enum class Dimension { weight, length, count };

struct Unit {
  Dimension dimension;
  double size;  ///< In grams, millimetres or animals. NaN if it varies, as "tons" do.
};

/// Reads "kg", "tonnes", "1000 lb", "'000 t" and the like. Nothing for any other text.
[[nodiscard]] std::optional<Unit> known_unit(std::string_view text);

/// "10^3 t" becomes "thousand t".
[[nodiscard]] std::string with_powers_in_words(std::string_view text);

/// Whether the text is a multiple of no unit, as "thousands" is.
[[nodiscard]] bool is_bare_multiple(std::string_view text);

/// What turns values in the unit `stated` into the unit `wanted`. It is 1 if either is empty. A
/// conversion is noted, and so is a unit that cannot be compared. Throws InputError if the two are
/// known and cannot be converted, or if `stated` is a bare multiple.
[[nodiscard]] double unit_factor(std::string_view stated, std::string_view wanted,
                                 const Place& place, Problems& notices);

}  // namespace seamark::input
