#include "cli/options/shared.hpp"

#include "cli/console.hpp"
#include "core/errors.hpp"
#include "core/machine.hpp"
#include "mse/runner.hpp"

namespace seamark::cli {
namespace {

constexpr int kMostThreads = 4096;

Format format_named(const std::string& name) {
  if (name == "table") return Format::table;
  if (name == "csv") return Format::csv;
  if (name == "json") return Format::json;
  throw InputError({"--format"}, "must be table, csv or json, not '" + name + "'");
}

}  // namespace

void add_format_option(Command& command, Format& format) {
  command.add({"--format", "table|csv|json", "How to print the table (default: table)",
               [&format](const std::string& name) { format = format_named(name); }});
}

void add_study_options(Command& command, jobs::StudySource& source, const std::string& help) {
  command.argument("STUDY", source.path, help);
  command.option("--set", "KEY=VALUE", source.overrides,
                 "Override a key of the study, such as stock.M=0.2; may be repeated");
}

void add_threads_option(Command& command, int& threads) {
  static const int cores = available_cores();
  threads = cores;
  command.option("--threads", "N", threads, 1, kMostThreads,
                 "Threads to use (default: every available core); the results are the same");
}

void add_timeout_option(Command& command, std::optional<double>& seconds) {
  command.option("--timeout", "SECONDS", seconds,
                 "Isolate, and count a call that takes longer than this as hung (default: 10)");
}

std::optional<double> isolation_timeout(bool isolate, std::optional<double> seconds) {
  if (seconds && *seconds <= 0.0) throw InputError({"--timeout"}, "must be above 0");
  return isolate ? seconds.value_or(mse::kDefaultTimeout) : seconds;
}

void add_plugin_option(Command& command, std::vector<std::string>& paths) {
  command.option(
      "--plugin", "PATH", paths,
      "A script, plugin library or folder that you trust, searched first; may be repeated");
}

void add_criteria_options(Command& command, jobs::CriteriaSource& source) {
  command.option("--metrics", "FILE.yaml", source.file,
                 "Apply the `metrics` and `objectives` of this file, which may be a whole study");
  command.option("--set", "KEY=VALUE", source.overrides,
                 "Override part of them, such as objectives.safe.at_least=0.8; may be repeated");
}

}  // namespace seamark::cli
