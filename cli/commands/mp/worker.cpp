// seamark mp worker: prints the code that answers for script procedures.
#include "jobs/procedures/worker.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace seamark::cli {
namespace {

void declare_mp_worker(Command& command) {
  auto& language = command.settings<std::string>();
  command.argument("LANGUAGE", language, "r or python");
  command.examples = {"seamark mp worker r"};
  command.action = [&language] {
    print(jobs::worker_text(language));
    finish_output();
    return 0;
  };
}

const Registration kMpWorkerCommand(
    {791, "mp worker", "Print the code with which the R and Python packages serve functions",
     declare_mp_worker});

}  // namespace
}  // namespace seamark::cli
