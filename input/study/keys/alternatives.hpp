// Keys that do the same job in different ways, so that a study gives one set or the other.
#pragma once

#include "formats/findings.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// Whether the keys belong to opposite sides of a choice, as `catch` and `EffYears` do.
[[nodiscard]] bool are_rivals(om::Key one, om::Key other);

/// Whether a rival of the key is stated among these parameters.
[[nodiscard]] bool has_stated_rival(const om::Parameters& parameters, om::Key key);

/// Notes each choice of which both sides are stated.
void check_alternatives(const om::Parameters& parameters, Findings& findings);

}  // namespace seamark::input
