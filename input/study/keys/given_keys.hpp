// Keys whose draws `cpars` replaces, so that a change to them may do nothing.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "input/study/sets/bases.hpp"
#include "om/model/given_arrays.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// Each key that sets the draws of a yearly series, with that series.
[[nodiscard]] std::span<const std::pair<om::Key, om::Series>> keys_replaced_by_series();
[[nodiscard]] std::vector<std::pair<om::Key, om::AgeArray>> keys_replaced_by_arrays();

/// The words of a warning about a key that this entry of `cpars` replaces.
[[nodiscard]] std::string replaced_by(om::Key given);
[[nodiscard]] std::string replaced_by(om::Series given);
[[nodiscard]] std::string replaced_by(om::AgeArray given);

struct HiddenChange {
  std::string given;  ///< The entry of `cpars` that hides it.
  Problem warning;
};

/// The keys that a layer sets although a lower layer has their values in `cpars`.
[[nodiscard]] std::vector<HiddenChange> hidden_changes(const Layers& layers);

}  // namespace seamark::input
