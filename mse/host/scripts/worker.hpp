// One process that answers for a script: a request, and its reply in time.
#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include "mse/host/scripts/interpreter.hpp"

namespace seamark::mse {

/// The worker died or stopped answering. It cannot be used again.
struct WorkerLost : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Worker {
 public:
  /// Starts an interpreter for the script.
  Worker(const std::filesystem::path& program, Language language,
         const std::filesystem::path& script);
  /// Joins a caller that serves its own functions, through the FIFOs PATH.requests and
  /// PATH.replies.
  Worker(Language language, const std::filesystem::path& served);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// Throws WorkerLost. Time for which this program was suspended does not count.
  [[nodiscard]] Reply ask(const Request& request, double timeout);

  [[nodiscard]] bool is_lost() const { return is_lost_; }
  [[nodiscard]] std::optional<Interpreter::End> end() const {
    return interpreter_ ? interpreter_->end() : std::nullopt;
  }

 private:
  /// Passes on what it printed, and gives the number of bytes.
  std::size_t relay_printing();
  [[noreturn]] void lose(const std::string& cause);
  [[noreturn]] void lose_to_its_end();

  Language language_;
  Channel channel_;
  std::unique_ptr<Interpreter> interpreter_;
  std::string buffer_;
  bool is_lost_ = false;
};

}  // namespace seamark::mse
