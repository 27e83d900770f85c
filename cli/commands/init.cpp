// seamark init: starts a user's own study from an example.
#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/text.hpp"
#include "jobs/study/init.hpp"

namespace seamark::cli {
namespace {

int write_new_study(const jobs::NewStudy& study) {
  const auto made = jobs::start_study(study, console());
  for (const std::filesystem::path& path : made) print("Wrote " + printable(path.string()) + "\n");
  print("Next, edit " + printable(study.file) +
        ", and give it to `seamark check` and `seamark run`.\n");
  return 0;
}

void declare_init(Command& command) {
  auto& study = command.settings<jobs::NewStudy>();
  command.argument("FILE", study.file, "The new study (default: study.yaml)").required = false;
  command.option("--example", "NAME", study.example,
                 "Start from a shipped study, such as ca_lobster");
  command.examples = {"seamark init", "seamark init lobster.yaml --example ca_lobster"};
  command.action = [&study] { return write_new_study(study); };
}

const Registration kInitCommand({5, "init", "Write a commented study to start from", declare_init});

}  // namespace
}  // namespace seamark::cli
