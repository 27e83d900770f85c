// What every command that takes a study shares.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/store/layout.hpp"

namespace seamark::cli {

/// A study as the command line names it.
struct StudySource {
  std::string path;
  std::vector<std::string> overrides;
};

/// Adds STUDY and --set to a command.
void add_study_options(Command& command, StudySource& source);

/// Adds --threads, and sets `threads` to its default: the cores that this process may use.
void add_threads_option(Command& command, int& threads);

/// Adds --timeout.
void add_timeout_option(Command& command, std::optional<double>& seconds);
/// The value of mse::RunOptions::isolation_timeout. Giving a timeout implies isolation.
[[nodiscard]] std::optional<double> isolation_timeout(bool isolate, std::optional<double> seconds);

struct LoadedStudy {
  std::filesystem::path path;
  mse::Study study;
  std::vector<mse::Procedure> procedures;
  Problems warnings;
};

/// Reads a study, loads its plugins and prints the warnings. Throws the errors of both together.
[[nodiscard]] LoadedStudy load_study(const StudySource& source);

/// Throws InputError if `output` is the study, a file that it read, or one of its plugins.
void refuse_to_overwrite_input(const std::filesystem::path& output, const LoadedStudy& loaded);

[[nodiscard]] results::Provenance provenance_of(const LoadedStudy& loaded);

}  // namespace seamark::cli
