// Speaks to Slurm: quoting for its scripts, the user's options, and sbatch itself.
#pragma once

#include <string>
#include <vector>

namespace seamark::cli {

/// The text as one word of a shell script, in which nothing is expanded.
[[nodiscard]] std::string shell_word(const std::string& text);
/// The words as one shell command.
[[nodiscard]] std::string shell_line(const std::vector<std::string>& words);

/// Throws InputError for an option that would break the array or the merge that follows it.
void check_sbatch_options(const std::vector<std::string>& options);

/// Runs an sbatch command that has --parsable, without a shell, and gives the job's number.
[[nodiscard]] std::string submit_job(std::vector<std::string> command);

}  // namespace seamark::cli
