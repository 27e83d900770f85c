// seamark mp new: writes a small working plugin project.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "formats/shell.hpp"
#include "jobs/procedures/new_project.hpp"

namespace seamark::cli {
namespace {

struct ProjectSettings {
  std::string name;
  std::string language = "c++";
  std::string folder;
};

/// The option that leads CMake to this program's own package.
std::string package_option() {
  if (const auto folder = jobs::sdk_package_folder())
    return " -DSeamark_DIR=" + shell_word(folder->string());
  print_warning("this copy of the program has no SDK beside it; `cmake --install` installs both");
  return "";
}

int write_new_project(const ProjectSettings& project) {
  if (project.language != "c++" && project.language != "c") {
    throw InputError({"--language"}, "must be c++ or c, not '" + project.language + "'");
  }
  const std::string language = project.language == "c" ? "c" : "cpp";
  const std::string folder = project.folder.empty() ? project.name : project.folder;
  jobs::start_project({project.name, language, folder});
  print(
      fmt::format("Wrote {0}. The rule is in {1}.{2}. Next:\n\n"
                  "  cd {3}\n"
                  "  cmake -S . -B build{4}\n"
                  "  cmake --build build\n"
                  "  seamark mp check build/{1}.so\n"
                  "  seamark run study.yaml -o results.h5\n"
                  "  seamark advise data.csv --mp {1} --plugin build/{1}.so\n",
                  printable(folder), project.name, language,
                  shell_word(folder.starts_with('-') ? "./" + folder : folder), package_option()));
  return 0;
}

void declare_mp_new(Command& command) {
  auto& project = command.settings<ProjectSettings>();
  command.argument("NAME", project.name, "The name of the procedure and of its library");
  command.option("--language", "c++|c", project.language, "The source's language (default: c++)");
  command.option("-o,--output", "FOLDER", project.folder,
                 "The project's folder, new or empty (default: NAME)");
  command.examples = {"seamark mp new my_rule", "seamark mp new my_rule --language c -o rules"};
  command.action = [&project] { return write_new_project(project); };
}

const Registration kMpNewCommand({720, "mp new", "Write a small working plugin project",
                                  declare_mp_new});

}  // namespace
}  // namespace seamark::cli
