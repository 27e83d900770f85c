// The warning for a share that was typed as a percentage.
#pragma once

#include <fmt/format.h>

#include <string>

namespace seamark::input {

/// The warning for a proportion so large that it was probably meant as a percentage.
[[nodiscard]] inline std::string as_percentage(double value) {
  return fmt::format("{0:g} means {1:g}%; if {0:g}% was meant, write {2:g}", value, 100.0 * value,
                     value / 100.0);
}

}  // namespace seamark::input
