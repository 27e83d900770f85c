#include "jobs/assess/cohort_source.hpp"

#include <limits>

#include "cli/console.hpp"
#include "input/assess/biology_file.hpp"

namespace seamark::cli {

void add_cohort_options(Command& command, CohortSource& source) {
  command.option("--biology", "FILE", source.path,
                 "A file like configs/assess/per_recruit.yaml (default: Taitung's spiny lobster)");
  command.option("--set", "KEY=VALUE", source.overrides,
                 "Change a value of the biology, as in sexes.female.M=0.3; may be repeated");
  command.option("--seed", "S", source.seed, 0, std::numeric_limits<int>::max(),
                 "The seed of the draws (default: 1)");
}

input::CohortFile load_cohort(const CohortSource& source, input::CohortUse use) {
  constexpr const char* kBuiltIn =
#include "per_recruit.yaml.inc"
      ;
  Findings findings;
  input::CohortFile file = input::read_cohort_file(
      input::read_biology(source.path, kBuiltIn, source.overrides, findings), use, findings);
  print_warnings(findings.warnings);
  throw_if_any(findings.errors);
  if (file.name.empty()) file.name = source.path;
  return file;
}

}  // namespace seamark::cli
