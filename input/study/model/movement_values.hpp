// Movement by age, as `cpars.mov` gives it.
#pragma once

#include "input/study/model/yearly_values.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// By simulation, age, and then the area left and the area reached. Nothing after a fault, which is
/// noted or thrown.
[[nodiscard]] YearlyValues read_movement_values(const GivenSource& source, const om::Model& model,
                                                Findings& findings);

}  // namespace seamark::input
