// `cpars`: given values that replace draws.
#pragma once

#include <map>
#include <tuple>
#include <utility>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/model/given_source.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The series read from shared lists and files, by list, file and dataset, series, first year and
/// length, with what was found in them.
using SeriesRead = std::map<std::tuple<const Node*, std::string, std::string, om::Series, int, int>,
                            std::pair<om::GivenSeries, Findings>>;

/// Reads every simulation that it gives, even beyond nsim.
void read_cpars(const Node& cpars, GivenSources& sources, mse::Study& study, SeriesRead& earlier,
                Findings& findings);

}  // namespace seamark::input
