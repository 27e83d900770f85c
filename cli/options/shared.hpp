// The options that several commands take.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/criteria.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::cli {

/// Adds --format to a command.
void add_format_option(Command& command, Format& format);

/// Adds STUDY and --set to a command.
void add_study_options(Command& command, jobs::StudySource& source,
                       const std::string& help = "The study file, in YAML");

/// Adds --threads, and sets `threads` to its default: the cores that this process may use.
void add_threads_option(Command& command, int& threads);

/// Adds --timeout.
void add_timeout_option(Command& command, std::optional<double>& seconds);
/// The value of mse::RunOptions::isolation_timeout. Giving a timeout implies isolation.
[[nodiscard]] std::optional<double> isolation_timeout(bool isolate, std::optional<double> seconds);

/// Adds --plugin to a command.
void add_plugin_option(Command& command, std::vector<std::string>& paths);

/// Adds --metrics and --set to a command.
void add_criteria_options(Command& command, jobs::CriteriaSource& source);

}  // namespace seamark::cli
