#include "mse/tuning.hpp"

#include <malloc.h>

#include <algorithm>
#include <mutex>

#include "mse/closed_loop.hpp"
#include "mse/complaints.hpp"
#include "mse/data_feed.hpp"
#include "mse/each_simulation.hpp"
#include "mse/unlimited_quota.hpp"
#include "results/scoring/scores.hpp"
#include "results/store/spilled_blocks.hpp"

namespace seamark::mse {
namespace {

constexpr std::size_t kBytesOfATuningBatch = 8U << 20U;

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

/// How many simulations fit in `bytes`, from the weight of the first.
std::int64_t simulations_to_keep(const Study& study, obs::Streams streams, const Fields& fields,
                                 double bytes) {
  results::Block block(fields.layout, 1);
  block.cover(0, 1);
  const double before = heap_in_use();
  const Simulation first(study, 0, streams, fields, block);
  const double each = std::max(heap_in_use() - before, 0.0) +
                      static_cast<double>(fields.layout.values_per_sim() * sizeof(double));
  return static_cast<std::int64_t>(std::min(bytes / each, static_cast<double>(fields.layout.nsim)));
}

/// How often a procedure was called, and what went wrong.
struct EventTally {
  /// Blocks come in order.
  void add(const results::Block& block, int field) {
    for (std::int64_t sim = block.first(); sim < block.end(); ++sim) {
      const std::span<const double> events = block.row(field, 0, sim);
      const auto years_with = [&](results::Event event) {
        return std::count_if(events.begin(), events.end(), [&](double bits) {
          return (static_cast<unsigned>(bits) & event) != 0;
        });
      };
      const std::int64_t calls = years_with(results::kAdvised);
      const std::int64_t failed = years_with(results::kFailedAdvice);
      advice_calls += calls;
      failed_advice += failed;
      failures.push_back(static_cast<double>(failed) / std::max(static_cast<double>(calls), 1.0));
      shortfalls.push_back(static_cast<double>(years_with(results::kShortfall)) /
                           static_cast<double>(events.size()));
    }
  }

  std::int64_t advice_calls = 0;
  std::int64_t failed_advice = 0;
  std::vector<double> failures;  ///< By simulation, as in TuningOutcome.
  std::vector<double> shortfalls;
};

TuningOutcome tuning_outcome(const results::Layout& layout, const results::BlockSource& blocks,
                             const EventTally& tally, const results::Metric& metric) {
  const results::Pool pool(layout.models);
  const results::Averaging how = metric.averaging(layout);
  std::vector<double> scores = results::scores_in(blocks, metric, 0, pool);
  TuningOutcome outcome{.figure = pool.across(scores, how),
                        .advice_calls = tally.advice_calls,
                        .failed_advice = tally.failed_advice};
  for (std::size_t m = 0; m < layout.models.size(); ++m) {
    const results::Pool alone = pool.only(m);
    if (metric.statistic == results::Statistic::worst_year) {
      scores = results::scores_in(blocks, metric, 0, alone);
    }
    outcome.by_model.push_back(alone.across(scores, how));
    outcome.failures.push_back(alone.across(tally.failures));
    outcome.shortfalls.push_back(alone.across(tally.shortfalls));
  }
  outcome.failures.push_back(pool.across(tally.failures));
  outcome.shortfalls.push_back(pool.across(tally.shortfalls));
  return outcome;
}

}  // namespace

TuningFutures::TuningFutures(const Study& study, const Procedure& procedure, int threads,
                             double bytes)
    : study_(study),
      fields_(study, {procedure}),
      streams_(streams_for(procedure.items())),
      threads_(threads),
      simulations_(simulations_to_keep(study, streams_, fields_, bytes)),
      block_(fields_.layout, kept()) {
  block_.cover(0, kept());
  for_each_simulation(0, kept(), threads_, [&](std::int64_t sim) {
    simulations_[sim] = std::make_unique<Simulation>(study, sim, streams_, fields_, block_);
  });
}

TuningOutcome TuningFutures::outcome(const Procedure& procedure, const results::Metric& metric) {
  Complaints complaints;
  std::mutex mutex;
  const auto projector = [&](Simulation& simulation, results::Block& block) {
    Complaints heard;
    const auto consult = [&](Advisor& advisor, const Consultation& call) -> const Answer& {
      return heard.consult(advisor, call);
    };
    project(simulation, procedure, 0, fields_, block, consult);
    const std::scoped_lock lock(mutex);
    complaints.merge(heard);
  };
  TuningOutcome outcome = scored(projector, metric);
  outcome.messages = complaints.messages({procedure});
  return outcome;
}

TuningOutcome TuningFutures::unlimited_outcome(const results::Metric& metric) {
  const auto projector = [&](Simulation& simulation, results::Block& block) {
    project_unlimited(simulation, fields_, block);
  };
  return scored(projector, metric);
}

TuningOutcome TuningFutures::scored(const Projector& projector, const results::Metric& metric) {
  const results::Layout& layout = fields_.layout;
  results::SpilledBlocks others(layout, results::paths_to_score(metric), kept());
  EventTally tally;
  for_each_simulation(0, kept(), threads_,
                      [&](std::int64_t sim) { projector(*simulations_[sim], block_); });
  tally.add(block_, fields_.projection.events);

  const std::int64_t batch = std::max(results::Block::capacity_within(layout, kBytesOfATuningBatch),
                                      std::int64_t{threads_});
  results::Block block(layout, batch);
  for (std::int64_t first = kept(); first < layout.nsim; first += batch) {
    block.cover(first, std::min(batch, layout.nsim - first));
    for_each_simulation(first, block.end(), threads_, [&](std::int64_t sim) {
      Simulation simulation(study_, sim, streams_, fields_, block);
      projector(simulation, block);
    });
    tally.add(block, fields_.projection.events);
    others.put(block);
  }
  const results::BlockSource blocks = [&](const auto& visit) {
    if (kept() > 0) visit(block_);
    others.scan(visit);
  };
  return tuning_outcome(layout, blocks, tally, metric);
}

}  // namespace seamark::mse
