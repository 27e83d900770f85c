// Runs a study's simulations on several threads, a block at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mse/advisor.hpp"
#include "mse/study.hpp"
#include "results/block.hpp"

namespace seamark::mse {

[[nodiscard]] results::Layout make_layout(const Study& study,
                                          const std::vector<Procedure>& procedures);

inline constexpr double kDefaultTimeout = 10.0;

struct RunOptions {
  int threads = 1;
  std::int64_t first = 0;   ///< The first simulation, counted from 0.
  std::int64_t count = -1;  ///< -1 for all from `first` on.
  /// If set, each projection has a process of its own, and a call may take this many seconds.
  std::optional<double> isolation_timeout;
};

struct RunNotes {
  /// The first crash, failure and warning of each procedure.
  std::vector<std::string> messages;
};

/// Hands each scored block to `consume`: in any order, one at a time, from any thread. An exception
/// stops the run; of several, that of the earliest simulation is thrown.
RunNotes run(const Study& study, const std::vector<Procedure>& procedures,
             const results::Layout& layout, const RunOptions& options,
             const std::function<void(const results::Block&)>& consume);

/// Conditions up to a few hundred simulations of each model, and says what in them would mislead.
/// Throws InputError if one cannot be conditioned.
[[nodiscard]] Problems trial_warnings(const Study& study);

}  // namespace seamark::mse
