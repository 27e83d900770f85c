// seamark import: turns assessments, or a DLMtool or MSEtool workbook, into a study.
#include "jobs/import/import.hpp"
#include <fmt/format.h>
#include <unistd.h>
#include <filesystem>
#include <system_error>
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "core/errors.hpp"
#include "formats/table_text.hpp"
#include "results/store/destination.hpp"

namespace seamark::cli {
namespace {

struct ImportSettings {
  std::vector<std::string> paths;
  std::string output;
};

/// The study's path. One that the user did not name may hold their edits, so it is not replaced.
std::filesystem::path imported_study_path(const ImportSettings& settings) {
  if (!settings.output.empty()) return settings.output;
  if (settings.paths.size() > 1) throw InputError({"-o"}, "is needed, to name the set of models");
  std::filesystem::path output = jobs::source_name(settings.paths.front()) + ".yaml";
  if (std::error_code absent; std::filesystem::exists(output, absent))
    throw InputError({output.string()}, "exists already; to replace it, name it with -o");
  return output;
}

void print_replay(const jobs::ImportedModel& model) {
  if (model.errors.empty()) {
    return print(
        wrapped("", fmt::format("{} ({}): its history was not replayed; the notes below say why.",
                                model.name, model.source)) +
        "\n");
  }
  print(wrapped(
      "", fmt::format("{} ({}), replayed against {}:", model.name, model.source, model.against)));
  Table table{{"Quantity", "Values", "Largest relative error", "Expected", "Where"}};
  for (const jobs::ReplayError& error : model.errors) {
    table.rows.push_back({error.name, error.values, fmt::format("{:.1e}", error.largest),
                          fmt::format("{:.1e}", error.tolerance), error.where});
  }
  print(render(table, Format::table) + "\n");
}

int import_study(const ImportSettings& settings) {
  const std::filesystem::path output = imported_study_path(settings);
  const std::vector<std::filesystem::path> paths(settings.paths.begin(), settings.paths.end());
  const results::Destination destination = results::find_destination(output);
  jobs::ImportedFiles imported;
  write_text_file(output, OutputKind::study, paths, [&](const TextSink& write) {
    imported = jobs::import_sources(paths, output);
    if (destination.is_stream && !imported.beside.empty())
      throw InputError({output.string()},
                       "must be a file, because the study's arrays go beside it");
    results::refuse_to_overwrite(output, imported.inputs);
    jobs::write_files_beside(imported, output);
    write(imported.study.text);
  });
  // The study opens with these notes as comments. After it, they would spoil it.
  if (destination.descriptor != STDOUT_FILENO) {
    for (const jobs::ImportedModel& model : imported.models) print_replay(model);
    for (const importer::NoteGroup& group : imported.study.groups) {
      if (group.heading == "WARNINGS") continue;
      print(group.heading + ":\n");
      for (const std::string& note : group.notes) print(wrapped("  - ", note));
    }
  }
  finish_output();
  print_warnings(imported.study.warnings);
  print_note("The study is in " + output.string() + ". Read it, then try `seamark check` on it.");
  return 0;
}

void declare_import(Command& command) {
  auto& settings = command.settings<ImportSettings>();
  command.argument("PATH", settings.paths,
                   "A Stock Synthesis folder or Report.sso, an MSEtool object, a folder of "
                   "Lowestoft tables or an .xlsx workbook. Several make a reference set");
  command.option("-o,--output", "STUDY", settings.output,
                 "The study to write (default: the source's name with .yaml)");
  command.examples = {"seamark import base_run/ -o study.yaml",
                      "seamark import OM.rds -o study.yaml",
                      "seamark import low_M/ base_run/ high_M/ -o grid.yaml"};
  command.action = [&settings] { return import_study(settings); };
}

const Registration kImportCommand({22, "import",
                                   "Turn an assessment or an MSEtool model into a study",
                                   declare_import});

}  // namespace
}  // namespace seamark::cli
