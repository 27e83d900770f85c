// Values in an assessment's biology that are possible, but more likely in the wrong unit.
#pragma once

#include "formats/findings.hpp"

namespace seamark::input {

/// Warns of a length above 0 but under a tenth of Linf, as one in cm is beside a Linf in mm.
void check_length_unit(double length, double linf, const Place& place, Findings& findings);

/// Warns of a yearly rate above 5, which leaves under 1% alive.
void check_yearly_rate(double rate, const Place& place, Findings& findings);

}  // namespace seamark::input
