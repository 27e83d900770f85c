#include "jobs/procedures/new_project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>
#include <system_error>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "mse/host/library.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {
namespace {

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

/// The name becomes that of a function too.
void check_function_name(const std::string& name) {
  constexpr std::string_view kTaken =
      " if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA list mean min "
      "max head tail "
      "and as assert async await class continue def del elif except finally from global import is "
      "lambda "
      "nonlocal not or pass raise return try with yield None True False np numpy random Any "
      "Mapping ";
  if (name.find('-') == std::string::npos &&
      kTaken.find(" " + name + " ") == std::string_view::npos)
    return;
  throw InputError(
      {"NAME"},
      fmt::format("'{}' cannot be the name of the script's function; choose another", name));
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

void write_project(const NewProject& project) {
  const std::vector<TemplateFile> files{
#include "plugin_templates.inc"
  };
  const auto named = [&](std::string_view text) {
    const std::string own =
        project.is_script()
            ? replace_every(text, "build/my_rule.so",
                            "my_rule" + project.source().substr(project.name.size()))
            : std::string(text);
    return replace_every(own, "my_rule", project.name);
  };
  for (const TemplateFile& file : files) {
    const auto replaces_it = [&](const TemplateFile& own) {
      return own.folder == project.language && own.name == file.name;
    };
    if (file.folder != project.language &&
        (file.folder != "common" || std::ranges::any_of(files, replaces_it)))
      continue;
    const std::filesystem::path path = project.folder / named(file.name);
    std::ofstream stream(path);
    stream << named(file.text);
    stream.close();
    if (!stream) throw std::runtime_error("cannot write " + path.string());
  }
}

}  // namespace

std::string NewProject::source() const {
  return name + "." + (language == "r" ? "R" : language == "python" ? "py" : language);
}

void start_project(const NewProject& project) {
  check_project_name(project.name);
  if (project.is_script()) check_function_name(project.name);
  make_empty_folder(project.folder);
  write_project(project);
}

std::optional<std::filesystem::path> sdk_package_folder() {
  const std::filesystem::path program = mse::program_folder();
  for (const auto& folder : {program, program.parent_path() / "lib/cmake/Seamark"}) {
    std::error_code absent;
    if (std::filesystem::exists(folder / "SeamarkConfig.cmake", absent)) return folder;
  }
  return std::nullopt;
}

}  // namespace seamark::jobs
