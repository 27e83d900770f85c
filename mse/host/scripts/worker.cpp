#include "mse/host/scripts/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <thread>

namespace seamark::mse {
namespace {

constexpr std::size_t kMostShown = 20'000;              ///< Of all that a run's scripts print.
constexpr std::size_t kMostPrintedInCall = 10'000'000;  ///< A worker that prints more is stopped.
constexpr int kLookMilliseconds = 50;
constexpr std::size_t kReadAtOnce = 1U << 16U;

void show_printing(std::string_view text) {
  static std::atomic<std::size_t> printed = 0;
  const std::size_t before = printed.fetch_add(text.size());
  if (before >= kMostShown) return;
  std::string shown(text.substr(0, kMostShown - before));
  if (before + text.size() >= kMostShown)
    shown += "\n[The rest of what the scripts print is not shown.]\n";
  std::fwrite(shown.data(), 1, shown.size(), stderr);
}

Descriptor open_fifo(const std::string& path, int mode) {
  Descriptor opened(open(path.c_str(), mode | O_NONBLOCK | O_CLOEXEC));
  struct stat kind {};
  if (opened.get() < 0 || fstat(opened.get(), &kind) != 0 || !S_ISFIFO(kind.st_mode))
    throw std::runtime_error("no session is serving it");
  return opened;
}

/// Gives a worker a moment to finish.
void await_end(const Worker& worker, std::chrono::milliseconds longest) {
  constexpr std::chrono::microseconds kStep{500};
  for (std::chrono::microseconds waited{}; waited < longest && !worker.end(); waited += kStep)
    std::this_thread::sleep_for(kStep);
}

}  // namespace

Worker::Worker(const std::filesystem::path& program, Language language,
               const std::filesystem::path& script)
    : language_(language),
      interpreter_(std::make_unique<Interpreter>(program, language, script, channel_)),
      buffer_(kReadAtOnce, '\0') {}

Worker::Worker(Language language, const std::filesystem::path& served)
    : language_(language),
      channel_{.requests = open_fifo(served.string() + ".requests", O_RDWR),
               .replies = open_fifo(served.string() + ".replies", O_RDONLY)},
      buffer_(kReadAtOnce, '\0') {}

/// The end of its requests lets it close any files that the script has open.
Worker::~Worker() {
  if (!interpreter_ || is_lost_) return;
  channel_.requests = Descriptor();
  await_end(*this, std::chrono::milliseconds(500));
  relay_printing();
}

std::size_t Worker::relay_printing() {
  const ssize_t got = read(channel_.printing.get(), buffer_.data(), buffer_.size());
  if (got == 0) channel_.printing = Descriptor();
  if (got <= 0) return 0;
  show_printing(std::string_view(buffer_).substr(0, got));
  return got;
}

void Worker::lose(const std::string& cause) {
  is_lost_ = true;
  throw WorkerLost(cause);
}

void Worker::lose_to_its_end() {
  if (!interpreter_) lose("the session that serves it has stopped");
  await_end(*this, std::chrono::seconds(1));
  relay_printing();
  const std::optional<Interpreter::End> ended = end();
  if (!ended) lose("it closed its connection to Seamark");
  lose(ended->by_signal ? fmt::format("it crashed ({})", strsignal(ended->code))
                        : fmt::format("it ended the process, with exit code {}", ended->code));
}

Reply Worker::ask(const Request& request, double timeout) {
  using Clock = std::chrono::steady_clock;
  if (is_lost_) lose("its worker had stopped");
  const std::string bytes = encoded(request, language_);
  std::string_view unsent = bytes;
  std::string received;
  std::size_t printed = 0;
  double waited = 0.0;
  for (Clock::time_point last_look = Clock::now();;) {
    if (!unsent.empty())
      unsent.remove_prefix(
          std::max<ssize_t>(0, write(channel_.requests.get(), unsent.data(), unsent.size())));
    std::array<pollfd, 3> watched{{{channel_.replies.get(), POLLIN, 0},
                                   {channel_.printing.get(), POLLIN, 0},
                                   {unsent.empty() ? -1 : channel_.requests.get(), POLLOUT, 0}}};
    poll(watched.data(), watched.size(), kLookMilliseconds);
    if (watched[1].revents != 0 && (printed += relay_printing()) > kMostPrintedInCall)
      lose("it printed without end");
    if (watched[0].revents != 0) {
      const ssize_t got = read(channel_.replies.get(), buffer_.data(), buffer_.size());
      if (got == 0) lose_to_its_end();
      received.append(buffer_.data(), std::max<ssize_t>(got, 0));
      std::optional<Reply> reply;
      try {
        reply = decoded(received);
      } catch (const std::runtime_error& garbled) {
        lose(garbled.what());
      }
      if (reply) return std::move(*reply);
    } else if (end()) {  // Something that it started may still hold its pipes open.
      lose_to_its_end();
    }
    const Clock::time_point before = std::exchange(last_look, Clock::now());
    waited += std::min(std::chrono::duration<double>(last_look - before).count(),
                       4e-3 * kLookMilliseconds);
    if (interpreter_ && waited > timeout)
      lose(fmt::format("it did not answer in {:g} s; --timeout allows longer", timeout));
  }
}

}  // namespace seamark::mse
