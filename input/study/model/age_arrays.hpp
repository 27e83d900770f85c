// The arrays by age and year in `cpars`, written out or in a table.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/files.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The tables that models may share, by list or file, array, ages, first year, past years and
/// all years, with what was found in them. A faulty one is null.
using ArraysRead = std::map<std::tuple<const Node*, std::string, om::AgeArray, int, int, int, int>,
                            std::pair<std::shared_ptr<const om::AgeTable>, Findings>>;

void read_age_arrays(const Node& cpars, Files& files, mse::Study& study, ArraysRead& earlier,
                     Findings& findings);

}  // namespace seamark::input
