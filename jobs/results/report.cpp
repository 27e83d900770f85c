#include "jobs/results/report.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/study/reader.hpp"
#include "jobs/describe/published.hpp"
#include "report/managers/comparison.hpp"

namespace seamark::jobs {
namespace {

std::size_t chosen_baseline(const results::Reader& reader, const std::string& name) {
  if (name.empty()) return report::default_baseline(reader);
  const std::vector<std::string>& names = reader.layout().procedures;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw InputError({"--baseline"}, "the results have no procedure named '" + name + "'" +
                                         did_you_mean(name, names));
  }
  return found - names.begin();
}

report::Html stored_published_values(const results::Provenance& provenance,
                                     const std::string& path) {
  if (provenance.study.find("published:") == std::string::npos) return {};
  const input::StudyReading reading =
      input::read_stored_study(provenance.study, provenance.files, path);
  if (reading.errors.empty())
    return report::describe::published_values(compare_published(reading.study));
  return report::paragraph("The stored study could not be read: " +
                           to_string(reading.errors.front()));
}

}  // namespace

std::string managers_page(const ReportRequest& request) {
  const results::Reader reader(request.results);
  if (reader.layout().procedures.empty() || reader.layout().projection_years.empty()) {
    throw InputError({request.results}, "the results hold no projection to report on");
  }
  const std::size_t baseline = chosen_baseline(reader, request.baseline);
  const results::Criteria criteria = load_criteria(reader, request.results, request.criteria);

  return report::comparison_page(reader, results::Performance(reader, criteria), baseline,
                                 stored_published_values(reader.provenance(), request.results));
}

}  // namespace seamark::jobs
