// seamark check: validates a study, and warns of settings that will mislead.
#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "jobs/study/loaded_study.hpp"
#include "input/notes.hpp"
#include "mse/runner.hpp"
#include "results/store/disk_space.hpp"

namespace seamark::cli {
namespace {

int check_study(const StudySource& source) {
  const LoadedStudy loaded = load_study(source);
  Problems trial = mse::trial_warnings(loaded.study);
  const results::Layout layout = mse::stored_layout(loaded.study, loaded.procedures);
  if (const std::string lack = results::lack_of_space(layout, "."); !lack.empty()) {
    trial.push_back({{source.path}, "the results would not fit in this folder: " + lack});
  }
  print_warnings(trial);
  const auto notes = std::count_if(loaded.warnings.begin(), loaded.warnings.end(), input::is_note);
  const auto warnings = std::ssize(loaded.warnings) - notes + std::ssize(trial);
  print(fmt::format("{} is valid, with {} warning{}.\n", printable(source.path),
                    warnings == 0 ? "no" : std::to_string(warnings), warnings == 1 ? "" : "s"));
  print(fmt::format("Its results will take about {}.\n",
                    results::size_in_words(results::bytes_needed(layout))));
  return 0;
}

void declare_check(Command& command) {
  auto& source = command.settings<StudySource>();
  add_study_options(command, source);
  command.examples = {"seamark check configs/ca_lobster.yaml",
                      "seamark check study.yaml --set maxF=1.5"};
  command.action = [&source] { return check_study(source); };
}

const Registration kCheckCommand({20, "check",
                                  "Validate a study and warn of settings that will mislead",
                                  declare_check});

}  // namespace
}  // namespace seamark::cli
