// Which shards of a submission are still to be run.
#pragma once

#include <set>
#include <vector>

#include "jobs/listener.hpp"
#include "jobs/slurm/scripts.hpp"

namespace seamark::jobs {

/// In rising order: those that are absent, and those that `merge` would refuse, which are named in
/// warnings. `here` is the provenance of a run on this machine. The `queued` ones are left alone.
[[nodiscard]] std::vector<int> shards_to_submit(const Submission& submission,
                                                const results::Provenance& here,
                                                const std::set<int>& queued, Listener& listener);

}  // namespace seamark::jobs
