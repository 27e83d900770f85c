#include "jobs/slurm/sbatch.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <system_error>

#include "core/errors.hpp"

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

std::string drain_pipe(int descriptor) {
  std::string text;
  std::array<char, 512> buffer{};
  for (;;) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count > 0) {
      text.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
      return text;
    }
  }
}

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

std::string submit_job(std::vector<std::string> command) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot run sbatch");
  }
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  const std::string reply = drain_pipe(ends[0]);
  close(ends[0]);
  if (error == ENOENT) {
    throw std::runtime_error(
        "sbatch was not found. Submit from a machine that has Slurm, or use --print");
  }
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run sbatch");

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (status != 0) throw std::runtime_error("sbatch failed; its own message is above");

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
