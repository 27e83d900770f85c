// Checks that some files are all the shards of one run.
#pragma once

#include <string>
#include <vector>

namespace seamark::jobs {

/// The paths in the order of their shards. Throws one InputError that names every shard that is
/// damaged, foreign, repeated or missing; `output` stands as the place of the missing ones.
[[nodiscard]] std::vector<std::string> shards_in_order(const std::vector<std::string>& paths,
                                                       const std::string& output);

/// As in "1-3,7", of numbers in rising order.
[[nodiscard]] std::string number_ranges(const std::vector<int>& numbers);

}  // namespace seamark::jobs
