#include "jobs/run/run.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"
#include "mse/past/misfits.hpp"

namespace seamark::jobs {

FinishedRun run_study(const StudySource& source, RunPlan plan, Listener& listener) {
  const LoadedStudy loaded = load_study(source, listener);
  const std::int64_t nsim = loaded.study.total_sims();
  if (plan.shard && plan.shard->count > nsim) {
    throw InputError({"--shard"}, fmt::format("{} shards are more than the study's {} simulations",
                                              plan.shard->count, nsim));
  }
  if (plan.output.empty()) {
    plan.output = loaded.path.stem().string() + "." + (plan.shard ? plan.shard->file_name() : "h5");
  }
  refuse_to_overwrite_input(plan.output, loaded);
  if (!plan.shard || plan.shard->first(nsim) == 0) listener.warn_of(mse::misfits(loaded.study));

  const std::optional<results::Summary> summary = run_to_file(loaded, plan, listener);
  if (plan.shard) return {plan.output, plan.shard->first(nsim), plan.shard->end(nsim)};
  // Quantiles and the worst year need all the simulations, so users' metrics come from the file.
  if (!summary || !loaded.study.criteria.empty())
    return {plan.output, 0, nsim, read_scores(plan.output)};
  return {plan.output, 0, nsim,
          Scores{*summary, results::standard_scorecard(*summary), provenance_of(loaded)}};
}

}  // namespace seamark::jobs
