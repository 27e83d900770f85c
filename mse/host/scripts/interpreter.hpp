// A running Rscript or python3, which cannot outlive this program.
#pragma once

#include <sys/types.h>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "mse/host/scripts/message.hpp"

namespace seamark::mse {

/// Closes a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_ = -1;
};

/// The host's ends of the pipes to a worker. None of them blocks.
struct Channel {
  Descriptor requests;
  Descriptor unread_requests;  ///< The other end, kept open so that writing never raises SIGPIPE.
  Descriptor replies;
  Descriptor printing;
};

/// The program that a worker runs, as text. It defines `serve`, which the packages call too.
[[nodiscard]] std::string worker_program(Language language);

/// Those that could run it, in the order to try them: SEAMARK_RSCRIPT or SEAMARK_PYTHON, or else
/// all on the PATH. Throws std::runtime_error if there is none.
[[nodiscard]] std::vector<std::filesystem::path> find_interpreters(Language language);

/// The worker has a process group and a temporary folder of its own. A shell waits beside it on a
/// pipe that closes however this program ends, and then kills the group and removes the folder.
class Interpreter {
 public:
  Interpreter(const std::filesystem::path& program, Language language,
              const std::filesystem::path& script, Channel& channel);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  struct End {
    bool by_signal;
    int code;
  };
  /// Nothing while it runs.
  [[nodiscard]] std::optional<End> end() const;

 private:
  pid_t worker_ = 0;
  pid_t keeper_ = 0;
  Descriptor lifeline_;
  Descriptor unread_lifeline_;  ///< As in Channel.
};

}  // namespace seamark::mse
