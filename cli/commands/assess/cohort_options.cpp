#include "cli/commands/assess/cohort_options.hpp"

#include <limits>

namespace seamark::cli {

void add_cohort_options(Command& command, jobs::CohortSource& source) {
  command.option("--biology", "FILE", source.path,
                 "A file like configs/assess/per_recruit.yaml (default: Taitung's spiny lobster)");
  command.option("--set", "KEY=VALUE", source.overrides,
                 "Change a value of the biology, as in sexes.female.M=0.3; may be repeated");
  command.option("--seed", "S", source.seed, 0, std::numeric_limits<int>::max(),
                 "The seed of the draws (default: 1)");
}

}  // namespace seamark::cli
