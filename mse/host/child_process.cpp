#include "mse/host/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <future>
#include <mutex>
#include <new>
#include <system_error>
#include <utility>

namespace seamark::mse {
namespace {

// A child's message starts with one of these, and it then exits with kDelivered.
constexpr char kFinishedMark = 'F';
constexpr char kThrewMark = 'T';
constexpr int kDelivered = 86;
constexpr int kPollMilliseconds = 5;

/// The parent's handlers would remove its unfinished files. Signals that come from outside stay
/// ignored if they were, as under nohup; those by which a plugin dies must always kill it.
void reset_signals() {
  constexpr std::array kFromOutside{SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE, SIGUSR1,
                                    SIGUSR2, SIGTSTP, SIGTTIN, SIGTTOU, SIGXFSZ};
  for (int number = 1; number < NSIG; ++number) {
    if (std::signal(number, SIG_DFL) == SIG_IGN &&
        std::count(kFromOutside.begin(), kFromOutside.end(), number) > 0) {
      std::signal(number, SIG_IGN);
    }
  }
}

/// Ends the child, with all that a plugin printed or logged written out.
[[noreturn]] void leave_child(int code) {
  std::fflush(nullptr);
  _exit(code);
}

[[noreturn]] void be_the_child(FunctionRef<std::string()> work, int pipe, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  reset_signals();
  on_exit([](int code, void* /*unused*/) { leave_child(code); }, nullptr);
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
  leave_child(kDelivered);
}

/// Reads what is there without waiting.
void drain(int pipe, std::string& message) {
  std::array<char, 4096> buffer{};
  for (ssize_t got = 0; (got = read(pipe, buffer.data(), buffer.size())) > 0;) {
    message.append(buffer.data(), got);
  }
}

/// Measures how long a child has run without progress. It is looked at every few milliseconds, so a
/// longer gap means that this process was not running, as after Ctrl-Z or Slurm's suspend.
class Watch {
 public:
  /// The seconds since `progress` last changed.
  double look(std::int64_t progress, bool child_is_stopped) {
    const Clock::time_point before = std::exchange(last_look_, Clock::now());
    if (!child_is_stopped) waited_ += std::min<Clock::duration>(last_look_ - before, kLongestGap);
    if (std::exchange(progress_, progress) != progress) waited_ = {};
    return std::chrono::duration<double>(waited_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kLongestGap{4 * kPollMilliseconds};

  Clock::time_point last_look_ = Clock::now();
  Clock::duration waited_{};
  std::int64_t progress_ = 0;
};

ChildEnd fork_and_wait(FunctionRef<std::string()> work, FunctionRef<std::int64_t()> progress,
                       double timeout) {
  std::array<int, 2> ends{};
  pid_t child = 0;
  {
    // Another thread's child must not inherit this pipe's writing end.
    static std::mutex forking;
    const std::scoped_lock lock(forking);
    const pid_t parent = getpid();
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "pipe");
    std::signal(SIGCHLD, SIG_DFL);  // A library may have changed it, and the status would be lost.
    std::fflush(nullptr);           // The child would write out its copy of each buffer.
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
  bool stopped = false;
  for (Watch watch;;) {
    const pid_t changed = waitpid(child, &status, WNOHANG | WUNTRACED | WCONTINUED);
    if (changed < 0 || (changed > 0 && (WIFEXITED(status) || WIFSIGNALED(status)))) break;
    if (changed > 0) stopped = WIFSTOPPED(status);
    pollfd readable{ends[0], POLLIN, 0};
    poll(&readable, 1, kPollMilliseconds);
    drain(ends[0], message);
    if ((readable.revents & POLLHUP) != 0) usleep(100);  // It is on its way out.
    if (!killed && watch.look(progress(), stopped) > timeout) killed = kill(child, SIGKILL) == 0;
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

/// Runs the task on a new thread with as much stack as the main thread may have, and waits for it.
ChildEnd on_new_thread(std::packaged_task<ChildEnd()> task) {
  constexpr rlim_t kMostStack = rlim_t{1} << 30U;
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::min(stack.rlim_cur, kMostStack));
  std::future<ChildEnd> end = task.get_future();
  const auto start = [](void* given) -> void* {
    (*static_cast<decltype(task)*>(given))();
    return nullptr;
  };
  pthread_t thread{};
  const int fault = pthread_create(&thread, &attributes, start, &task);
  pthread_attr_destroy(&attributes);
  if (fault != 0) throw std::system_error(fault, std::generic_category(), "cannot start a thread");
  pthread_join(thread, nullptr);
  return end.get();
}

}  // namespace

SharedMemory::SharedMemory(std::size_t bytes)
    : memory_(mmap(nullptr, bytes + 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)),
      bytes_(bytes) {
  if (memory_ == MAP_FAILED) throw std::bad_alloc();
}

SharedMemory::~SharedMemory() { munmap(memory_, bytes_ + 1); }

ChildEnd run_in_child(FunctionRef<std::string()> work, FunctionRef<std::int64_t()> progress,
                      double timeout) {
  const auto fork_here = [&] { return fork_and_wait(work, progress, timeout); };
  // The main thread loads plugins and tries their `create`. If they used OpenMP, that thread has a
  // team of workers, which a fork does not copy, and for which its child would wait for ever.
  if (syscall(SYS_gettid) != getpid()) return fork_here();
  return on_new_thread(std::packaged_task<ChildEnd()>(fork_here));
}

}  // namespace seamark::mse
