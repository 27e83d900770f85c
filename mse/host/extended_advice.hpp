// The parts of advice that lift a limit, change the gear, or have a value for each fleet or area.
#pragma once

#include <seamark/procedure.h>

#include <string>
#include <utility>
#include <vector>

namespace seamark::mse {

/// Gives blank advice its lists, which point into `room`. `fleets` is 0 if it is not known.
void lend_lists(seamark_advice& blank, int fleets, int areas, std::vector<double>& room);

/// Why these parts cannot be followed, or "" if they can. `blank` is what the procedure was given.
[[nodiscard]] std::string fault_in_extended_advice(const seamark_advice& advice,
                                                   const seamark_advice& blank);

/// The names and values of those of these parts that valid advice sets.
[[nodiscard]] std::vector<std::pair<std::string, double>> extended_advice_values(
    const seamark_advice& advice);

}  // namespace seamark::mse
