// `cpars`: given values that replace draws.
#pragma once

#include <map>
#include <tuple>
#include <utility>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The series read from shared lists, by list, series and length, with what was found in them.
using SeriesRead =
    std::map<std::tuple<const Node*, om::Series, int>, std::pair<om::GivenSeries, Findings>>;

/// Reads every simulation that it gives, even beyond nsim.
void read_cpars(const Node& cpars, mse::Study& study, SeriesRead& earlier, Findings& findings);

}  // namespace seamark::input
