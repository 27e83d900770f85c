// seamark mp new: writes a small working plugin project.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "mse/host/library.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::cli {
namespace {

struct NewProject {
  std::string name;
  std::string language = "c++";
  std::string folder;
};

/// A file of mp_plugins/templates.
struct TemplateFile {
  std::string_view folder;
  std::string_view name;
  std::string_view text;
};

constexpr std::string_view kPlainCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";

std::string replace_every(std::string_view text, std::string_view old, std::string_view with) {
  std::string result;
  for (std::size_t at = text.find(old); at != std::string_view::npos; at = text.find(old)) {
    result.append(text.substr(0, at)).append(with);
    text.remove_prefix(at + old.size());
  }
  return result.append(text);
}

/// The text as one word of a shell command.
std::string as_shell_word(const std::string& text) {
  if (text.find_first_not_of(kPlainCharacters) == std::string::npos) return text;
  return "'" + replace_every(text, "'", "'\\''") + "'";
}

/// The name becomes that of a file, a CMake target and a procedure.
void check_project_name(const std::string& name) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError({"NAME"}, fmt::format("'{}' {}", printable(name), cause));
  };
  if (name.size() > 64 || name.find_first_not_of(kPlainCharacters) != std::string::npos ||
      name.find_first_of("./") != std::string::npos || name.find_first_of("0123456789_-") == 0) {
    refuse(
        "must start with a letter, and have at most 64 letters, digits, '_' or '-'; "
        "-o chooses the folder");
  }
  for (const std::string_view reserved :
       {"all", "clean", "depend", "edit_cache", "help", "install", "m", "package", "package_source",
        "preinstall", "rebuild_cache", "test", "ALL_BUILD", "INSTALL", "Makefile", "PACKAGE",
        "RUN_TESTS", "ZERO_CHECK"}) {
    if (name == reserved) refuse("means something else to CMake; choose another name");
  }
  Problems unloadable;  // Other libraries' faults do not concern a new project.
  const mse::Catalogue catalogue({}, {}, unloadable, unloadable);
  for (const mse::Catalogue::Offer& offer : catalogue.offers()) {
    if (name != offer.declared->name) continue;
    refuse(fmt::format("is already a procedure of {}; choose another name", offer.library->path));
  }
}

void make_empty_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (std::filesystem::exists(folder, error) &&
      !(std::filesystem::is_directory(folder, error) && std::filesystem::is_empty(folder, error))) {
    throw InputError({folder.string()},
                     "already exists, and is not an empty folder; choose another with -o");
  }
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError({folder.string()}, "cannot be made: " + error.message());
}

void write_project(const NewProject& project, const std::filesystem::path& folder) {
  const std::vector<TemplateFile> files{
#include "plugin_templates.inc"
  };
  const auto named = [&](std::string_view text) {
    return replace_every(text, "my_rule", project.name);
  };
  for (const TemplateFile& file : files) {
    if (file.folder != "common" && file.folder != (project.language == "c" ? "c" : "cpp")) continue;
    const std::filesystem::path path = folder / named(file.name);
    std::ofstream stream(path);
    stream << named(file.text);
    stream.close();
    if (!stream) throw std::runtime_error("cannot write " + path.string());
  }
}

/// The option that leads CMake to this program's own package, built or installed.
std::string package_option() {
  const std::filesystem::path program = mse::program_folder();
  for (const auto& folder : {program, program.parent_path() / "lib/cmake/Seamark"}) {
    std::error_code absent;
    if (std::filesystem::exists(folder / "SeamarkConfig.cmake", absent)) {
      return " -DSeamark_DIR=" + as_shell_word(folder.string());
    }
  }
  print_warning("this copy of the program has no SDK beside it; `cmake --install` installs both");
  return "";
}

int start_project(const NewProject& project) {
  if (project.language != "c++" && project.language != "c") {
    throw InputError({"--language"}, "must be c++ or c, not '" + project.language + "'");
  }
  check_project_name(project.name);
  const std::string folder = project.folder.empty() ? project.name : project.folder;
  make_empty_folder(folder);
  write_project(project, folder);
  print(fmt::format(
      "Wrote {0}. The rule is in {1}.{2}. Next:\n\n"
      "  cd {3}\n"
      "  cmake -S . -B build{4}\n"
      "  cmake --build build\n"
      "  seamark mp check build/{1}.so\n"
      "  seamark run study.yaml -o results.h5\n"
      "  seamark advise data.csv --mp {1} --plugin build/{1}.so\n",
      printable(folder), project.name, project.language == "c" ? "c" : "cpp",
      as_shell_word(folder.starts_with('-') ? "./" + folder : folder), package_option()));
  return 0;
}

void declare_mp_new(Command& command) {
  auto& project = command.settings<NewProject>();
  command.argument("NAME", project.name, "The name of the procedure and of its library");
  command.option("--language", "c++|c", project.language, "The source's language (default: c++)");
  command.option("-o,--output", "FOLDER", project.folder,
                 "The project's folder, new or empty (default: NAME)");
  command.examples = {"seamark mp new my_rule", "seamark mp new my_rule --language c -o rules"};
  command.action = [&project] { return start_project(project); };
}

const Registration kMpNewCommand({720, "mp new", "Write a small working plugin project",
                                  declare_mp_new});

}  // namespace
}  // namespace seamark::cli
