// The sections of the managers' report that show the performance metrics. Every mean, standard
// error and interval in them comes from results/.
#pragma once

#include "report/managers/cast.hpp"
#include "report/managers/sample.hpp"
#include "report/managers/wording.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::report {

/// Which procedures meet the objectives, what each gives up, and the caveats.
[[nodiscard]] Html answer(const results::Performance& performance, const Cast& cast);

/// What the study says that it is, and which of its values are stand-ins.
[[nodiscard]] Html about_the_study(const results::Provenance& provenance);
[[nodiscard]] Html stand_in_table(const results::Provenance& provenance);

/// For a set: the weights, each objective in each model, the worst cases, and a plot of each
/// metric.
[[nodiscard]] Html operating_models(const results::Scorecard& card, const Cast& cast);

/// For a set: which of these procedures miss an objective in some model, and where.
[[nodiscard]] Html failures_by_model(const results::Scorecard& card, const Cast& cast,
                                     const std::vector<std::size_t>& procedures, bool pooled);

/// A cell that says whether an objective is met.
[[nodiscard]] Html verdict_cell(const results::Scorecard& card, std::size_t procedure,
                                std::size_t objective);

[[nodiscard]] Html performance_table(const results::Scorecard& card, const Cast& cast);
/// One for each of a set's models.
[[nodiscard]] Html performance_tables(const results::Scorecard& card, const Cast& cast);

[[nodiscard]] Html trade_off(const results::Scorecard& card, const Cast& cast);
[[nodiscard]] Html trade_offs_by_model(const results::Scorecard& card, const Cast& cast);

/// Paired differences from `baseline`, and, hidden until chosen, from the other procedures.
[[nodiscard]] Html differences(const results::Performance& performance, const Cast& cast,
                               std::size_t baseline);

[[nodiscard]] Html box_plots(const results::Performance& performance, const Sample& sample,
                             const Cast& cast);
[[nodiscard]] Html box_plots_by_model(const results::Reader& reader,
                                      const results::Performance& performance, const Cast& cast);

[[nodiscard]] Html convergence(const results::Performance& performance, const Cast& cast);

}  // namespace seamark::report
