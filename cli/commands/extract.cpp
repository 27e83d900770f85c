// seamark extract: writes out the study that a results file holds.
#include "jobs/extract/extract.hpp"

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/text.hpp"
#include "jobs/extract/file_names.hpp"

namespace seamark::cli {
namespace {

struct ExtractSettings {
  std::string results;
  std::string folder;
};

int extract_to_folder(const ExtractSettings& settings) {
  const std::filesystem::path folder = settings.folder;
  for (const auto& file : jobs::extract_study(settings.results, folder, console())) {
    print_note("Wrote " + printable(file.string()));
  }
  print_note("The study is in " + printable((folder / jobs::kExtractedStudy).string()));
  return 0;
}

void declare_extract(Command& command) {
  auto& settings = command.settings<ExtractSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command
      .option("-o,--output", "FOLDER", settings.folder,
              "Where to write study.yaml and the files that it reads")
      .required = true;
  command.examples = {"seamark extract ca_lobster.h5 -o review"};
  command.action = [&settings] { return extract_to_folder(settings); };
}

const Registration kExtractCommand({62, "extract", "Write out the study that a results file holds",
                                    declare_extract});

}  // namespace
}  // namespace seamark::cli
