// The sections of the managers' report. Every mean, standard error and interval in them comes from
// results/.
#pragma once

#include <string>
#include <vector>

#include "report/managers/briefing.hpp"
#include "results/scoring/sensitivity.hpp"

namespace seamark::report {

/// In a study without objectives, the candidates that keep the stock although their quotas mostly
/// cannot be caught. It is the model's cap on fishing that protects it.
[[nodiscard]] Positions spared_by_the_cap(const Briefing& briefing);

/// Two sentences.
[[nodiscard]] std::string answer(const Briefing& briefing);

/// Each procedure against each objective.
[[nodiscard]] Html objectives_picture(const Briefing& briefing);

/// A line for each thing that could change the decision.
[[nodiscard]] std::vector<std::string> grave_caveats(const Briefing& briefing);

/// What each procedure does, what the objectives ask, and what the best procedures give up.
[[nodiscard]] Html procedures_and_objectives(const Briefing& briefing);

/// The featured metrics as a shaded table, and all the metrics folded away.
[[nodiscard]] Html quilt(const Briefing& briefing);
[[nodiscard]] Html spiders(const Briefing& briefing);
[[nodiscard]] Html trade_offs(const Briefing& briefing);

/// Stock, catch and fishing pressure through time.
[[nodiscard]] Html fans(const Briefing& briefing);

/// The Kobe plot of the last year, and each procedure's Kobe status in every year.
[[nodiscard]] Html kobe(const Briefing& briefing);
[[nodiscard]] Html box_plots(const Briefing& briefing);

/// What procedures believed of the stock, beside the truth. Empty if none recorded an estimate.
[[nodiscard]] Html estimates(const Briefing& briefing);

/// For a set: the weights, and the verdicts and scores in each model.
[[nodiscard]] Html operating_models(const Briefing& briefing);

/// Which uncertain inputs drive these scores, and what knowing them would be worth.
[[nodiscard]] Html worth_knowing(const Briefing& briefing,
                                 const std::vector<results::Sensitivity>& sensitivities);

/// Paired differences from `baseline`, and, hidden until chosen, from the other procedures.
[[nodiscard]] Html differences(const Briefing& briefing, std::size_t baseline);
[[nodiscard]] Html convergence(const Briefing& briefing);

/// Every caveat in full, the stand-ins, and what each metric means.
[[nodiscard]] Html notes(const Briefing& briefing);
[[nodiscard]] Html origin(const results::Provenance& provenance);

/// The choice of operating model and of procedures.
[[nodiscard]] Html controls(const Briefing& briefing);

/// CSS that makes those work without a script.
[[nodiscard]] std::string rules_for_controls(const Briefing& briefing);

}  // namespace seamark::report
