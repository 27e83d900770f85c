// seamark init: starts a user's own study from an example.
#include <fmt/format.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "jobs/study/examples.hpp"
#include "jobs/study/init.hpp"

namespace seamark::cli {
namespace {

struct InitSettings {
  std::string file;
  std::string example;
  bool list = false;
  bool all = false;
};

void print_examples() {
  std::vector<jobs::Example> examples = jobs::example_studies();
  // One without a title of its own is only a base of others.
  std::erase_if(examples,
                [](const jobs::Example& each) { return each.name.ends_with("/" + each.title); });
  std::size_t width = 0;
  for (const jobs::Example& example : examples) width = std::max(width, example.name.size());
  for (const auto& [name, title] : examples)
    print(wrapped(fmt::format("{:<{}}  ", name, width), title));
  print_note("Start from one with `seamark init FILE --example NAME`.");
}

void write_examples(const std::string& folder) {
  const std::size_t count = jobs::copy_examples(folder, console()).size();
  print(fmt::format("The examples are in {}: {} file{} written.\n", printable(folder), count,
                    count == 1 ? " was" : "s were"));
}

void write_new_study(const InitSettings& settings) {
  jobs::NewStudy study;
  if (!settings.file.empty()) study.file = settings.file;
  if (!settings.example.empty()) study.example = settings.example;
  for (const auto& path : jobs::start_study(study, console()))
    print("Wrote " + printable(path.string()) + "\n");
  print("Next, edit " + printable(study.file) +
        ", and give it to `seamark check` and `seamark run`.\n");
  if (settings.example.empty())
    print("`seamark init --list` shows the other examples to start from.\n");
}

int initialise(const InitSettings& settings) {
  if (int{settings.list} + int{settings.all} + int{!settings.example.empty()} > 1) {
    throw InputError({"init"}, "give only one of --example, --list and --all");
  }
  if (settings.list && !settings.file.empty())
    throw InputError({"--list"}, "writes no file, so it takes no FILE");
  if (settings.list) {
    print_examples();
  } else if (settings.all) {
    write_examples(settings.file.empty() ? "configs" : settings.file);
  } else {
    write_new_study(settings);
  }
  return 0;
}

void declare_init(Command& command) {
  auto& settings = command.settings<InitSettings>();
  command
      .argument("FILE", settings.file,
                "The new study (default: study.yaml), or the folder for --all (default: configs)")
      .required = false;
  command.option("--example", "NAME", settings.example,
                 "Start from a shipped study, such as catch_history or ca_lobster");
  command.flag("--list", settings.list, "List the shipped studies");
  command.flag("--all", settings.all, "Copy every example and data file that the manual uses");
  command.examples = {"seamark init", "seamark init --list",
                      "seamark init lobster.yaml --example ca_lobster", "seamark init --all"};
  command.action = [&settings] { return initialise(settings); };
}

const Registration kInitCommand({5, "init", "Write a commented study to start from", declare_init});

}  // namespace
}  // namespace seamark::cli
