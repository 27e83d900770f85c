// seamark fit: fits the age-structured model, and can write it as a conditioned study.
#include "jobs/fit/fit.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/output_file.hpp"
#include "jobs/fit/study.hpp"
#include "results/store/destination.hpp"

namespace seamark::cli {
namespace {

struct FitSettings : jobs::FitRequest {
  AssessOutput output;
  std::string study;
};

void write_fitted_study(const jobs::FitResult& fit, const FitSettings& chosen) {
  if (results::find_destination(chosen.study).is_stream)
    throw InputError({chosen.study}, "must be a file, because the study's arrays go beside it");
  jobs::ImportedFiles files;
  write_text_file(chosen.study, OutputKind::study, fit.input.files, [&](const TextSink& write) {
    files = jobs::study_of_fit(fit, chosen.study, chosen.threads, console());
    jobs::write_files_beside(files, chosen.study);
    write(files.study.text);
  });
  print_warnings(files.study.warnings);
  for (const importer::NoteGroup& group : files.study.groups) {
    for (const std::string& note : group.notes) {
      if (group.heading != "WARNINGS") print_note(group.heading + ": " + note);
    }
  }
  print_note(fmt::format(
      "The study is in {}, with {} simulations whose histories the operating model repeats.",
      chosen.study, fit.input.nsim));
}

int fit_and_print(FitSettings chosen) {
  chosen.with_profiles = !chosen.output.page.empty();
  const jobs::FitResult fit = jobs::fit_model(chosen, console());
  if (!fit.review->fit().failure.empty() && chosen.with_profiles) {
    write_page(chosen.output.page, fit.assessment.inputs,
               [&] { return report::assessment_page(fit.assessment); });
  }
  fit.require_estimates();
  print_assessment(chosen.output, fit.assessment);
  finish_output();
  if (!chosen.study.empty()) write_fitted_study(fit, chosen);
  return 0;
}

void declare_fit(Command& command) {
  constexpr int kMostRefits = 1000;
  auto& chosen = command.settings<FitSettings>();
  command.argument("FIT", chosen.path, "The fit's options, in YAML, or a data file by itself");
  command.option("--set", "KEY=VALUE", chosen.overrides,
                 "Override a key of the fit; may be repeated");
  add_assess_options(command, chosen.output);
  command.option("--study", "OUT.yaml", chosen.study, "Also write a conditioned operating model");
  command.option("--jitters", "N", chosen.jitters, 0, kMostRefits,
                 "Fits from jittered starts (default: 10)");
  command.option("--peels", "N", chosen.peels, 0, kMostRefits, "Retrospective peels (default: 5)");
  add_threads_option(command, chosen.threads);
  command.examples = {"seamark fit configs/fit/fit.yaml -o fit.html --study fitted.yaml",
                      "seamark fit configs/fit/fit.yaml --set M=0.25 --format csv"};
  command.action = [&chosen] { return fit_and_print(chosen); };
}

const Registration kFitCommand({23, "fit",
                                "Fit an age-structured model to data, and make it a study",
                                declare_fit});

}  // namespace
}  // namespace seamark::cli
