#include "mse/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>
#include <system_error>

namespace seamark::mse {
namespace {

// A child's message starts with one of these, and it then exits with kDelivered.
constexpr char kFinishedMark = 'F';
constexpr char kThrewMark = 'T';
constexpr int kDelivered = 86;
constexpr int kPollMilliseconds = 5;

[[noreturn]] void be_the_child(FunctionRef<std::string()> work, int pipe, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // The parent's handlers would remove its unfinished files.
  for (int number = 1; number < NSIG; ++number) {
    if (std::signal(number, SIG_DFL) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  on_exit([](int code, void* /*unused*/) { _exit(code); }, nullptr);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);

  std::string message;
  try {
    message = kFinishedMark + work();
  } catch (const std::exception& error) {
    message = kThrewMark + std::string(error.what());
  } catch (...) {
    message = kThrewMark + std::string("an unknown failure");
  }
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t sent = write(pipe, rest.data(), rest.size());
    if (sent < 0 && errno != EINTR) _exit(1);
    if (sent > 0) rest.remove_prefix(sent);
  }
  _exit(kDelivered);
}

/// Reads what is there without waiting.
void drain(int pipe, std::string& message) {
  std::array<char, 4096> buffer{};
  for (ssize_t got = 0; (got = read(pipe, buffer.data(), buffer.size())) > 0;) {
    message.append(buffer.data(), got);
  }
}

}  // namespace

SharedMemory::SharedMemory(std::size_t bytes)
    : memory_(mmap(nullptr, bytes + 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)),
      bytes_(bytes) {
  if (memory_ == MAP_FAILED) throw std::bad_alloc();
}

SharedMemory::~SharedMemory() { munmap(memory_, bytes_ + 1); }

ChildEnd run_in_child(FunctionRef<std::string()> work, FunctionRef<bool()> overdue) {
  std::array<int, 2> ends{};
  pid_t child = 0;
  {
    // Another thread's child must not inherit this pipe's writing end.
    static std::mutex forking;
    const std::scoped_lock lock(forking);
    const pid_t parent = getpid();
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "pipe");
    child = fork();
    if (child == 0) be_the_child(work, ends[1], parent);
    const int cause = errno;
    close(ends[1]);
    if (child < 0) {
      close(ends[0]);
      throw std::system_error(cause, std::generic_category(), "cannot start a process");
    }
  }
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  std::string message;
  int status = 0;
  bool killed = false;
  while (waitpid(child, &status, WNOHANG) == 0) {
    pollfd readable{ends[0], POLLIN, 0};
    poll(&readable, 1, kPollMilliseconds);
    drain(ends[0], message);
    if ((readable.revents & POLLHUP) != 0) usleep(100);  // It is on its way out.
    if (!killed && overdue()) killed = kill(child, SIGKILL) == 0;
  }
  drain(ends[0], message);
  close(ends[0]);

  using How = ChildEnd::How;
  if (WIFEXITED(status) && WEXITSTATUS(status) == kDelivered && !message.empty()) {
    return {message.front() == kFinishedMark ? How::finished : How::threw, message.substr(1)};
  }
  if (killed) return {How::hung, "it did not answer in time"};
  if (WIFSIGNALED(status))
    return {How::crashed, fmt::format("it crashed ({})", strsignal(WTERMSIG(status)))};
  return {How::crashed,
          fmt::format("it ended the process, with exit code {}", WEXITSTATUS(status))};
}

}  // namespace seamark::mse
