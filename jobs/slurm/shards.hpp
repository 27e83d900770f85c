// Which shards of a submission are still to be run.
#pragma once

#include <vector>

#include "jobs/listener.hpp"
#include "jobs/slurm/scripts.hpp"

namespace seamark::jobs {

/// In rising order: those that are absent, and those that `merge` would refuse, which are named in
/// warnings. `here` is the provenance of a run on this machine.
[[nodiscard]] std::vector<int> shards_to_submit(const Submission& submission,
                                                const results::Provenance& here,
                                                Listener& listener);

}  // namespace seamark::jobs
