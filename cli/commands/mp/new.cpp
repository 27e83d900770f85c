// seamark mp new: writes a small working project for a procedure.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"
#include "core/names.hpp"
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

int write_new_project(const ProjectSettings& settings) {
  const std::string language = lower_case(settings.language);
  if (language != "c++" && language != "c" && language != "r" && language != "python")
    throw InputError({"--language"},
                     "must be c++, c, r or python, not '" + settings.language + "'");
  const std::string folder = settings.folder.empty() ? settings.name : settings.folder;
  const jobs::NewProject project{settings.name, language == "c++" ? "cpp" : language, folder};
  jobs::start_project(project);
  const std::string build =
      project.is_script()
          ? ""
          : fmt::format("  cmake -S . -B build{}\n  cmake --build build\n", package_option());
  print(fmt::format(
      "Wrote {0}. The rule is in {1}. Next:\n\n"
      "  cd {2}\n{3}"
      "  seamark mp check {4}\n"
      "  seamark run study.yaml -o results.h5\n"
      "  seamark advise data.csv --mp {5} --plugin {4}\n",
      printable(folder), project.source(),
      shell_word(folder.starts_with('-') ? "./" + folder : folder), build,
      project.is_script() ? project.source() : "build/" + project.name + ".so", project.name));
  return 0;
}

void declare_mp_new(Command& command) {
  auto& project = command.settings<ProjectSettings>();
  command.argument("NAME", project.name, "The name of the procedure and of its library");
  command.option("--language", "r|python|c++|c", project.language,
                 "The source's language (default: c++)");
  command.option("-o,--output", "FOLDER", project.folder,
                 "The project's folder, new or empty (default: NAME)");
  command.examples = {"seamark mp new my_rule --language r",
                      "seamark mp new my_rule --language c -o rules"};
  command.action = [&project] { return write_new_project(project); };
}

const Registration kMpNewCommand({720, "mp new",
                                  "Write a small working procedure in R, Python, C++ or C",
                                  declare_mp_new});

}  // namespace
}  // namespace seamark::cli
