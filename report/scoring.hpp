// The sections of the managers' report that show the performance metrics. Every mean, standard
// error and interval in them comes from results/.
#pragma once

#include "report/cast.hpp"
#include "report/sample.hpp"
#include "report/wording.hpp"
#include "results/performance.hpp"

namespace seamark::report {

/// Which procedures meet the objectives, what each gives up, and the caveats.
[[nodiscard]] Html answer(const results::Performance& performance, const Cast& cast);

[[nodiscard]] Html performance_table(const results::Scorecard& card, const Cast& cast);

[[nodiscard]] Html trade_off(const results::Scorecard& card, const Cast& cast);

/// Paired differences from `baseline`, and, hidden until chosen, from the other procedures.
[[nodiscard]] Html differences(const results::Performance& performance, const Cast& cast,
                               std::size_t baseline);

[[nodiscard]] Html box_plots(const results::Performance& performance, const Sample& sample,
                             const Cast& cast);

[[nodiscard]] Html convergence(const results::Performance& performance, const Cast& cast);

}  // namespace seamark::report
