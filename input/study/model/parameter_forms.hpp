// The forms that one key's value can take: a number, a pair, a normal, a list or a flag.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

[[nodiscard]] inline om::Distribution fixed_at(double value) {
  return {om::Distribution::Shape::fixed, value, value};
}

/// The key's declared bounds, narrowed by the model's other settings.
[[nodiscard]] om::Bounds bounds_in(const om::Model& model, om::Key key);

/// After an error the parameter is stated but not set.
[[nodiscard]] om::Parameter read_parameter(const Node& node, om::Kind kind,
                                           const om::Bounds& bounds, Findings& findings);

}  // namespace seamark::input
