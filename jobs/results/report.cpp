#include "jobs/results/report.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/study/reader.hpp"
#include "jobs/describe/published.hpp"
#include "jobs/results/procedure_notes.hpp"
#include "jobs/results/sensitivity.hpp"
#include "jobs/study/model_choice.hpp"
#include "report/managers/briefing.hpp"
#include "report/managers/comparison.hpp"

namespace seamark::jobs {
namespace {

constexpr std::size_t kMostSensitivities = 4;

std::optional<std::size_t> chosen_baseline(const results::Reader& reader, const std::string& name) {
  if (name.empty()) return std::nullopt;
  const std::vector<std::string>& names = reader.layout().procedures;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw InputError({"--baseline"}, "the results have no procedure named '" + name + "'" +
                                         did_you_mean(name, names));
  }
  return found - names.begin();
}

/// Adds what only the stored study can tell.
void add_from_study(const results::Reader& reader, report::ComparisonContent& content) {
  const results::Provenance& provenance = reader.provenance();
  const input::StudyReading reading =
      input::read_stored_study(provenance.study, provenance.files, "the stored study");
  content.procedures = notes_on_procedures(reader.layout().procedures, reading.study, provenance);
  if (!reading.errors.empty()) {
    content.published =
        report::paragraph("The stored study could not be read: " + reading.errors.front().cause);
    return;
  }
  content.published = report::describe::published_values(compare_published(reading.study));
}

}  // namespace

std::string managers_page(const ReportRequest& request) {
  const results::Reader reader(request.results);
  if (reader.layout().procedures.empty() || reader.layout().projection_years.empty()) {
    throw InputError({request.results}, "the results hold no projection to report on");
  }
  report::ComparisonContent content{.baseline = chosen_baseline(reader, request.baseline)};
  if (!request.model.empty()) content.model = chosen_model(reader.layout().models, request.model);
  const results::Performance performance(reader,
                                         load_criteria(reader, request.results, request.criteria));
  add_from_study(reader, content);
  std::vector<std::size_t> measures = report::featured_measures(performance);
  measures.resize(std::min(measures.size(), kMostSensitivities));
  content.sensitivities = find_sensitivities(reader, performance, measures);
  return report::comparison_page(reader, performance, content);
}

}  // namespace seamark::jobs
