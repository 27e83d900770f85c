// seamark import: turns a DLMtool or MSEtool workbook into a study.
#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "core/errors.hpp"
#include "input/import/importer.hpp"
#include "jobs/run/output_kind.hpp"
#include "results/store/destination.hpp"

namespace seamark::cli {
namespace {

struct ImportSettings {
  std::string workbook;
  std::string output;
};

/// The study's path. One that the user did not name may hold their edits, so it is not replaced.
std::filesystem::path imported_study_path(const ImportSettings& settings) {
  std::filesystem::path output = settings.output;
  std::error_code absent;
  if (output.empty()) {
    output = std::filesystem::path(settings.workbook).filename().replace_extension(".yaml");
    if (std::filesystem::exists(output, absent)) {
      throw InputError({output.string()}, "exists already; to replace it, name it with -o");
    }
  }
  return output;
}

int import_study(const ImportSettings& settings) {
  const std::filesystem::path output = imported_study_path(settings);
  importer::ImportedStudy imported;
  write_text_file(output, OutputKind::study, {settings.workbook}, [&](const TextSink& write) {
    imported = importer::import_workbook(settings.workbook, output.string());
    write(imported.text);
  });
  // The study opens with these notes as comments. After it, they would spoil it.
  if (results::find_destination(output).descriptor == STDOUT_FILENO) imported.groups.clear();
  for (const importer::NoteGroup& group : imported.groups) {
    print(group.heading + ":\n");
    for (const std::string& note : group.notes) print(wrapped("  - ", note));
  }
  finish_output();
  print_warnings(imported.warnings);
  print_note("The study is in " + output.string() + ". Read it, then try `seamark check` on it.");
  return 0;
}

void declare_import(Command& command) {
  auto& settings = command.settings<ImportSettings>();
  command.argument("WORKBOOK", settings.workbook, "An operating model, as an .xlsx file");
  command.option("-o,--output", "STUDY", settings.output,
                 "The study to write (default: the workbook's name with .yaml)");
  command.examples = {"seamark import OM.xlsx -o study.yaml"};
  command.action = [&settings] { return import_study(settings); };
}

const Registration kImportCommand({22, "import", "Turn a DLMtool or MSEtool workbook into a study",
                                   declare_import});

}  // namespace
}  // namespace seamark::cli
