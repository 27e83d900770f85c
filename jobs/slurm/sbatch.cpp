#include "jobs/slurm/sbatch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <stdexcept>
#include <string_view>

#include "core/errors.hpp"
#include "jobs/slurm/program.hpp"

namespace seamark::jobs {
namespace {

struct RefusedSbatchOption {
  std::string_view name;
  std::string_view letter;
  const char* why;
};

constexpr std::array<RefusedSbatchOption, 4> kRefusedSbatchOptions{{
    {"--array", "-a", "the array is the shards that are missing"},
    {"--wrap", "", "the jobs run Seamark's scripts"},
    {"--quiet", "-Q", "the merge needs the array's job number"},
    {"--test-only", "", "the merge needs the array's job number; try --print"},
}};

}  // namespace

void check_sbatch_options(const std::vector<std::string>& options) {
  bool value_may_follow = false;
  for (const std::string& option : options) {
    const bool named = option.starts_with('-') && option != "-" && option != "--";
    if (!named && (!value_may_follow || option == "--")) {
      throw InputError({"--sbatch"}, fmt::format("'{}' is not an option of sbatch", option));
    }
    const std::string name = option.substr(0, option.find('='));
    value_may_follow = named && name == option;
    for (const RefusedSbatchOption& refused : kRefusedSbatchOptions) {
      // sbatch accepts the start of a long name.
      if ((name.size() > 3 && refused.name.starts_with(name)) ||
          (!refused.letter.empty() && name.starts_with(refused.letter))) {
        throw InputError({"--sbatch"},
                         fmt::format("'{}' cannot be passed on: {}", option, refused.why));
      }
    }
  }
}

std::vector<std::string> cluster_options(const std::vector<std::string>& options) {
  std::vector<std::string> chosen;
  for (std::size_t i = 0; i < options.size(); ++i) {
    const std::string& option = options[i];
    const std::string name = option.substr(0, option.find('='));
    const bool is_long = name == "--cluster" || name == "--clusters";
    if (!is_long && !option.starts_with("-M")) continue;
    std::string value = option.substr(std::min(is_long ? name.size() + 1 : 2, option.size()));
    if (value.empty() && i + 1 < options.size()) value = options[++i];
    chosen = {"--clusters=" + value};
  }
  return chosen;
}

std::string submit_job(std::vector<std::string> command) {
  const std::optional<SlurmReply> ran = run_slurm_program(std::move(command));
  if (!ran) {
    throw std::runtime_error(
        "sbatch was not found. Submit from a machine that has Slurm, or use --print");
  }
  if (!ran->succeeded) throw std::runtime_error("sbatch failed; its own message is above");
  const std::string& reply = ran->output;

  // The line is NUMBER or NUMBER;CLUSTER. A site's wrapper may print others.
  std::istringstream lines(reply);
  for (std::string line; std::getline(lines, line);) {
    std::string number = line.substr(0, line.find(';'));
    if (!number.empty() && number.find_first_not_of("0123456789") == std::string::npos) {
      return number;
    }
  }
  throw std::runtime_error(fmt::format("sbatch gave no job number, but '{}'", reply));
}

}  // namespace seamark::jobs
