// The yearly series of `cpars`.
#pragma once

#include "input/study/model/cpars.hpp"

namespace seamark::input {

/// Puts the series in the model, or in each fleet that it is for.
void read_given_series(const Node& node, const om::SeriesDeclaration& series, GivenSources& sources,
                       mse::Study& study, SeriesRead& earlier, Findings& findings);

}  // namespace seamark::input
