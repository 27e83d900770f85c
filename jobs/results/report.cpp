// seamark report: writes the managers' comparison of the procedures in a results file.
#include <algorithm>

#include "jobs/results/criteria.hpp"
#include "report/model/published.hpp"
#include "cli/output_file.hpp"
#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/study/reader.hpp"
#include "report/managers/comparison.hpp"

namespace seamark::cli {
namespace {

struct ReportSettings {
  std::string results;
  std::string output;
  std::string baseline;
  CriteriaSource criteria;
};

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
  if (reading.errors.empty()) return describe::published_values(reading.study);
  return report::paragraph("The stored study could not be read: " +
                           to_string(reading.errors.front()));
}

int write_report(const ReportSettings& settings) {
  const results::Reader reader(settings.results);
  if (reader.layout().procedures.empty() || reader.layout().projection_years.empty()) {
    throw InputError({settings.results}, "the results hold no projection to report on");
  }
  const std::size_t baseline = chosen_baseline(reader, settings.baseline);
  const results::Criteria criteria = load_criteria(reader, settings.results, settings.criteria);
  const std::string output = settings.output.empty()
                                 ? std::filesystem::path(settings.results).stem().string() + ".html"
                                 : settings.output;
  write_page(output, {settings.results, settings.criteria.file}, [&] {
    return report::comparison_page(reader, results::Performance(reader, criteria), baseline,
                                   stored_published_values(reader.provenance(), settings.results));
  });
  return 0;
}

void declare_report(Command& command) {
  auto& settings = command.settings<ReportSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("-o,--output", "MSE.html", settings.output,
                 "The report (default: the results file's name with .html, in this folder)");
  command.option("--baseline", "NAME", settings.baseline,
                 "The procedure that others are compared with (default: curE, or else the first "
                 "that could be adopted)");
  add_criteria_options(command, settings.criteria);
  command.examples = {"seamark report ca_lobster.h5 -o MSE.html",
                      "seamark report ca_lobster.h5 --baseline effort_30 --metrics council.yaml"};
  command.action = [&settings] { return write_report(settings); };
}

const Registration kReportCommand({35, "report", "Write the managers' comparison as one HTML file",
                                   declare_report});

}  // namespace
}  // namespace seamark::cli
