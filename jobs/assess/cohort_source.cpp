#include "jobs/assess/cohort_source.hpp"

#include "core/errors.hpp"
#include "input/assess/biology_file.hpp"

namespace seamark::jobs {

input::CohortFile load_cohort(const CohortSource& source, input::CohortUse use,
                              Listener& listener) {
  constexpr const char* kBuiltIn =
#include "per_recruit.yaml.inc"
      ;
  Findings findings;
  input::CohortFile file = input::read_cohort_file(
      input::read_biology(source.path, kBuiltIn, source.overrides, findings), use, findings);
  listener.warn_of(findings.warnings);
  throw_if_any(findings.errors);
  if (file.name.empty()) file.name = source.path;
  return file;
}

}  // namespace seamark::jobs
