#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <utility>

namespace seamark::cli {
namespace {

constexpr double kSecondsBetweenBars = 0.25;
constexpr double kSecondsBetweenLines = 2.0;
constexpr std::int64_t kBarWidth = 24;
constexpr const char* kEraseLine = "\r\x1b[K";

std::string rough_duration(double seconds) {
  if (seconds < 100.0) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000.0) return fmt::format("{:.0f} min", seconds / 60.0);
  return fmt::format("{:.1f} h", seconds / 3600.0);
}

}  // namespace

ProgressBar::ProgressBar(std::int64_t total, std::string things)
    : total_(total), things_(std::move(things)), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (on_terminal_ && shown_at_ > 0.0) std::fputs(kEraseLine, stderr);
}

std::string ProgressBar::bar(double seconds) const {
  const double left = seconds * static_cast<double>(total_ - done_) / static_cast<double>(done_);
  const std::string filled(static_cast<std::size_t>(kBarWidth * done_ / total_), '#');
  return fmt::format("[{:-<{}}] {:3}%  {} of {} {}, {} left", filled, kBarWidth,
                     100 * done_ / total_, done_, total_, things_, rough_duration(left));
}

void ProgressBar::advance(std::int64_t count) {
  done_ += count;
  if (done_ <= 0 || done_ > total_) return;
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const std::int64_t tenths = 10 * done_ / total_;
  if (seconds - shown_at_ < (on_terminal_ ? kSecondsBetweenBars : kSecondsBetweenLines)) return;
  if (!on_terminal_ && shown_at_ > 0.0 && tenths == shown_tenths_) return;
  std::fputs((on_terminal_ ? kEraseLine + bar(seconds) : bar(seconds) + '\n').c_str(), stderr);
  shown_at_ = seconds;
  shown_tenths_ = tenths;
}

}  // namespace seamark::cli
