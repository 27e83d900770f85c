// Whether a procedure ever set any advice, and whether it read items that it did not declare.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "results/store/block.hpp"

namespace seamark::results {

/// A file from release 1 has neither.
inline constexpr const char* kIdleCallsPath = "/events/idle_calls";
/// Its meaning ends with a colon and the names of the items, in the order of their bits.
inline constexpr const char* kUndeclaredPath = "/events/undeclared_items";

/// One procedure's, over every simulation of every model.
struct Conduct {
  double valid_calls = 0.0;
  double idle_calls = 0.0;  ///< The valid calls that set nothing.
  std::uint64_t undeclared = 0;
  std::string undeclared_names = {};  ///< Separated by commas.

  [[nodiscard]] bool was_always_idle() const {
    return valid_calls > 0.0 && idle_calls == valid_calls;
  }
};

/// Adds a block's simulations to each procedure's conduct, if the block has the datasets.
void add_conduct(const Block& block, std::vector<Conduct>& conduct);

}  // namespace seamark::results
