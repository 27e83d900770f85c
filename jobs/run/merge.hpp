// Joins the shards of a run into its results file.
#pragma once

#include <string>
#include <vector>

#include "jobs/listener.hpp"

namespace seamark::jobs {

/// Throws InputError, and writes nothing, unless these are all the shards of one run.
void merge_shards(const std::vector<std::string>& shards, const std::string& output,
                  Listener& listener);

}  // namespace seamark::jobs
