// Runs one of Slurm's programs.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace seamark::jobs {

struct SlurmReply {
  bool succeeded = false;
  std::string output;  ///< Its messages go straight to the user, and are not here.
};

/// Runs the command without a shell. Gives nothing if there is no such program. The user's SQUEUE_
/// variables are not passed on, since they would hide jobs.
[[nodiscard]] std::optional<SlurmReply> run_slurm_program(std::vector<std::string> command);

}  // namespace seamark::jobs
