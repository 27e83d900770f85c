// One group's mortality and sizes by age.
#pragma once

#include "assess/age_model/schedules.hpp"

namespace seamark::age_model {

[[nodiscard]] GroupSchedule group_schedule(const Specification& spec, const Parameters& parameters,
                                           const Reals& values, int group);

}  // namespace seamark::age_model
