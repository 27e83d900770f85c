// The ways in which `mp check` goes through its cases. Each is meant for a child process.
#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/host/check/data.hpp"

namespace seamark::mse {

/// What came of each call, in words that keep every bit of the advice, in the order of the cases.
using Outcomes = std::vector<std::string>;

/// Valid advice that sets nothing.
inline constexpr std::string_view kNoChangeOutcome = "no change";

/// How an outcome starts, unless it is valid advice.
inline constexpr std::string_view kDeclinedOutcome = "no advice";
inline constexpr std::string_view kFailedOutcome = "a failure: ";
inline constexpr std::string_view kWroteOutcome = "a write to ";

/// What a child tells its parent as it goes. All zero bytes are valid.
struct CheckProgress {
  std::atomic<unsigned> calls_begun;
  std::atomic<std::size_t> call;          ///< The latest one's place in the outcomes.
  std::atomic<std::uint64_t> undeclared;  ///< Answer::undeclared, of all the calls.
};

/// What a procedure could read, but must not.
struct Surroundings {
  unsigned rand_seed = 1;
  unsigned char fresh_memory = 0;  ///< Each byte of the stack and heap, until it is written.
};

struct CheckPasses {
  const Procedure& procedure;
  const std::vector<CheckCase>& cases;
  CheckProgress& progress;
  std::uint64_t also_shown = 0;  ///< The SEAMARK_BITs of items beyond those that it declares.

  /// One simulation after another.
  [[nodiscard]] Outcomes in_turn(const Surroundings& surroundings) const;
  /// All simulations alive at once, each year from the last to the first.
  [[nodiscard]] Outcomes interleaved() const;
  /// Repeats the cases on several threads, for this long or until an outcome is not as expected.
  [[nodiscard]] Outcomes on_threads(const Outcomes& expected, double seconds) const;
};

}  // namespace seamark::mse
