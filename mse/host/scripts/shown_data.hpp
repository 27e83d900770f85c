// A fishery's data as a script is shown them.
#pragma once

#include <seamark/procedure.h>
#include "mse/host/advisor.hpp"
#include "mse/host/scripts/message.hpp"

namespace seamark::mse {

/// Adds each item that has rows under its name in lower case, with the years and the surveys.
void add_plain_data(const seamark_data& data, const Occasion& occasion, Language language,
                    Request& request);

/// Adds the slots of MSEtool's class Data, with this many identical rows.
void add_msetool_data(const seamark_data& data, const Occasion& occasion, int rows,
                      Request& request);

}  // namespace seamark::mse
