// Shows how far a long job has come, on standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "jobs/listener.hpp"

namespace seamark::cli {

/// A short job shows nothing. A terminal gets a bar that is redrawn and finally erased; a log gets
/// a line for each tenth of the job.
class ProgressBar : public jobs::Progress {
 public:
  /// `things` names what is counted, such as "simulations".
  ProgressBar(std::int64_t total, std::string things);
  ~ProgressBar() override;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void advance(std::int64_t count) override;

 private:
  [[nodiscard]] std::string bar(double seconds) const;

  std::int64_t total_;
  std::string things_;
  bool on_terminal_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::int64_t done_ = 0;
  double shown_at_ = 0.0;  ///< Seconds from the start; 0 until something is shown.
  std::int64_t shown_tenths_ = 0;
};

}  // namespace seamark::cli
