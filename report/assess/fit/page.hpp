// The figures of an age-structured fit, as a review of an assessment asks for them.
#pragma once

#include "assess/age_model/review.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {

void add_fit_sections(Page& page, const age_model::Review& review);

}  // namespace seamark::report
