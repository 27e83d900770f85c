#include "mse/host/scripts/interpreter.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

namespace seamark::mse {
namespace {

// clang-format off
constexpr const char* kServeInR =
#include "serve.R.inc"
#include "msetool.R.inc"
#include "packages.R.inc"
    ;
constexpr const char* kServeInPython =
#include "serve.py.inc"
    ;
// clang-format on

constexpr int kWorkerDescriptors = 5;

void require_call(int fault, const char* action) {
  if (fault != 0) throw std::system_error(fault, std::generic_category(), action);
}

/// The reading end and the writing end, numbered above those that a worker is given.
std::pair<Descriptor, Descriptor> make_pipe() {
  std::array<int, 2> ends{};
  require_call(pipe2(ends.data(), O_CLOEXEC) == 0 ? 0 : errno, "cannot make a pipe");
  const auto raised = [](const Descriptor& low) {
    return Descriptor(fcntl(low.get(), F_DUPFD_CLOEXEC, kWorkerDescriptors));
  };
  return {raised(Descriptor(ends[0])), raised(Descriptor(ends[1]))};
}

std::vector<char*> pointers_to_words(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

/// Starts a program in a new process group, with these as its descriptors from 0. One that is
/// negative stands for /dev/null.
pid_t spawn_alone(std::vector<std::string> words, std::vector<std::string> variables,
                  const std::vector<int>& descriptors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int number = 0; number < std::ssize(descriptors); ++number) {
    if (descriptors[number] < 0) {
      posix_spawn_file_actions_addopen(&actions, number, "/dev/null", O_RDWR, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, descriptors[number], number);
    }
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int fault =
      posix_spawn(&child, words.front().c_str(), &actions, &attributes,
                  pointers_to_words(words).data(), pointers_to_words(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  require_call(fault, ("cannot start " + words.front()).c_str());
  return child;
}

/// Workers already run side by side, so their libraries get one thread unless the user says
/// otherwise. Python's sets keep one order.
std::vector<std::string> worker_variables(const std::string& folder) {
  std::vector<std::string> variables{"TMPDIR=" + folder, "PYTHONHASHSEED=0"};
  for (char** each = environ; *each != nullptr; ++each) {
    const std::string_view variable = *each;
    if (!variable.starts_with("TMPDIR=") && !variable.starts_with("PYTHONHASHSEED="))
      variables.emplace_back(variable);
  }
  for (const char* name : {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"}) {
    if (std::getenv(name) == nullptr) variables.push_back(std::string(name) + "=1");
  }
  return variables;
}

std::string make_worker_folder() {
  std::error_code unusable;
  std::filesystem::path parent = std::filesystem::temp_directory_path(unusable);
  std::string folder =
      std::filesystem::absolute(unusable ? "/tmp" : parent) / "seamark-worker-XXXXXX";
  require_call(mkdtemp(folder.data()) != nullptr ? 0 : errno, "cannot make a temporary folder");
  return folder;
}

/// The keeper is told the worker's group on the pipe whose end it then waits for. The path is an
/// argument, so it is never read as shell code.
constexpr const char* kKeeper =
    R"(trap '' INT TERM HUP; read group; read end; [ -n "$group" ] && kill -9 "-$group"; rm -rf "$1")";

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

std::string worker_program(Language language) {
  return language == Language::r ? kServeInR : kServeInPython;
}

std::vector<std::filesystem::path> find_interpreters(Language language) {
  const char* variable = language == Language::r ? "SEAMARK_RSCRIPT" : "SEAMARK_PYTHON";
  const char* chosen = std::getenv(variable);
  const bool is_chosen = chosen != nullptr && *chosen != '\0';
  const std::string name = is_chosen ? chosen : language == Language::r ? "Rscript" : "python3";
  std::vector<std::filesystem::path> found;
  const char* path = std::getenv("PATH");
  std::istringstream folders(name.find('/') != std::string::npos ? "."
                             : path != nullptr                   ? path
                                                                 : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path program =
        std::filesystem::absolute(std::filesystem::path(folder) / name);
    if (access(program.c_str(), X_OK) == 0 && !std::filesystem::is_directory(program))
      found.push_back(program);
  }
  if (!found.empty()) return found;
  throw std::runtime_error(
      is_chosen
          ? fmt::format("it needs {}, which {} names, but there is no such program", name, variable)
          : fmt::format("it needs {}, which is not on the PATH; install it, or name it in {}", name,
                        variable));
}

Interpreter::Interpreter(const std::filesystem::path& program, Language language,
                         const std::filesystem::path& script, Channel& channel) {
  constexpr int kPipeBytes = 1 << 18;
  const std::string folder = make_worker_folder();
  const std::vector<std::string> variables = worker_variables(folder);
  auto [waiting, lifeline] = make_pipe();
  std::signal(SIGCHLD, SIG_DFL);
  keeper_ = spawn_alone({"/bin/sh", "-c", kKeeper, "seamark-keeper", folder},
                        {"PATH=/usr/bin:/bin"}, {waiting.get(), -1, -1});
  lifeline_ = std::move(lifeline);
  unread_lifeline_ = std::move(waiting);

  const bool in_r = language == Language::r;
  const std::string file = folder + (in_r ? "/worker.R" : "/worker.py");
  // In R, the worker's own names are kept apart from the script's, in both directions.
  std::ofstream(file) << (in_r ? "local(envir = new.env(parent = baseenv()), {\n" +
                                     worker_program(language) +
                                     "\nserve_script(Sys.getenv(\"SEAMARK_SCRIPT\"))\n})\n"
                               : worker_program(language));
  auto [requests, asking] = make_pipe();
  auto [replies, replying] = make_pipe();
  auto [printing, printed] = make_pipe();
  std::vector<std::string> own = variables;
  own.insert(own.begin(), "SEAMARK_SCRIPT=" + script.string());
  worker_ = spawn_alone(in_r ? std::vector<std::string>{program, file}
                             : std::vector<std::string>{program, "-B", "-u", file, script},
                        own, {-1, printed.get(), printed.get(), requests.get(), replying.get()});
  const std::string group = std::to_string(worker_) + "\n";
  require_call(write(lifeline_.get(), group.data(), group.size()) < 0 ? errno : 0,
               "cannot watch a worker");
  fcntl(asking.get(), F_SETPIPE_SZ, kPipeBytes);
  for (const Descriptor* own_end : {&asking, &replies, &printing})
    fcntl(own_end->get(), F_SETFL, O_NONBLOCK);
  channel = {std::move(asking), std::move(requests), std::move(replies), std::move(printing)};
}

/// The worker is reaped last, so that its number cannot pass to another process before the kill.
Interpreter::~Interpreter() {
  kill(-worker_, SIGKILL);
  // A line ends the keeper's wait even if a forked copy of this program holds the pipe open.

  if (write(lifeline_.get(), "\n", 1) < 0) kill(keeper_, SIGKILL);
  waitpid(keeper_, nullptr, 0);
  waitpid(worker_, nullptr, 0);
}

std::optional<Interpreter::End> Interpreter::end() const {
  siginfo_t state{};
  waitid(P_PID, worker_, &state, WEXITED | WNOHANG | WNOWAIT);
  if (state.si_pid == 0) return std::nullopt;
  return End{state.si_code != CLD_EXITED, state.si_status};
}

}  // namespace seamark::mse
