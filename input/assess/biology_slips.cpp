#include "input/assess/biology_slips.hpp"

#include <fmt/format.h>

namespace seamark::input {

void check_length_unit(double length, double linf, const Place& place, Findings& findings) {
  if (!(length > 0.0 && length < 0.1 * linf)) return;
  findings.warn(place, fmt::format("the length {:.4g} is under a tenth of Linf, {:g}; are they in "
                                   "the same unit?",
                                   length, linf));
}

void check_yearly_rate(double rate, const Place& place, Findings& findings) {
  if (!(rate > 5.0)) return;
  findings.warn(place, fmt::format("{:g} leaves under 1% alive after a year; is it a percentage? "
                                   "It must be an instantaneous rate, such as 0.2",
                                   rate));
}

}  // namespace seamark::input
