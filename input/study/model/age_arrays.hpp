// The arrays by age and year in `cpars`, for the stock, each fleet and each survey.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <utility>
#include "formats/findings.hpp"
#include "input/study/model/given_source.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The tables that models may share, by list, file and dataset, array, ages, areas, first year,
/// past years and all years, with what was found in them. A faulty one is null.
using ArraysRead = std::map<
    std::tuple<const Node*, std::string, std::string, om::AgeArray, int, int, int, int, int>,
    std::pair<std::shared_ptr<const om::AgeTable>, Findings>>;

/// A faulty array is left in the model without values, so that later steps know it was stated.
void read_age_arrays(const Node& cpars, GivenSources& sources, mse::Study& study,
                     ArraysRead& earlier, Findings& findings);

/// Notes an error unless a source has one simulation or enough, and a warning if it has more.
bool suits_nsim(std::size_t simulations, const Place& place, std::int64_t nsim, Findings& findings);

}  // namespace seamark::input
