// seamark check: validates a study, and warns of settings that will mislead.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "core/text.hpp"
#include "jobs/study/check.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::cli {
namespace {

int print_check(const jobs::StudySource& source) {
  const auto [warnings, size] = jobs::check_study(source, console());
  print(fmt::format("{} is valid, with {} warning{}.\n", printable(source.path),
                    warnings == 0 ? "no" : std::to_string(warnings), warnings == 1 ? "" : "s"));
  print(fmt::format("Its results will take about {}.\n", size));
  return 0;
}

void declare_check(Command& command) {
  auto& source = command.settings<jobs::StudySource>();
  add_study_options(command, source);
  command.examples = {"seamark check configs/ca_lobster.yaml",
                      "seamark check study.yaml --set maxF=1.5"};
  command.action = [&source] { return print_check(source); };
}

const Registration kCheckCommand({20, "check",
                                  "Validate a study and warn of settings that will mislead",
                                  declare_check});

}  // namespace
}  // namespace seamark::cli
