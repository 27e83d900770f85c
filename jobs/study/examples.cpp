#include "jobs/study/examples.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <stdexcept>
#include <system_error>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "input/study/reader.hpp"
#include "mse/host/library.hpp"

namespace seamark::jobs {
namespace {

/// Each YAML file, by its name as an example.
std::map<std::string, std::filesystem::path> example_files() {
  const std::filesystem::path folder = examples_folder();
  std::map<std::string, std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() != ".yaml") continue;
    files[entry.path().lexically_relative(folder).replace_extension().string()] = entry.path();
  }
  return files;
}

/// Nothing unless the file is a whole study.
std::optional<std::string> title_of_study(const std::filesystem::path& path) {
  const input::StudyReading reading = input::read_study(path);
  if (!reading.errors.empty() || reading.study.procedures.empty()) return std::nullopt;
  return reading.study.name;
}

}  // namespace

/// Beside the program in a build folder, or under the prefix of an installation.
std::filesystem::path examples_folder() {
  const std::filesystem::path program = mse::program_folder();
  const std::filesystem::path installed = program.parent_path() / "share/seamark/examples";
  for (const auto& folder : {installed, program / "examples"}) {
    std::error_code absent;
    if (std::filesystem::exists(folder / "example_study.yaml", absent)) return folder;
  }
  throw std::runtime_error("the examples are not in " + installed.string() +
                           "; `cmake --install` installs them with the program");
}

std::vector<Example> example_studies() {
  std::vector<Example> examples;
  for (const auto& [name, path] : example_files()) {
    if (const auto title = title_of_study(path)) examples.push_back({name, *title});
  }
  return examples;
}

std::filesystem::path find_example(const std::string& name) {
  const auto files = example_files();
  if (files.contains(name) && title_of_study(files.at(name))) return files.at(name);
  std::vector<std::string> names;
  for (const Example& example : example_studies()) names.push_back(example.name);
  throw InputError({"--example"},
                   fmt::format("must be one of {}, not '{}'{}", fmt::join(names, ", "),
                               printable(name), did_you_mean(name, names)));
}

}  // namespace seamark::jobs
