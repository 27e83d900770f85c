// Runs a study's simulations on several threads, a block at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mse/complaints.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

/// All that a run works out.
[[nodiscard]] results::Layout make_layout(const Study& study,
                                          const std::vector<Procedure>& procedures);
/// All that `store` may name. It is read before the procedures are loaded, so this has the datasets
/// that only some procedures add.
[[nodiscard]] results::Layout storable_layout(const Study& study);
/// The part of a run's layout that the study's `store` keeps.
[[nodiscard]] results::Layout stored_layout(const Study& study,
                                            const std::vector<Procedure>& procedures);

inline constexpr double kDefaultTimeout = 10.0;

struct RunOptions {
  int threads = 1;
  std::int64_t first = 0;                ///< The first simulation, counted from 0.
  std::optional<std::int64_t> end = {};  ///< The one after the last, unless all are wanted.
  /// If set, each projection has a process of its own, and a call may take this many seconds.
  std::optional<double> isolation_timeout;
  /// If so, series that are neither stored nor scored may be left out of the blocks.
  bool only_what_is_stored = false;
};

/// Hands each scored block, and what its procedures complained of, to `consume`: in order, one at a
/// time, from any thread. An exception stops the run; of several, the earliest simulation's is
/// thrown.
void run(const Study& study, const std::vector<Procedure>& procedures, const RunOptions& options,
         const std::function<void(const results::Block&, const Complaints&)>& consume);

/// Conditions up to a few hundred simulations of each model, and says what in them would mislead.
/// Throws InputError if one cannot be conditioned.
[[nodiscard]] Problems trial_warnings(const Study& study);

}  // namespace seamark::mse
