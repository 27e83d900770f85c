#include "mse/tuning.hpp"

#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <mutex>

#include "mse/closed_loop.hpp"
#include "mse/complaints.hpp"
#include "mse/data_feed.hpp"
#include "mse/each_simulation.hpp"
#include "mse/unlimited_quota.hpp"
#include "results/scoring/scores.hpp"

namespace seamark::mse {
namespace {

constexpr double kMostTuningBytes = 4e9;

double heap_in_use() {
#if __GLIBC_PREREQ(2, 33)
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
#else  // Many clusters have an older glibc, whose counts are right up to 4 GB.
  const struct mallinfo heap = mallinfo();
  return static_cast<double>(static_cast<unsigned>(heap.uordblks)) +
         static_cast<unsigned>(heap.hblkhd);
#endif
}

/// The number of simulations, after weighing one simulation to see that all will fit.
std::int64_t simulations_to_keep(const Study& study, const Procedure& procedure,
                                 const Fields& fields) {
  results::Block block(fields.layout, 1);
  block.cover(0, 1);
  const double before = heap_in_use();
  const Simulation first(study, 0, streams_for(procedure.items()), fields, block);
  const double bytes =
      heap_in_use() - before + static_cast<double>(fields.layout.values_per_sim() * sizeof(double));
  const auto most = static_cast<std::int64_t>(kMostTuningBytes / bytes);
  const std::int64_t all = fields.layout.nsim;
  if (all <= most) return all;
  throw InputError({.key = "nsim"},
                   fmt::format("tuning keeps every simulation in memory, and about {} of these fit "
                               "in its limit of {:g} GB. Tune on fewer with --set nsim=N, then run "
                               "all {} at the value found",
                               most / (all / study.nsim), kMostTuningBytes / 1e9, study.nsim));
}

}  // namespace

TuningFutures::TuningFutures(const Study& study, const Procedure& procedure, int threads)
    : fields_(study, {procedure}),
      threads_(threads),
      block_(fields_.layout, simulations_to_keep(study, procedure, fields_)),
      simulations_(fields_.layout.nsim) {
  block_.cover(0, fields_.layout.nsim);
  const obs::Streams streams = streams_for(procedure.items());
  for_each_simulation(0, block_.count(), threads_, [&](std::int64_t sim) {
    simulations_[sim] = std::make_unique<Simulation>(study, sim, streams, fields_, block_);
  });
}

TuningOutcome TuningFutures::outcome(const Procedure& procedure, const results::Metric& metric) {
  Complaints complaints;
  std::mutex mutex;
  for_each_simulation(0, block_.count(), threads_, [&](std::int64_t sim) {
    Complaints heard;
    const auto consult = [&](Advisor& advisor, const Consultation& call) -> const Answer& {
      return heard.consult(advisor, call);
    };
    project(*simulations_[sim], procedure, 0, fields_, block_, consult);
    const std::scoped_lock lock(mutex);
    complaints.merge(heard);
  });
  TuningOutcome outcome = scored(metric);
  outcome.messages = complaints.messages({procedure});
  return outcome;
}

TuningOutcome TuningFutures::unlimited_outcome(const results::Metric& metric) {
  for_each_simulation(0, block_.count(), threads_, [&](std::int64_t sim) {
    project_unlimited(*simulations_[sim], fields_, block_);
  });
  return scored(metric);
}

TuningOutcome TuningFutures::scored(const results::Metric& metric) const {
  const results::Pool pool(fields_.layout.models);
  const results::Averaging how = metric.averaging(fields_.layout);
  const results::BlockSource blocks = [&](const auto& visit) { visit(block_); };
  TuningOutcome outcome{.scores = results::scores_in(blocks, metric, 0, pool)};
  outcome.figure = pool.across(outcome.scores, how);

  std::vector<double> failures;
  std::vector<double> shortfalls;
  for (std::int64_t sim = 0; sim < block_.count(); ++sim) {
    const std::span<const double> events = block_.row(fields_.projection.events, 0, sim);
    const auto years_with = [&](results::Event event) {
      return std::count_if(events.begin(), events.end(),
                           [&](double bits) { return (static_cast<unsigned>(bits) & event) != 0; });
    };
    const std::int64_t calls = years_with(results::kAdvised);
    const std::int64_t failed = years_with(results::kFailedAdvice);
    outcome.advice_calls += calls;
    outcome.failed_advice += failed;
    failures.push_back(static_cast<double>(failed) / std::max(static_cast<double>(calls), 1.0));
    shortfalls.push_back(static_cast<double>(years_with(results::kShortfall)) /
                         static_cast<double>(events.size()));
  }

  std::vector<double> scores = outcome.scores;
  for (std::size_t m = 0; m < fields_.layout.models.size(); ++m) {
    const results::Pool alone = pool.only(m);
    if (metric.statistic == results::Statistic::worst_year) {
      scores = results::scores_in(blocks, metric, 0, alone);
    }
    outcome.by_model.push_back(alone.across(scores, how));
    outcome.failures.push_back(alone.across(failures));
    outcome.shortfalls.push_back(alone.across(shortfalls));
  }
  outcome.failures.push_back(pool.across(failures));
  outcome.shortfalls.push_back(pool.across(shortfalls));
  return outcome;
}

}  // namespace seamark::mse
