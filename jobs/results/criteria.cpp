#include "jobs/results/criteria.hpp"

#include "core/errors.hpp"
#include "input/study/metrics/criteria.hpp"
#include "input/study/reader.hpp"
#include "mse/runner.hpp"

namespace seamark::jobs {

results::Layout layout_before_store(const results::Reader& reader, const std::string& path) {
  const results::Provenance& provenance = reader.provenance();
  if (provenance.study.find("store:") == std::string::npos) return reader.layout();
  const input::StudyReading reading =
      input::read_stored_study(provenance.study, provenance.files, path);
  throw_if_any(reading.errors);
  return mse::make_layout(reading.study, {});
}

results::Criteria load_criteria(const results::Reader& reader, const std::string& results_path,
                                const CriteriaSource& source) {
  return input::read_stored_criteria(reader.provenance().study, results_path,
                                     layout_before_store(reader, results_path), source.file,
                                     source.overrides);
}

}  // namespace seamark::jobs
