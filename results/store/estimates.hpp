// The datasets that hold what procedures believed of the stock.
#pragma once

#include <string>
#include <string_view>

#include "results/store/layout.hpp"

namespace seamark::results {

/// Such as "estimated_ssb" for "ssb".
[[nodiscard]] inline std::string estimate_name(std::string_view quantity) {
  return "estimated_" + std::string(quantity);
}

[[nodiscard]] inline bool is_estimate(const Field& field) {
  return field.path.starts_with("/projection/" + estimate_name("")) ||
         field.path.starts_with("/history/" + estimate_name(""));
}

}  // namespace seamark::results
