#include "mse/runner.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <thread>

#include "mse/batch_queue.hpp"
#include "mse/conduct.hpp"
#include "mse/data_feed.hpp"
#include "mse/estimate_fields.hpp"
#include "mse/host/isolation.hpp"
#include "mse/host/scripts/script.hpp"
#include "mse/unlimited_quota.hpp"
#include "results/scoring/metrics.hpp"
#include "results/store/stored_fields.hpp"
#include "results/store/unlimited.hpp"
#include "results/store/validity.hpp"

namespace seamark::mse {
namespace {

/// A thread's batches grow until one takes this long. They are then large enough to cost little to
/// hand over, and small enough to share out evenly and to lose little to a kill.
constexpr std::chrono::milliseconds kTimeOfABatch{4};

/// SPR takes an equilibrium in every year, and no standard metric uses it.
bool needs_spr(const Study& study, const Fields& fields) {
  const auto is_spr = [&](const std::string& path) {
    return path == fields.layout.fields[fields.history.spr].path ||
           path == fields.layout.fields[fields.projection.spr].path;
  };
  if (!study.store || std::ranges::any_of(*study.store, is_spr)) return true;
  return std::ranges::any_of(study.criteria.metrics, [&](const results::Metric& metric) {
    return std::ranges::any_of(metric.terms, [&](const results::Term& term) {
      return is_spr(term.quantity.series) || is_spr(term.quantity.relative_to);
    });
  });
}

class Run {
 public:
  Run(const Study& study, const std::vector<Procedure>& procedures, const RunOptions& options)
      : study_(study),
        procedures_(procedures),
        fields_(study, procedures),
        isolation_timeout_(options.isolation_timeout) {
    for (const Procedure& procedure : procedures) {
      streams_ |= streams_for(procedure.items()) | procedure.also_observed;
      if (procedure.is_script())
        set_script_timeout(*procedure.library, isolation_timeout_.value_or(kDefaultTimeout));
    }
    if (results::has_unlimited(fields_.layout)) control_ = unlimited_fields(fields_);
    if (options.only_what_is_stored && !needs_spr(study, fields_)) {
      fields_.history.spr = fields_.projection.spr = -1;
      if (control_) control_->projection.spr = -1;
    }
  }

  [[nodiscard]] const results::Layout& layout() const { return fields_.layout; }

  /// One thread's work.
  void work(BatchQueue& queue) const {
    std::int64_t wanted = 1;
    while (std::unique_ptr<Batch> batch = queue.take(wanted)) {
      const auto start = std::chrono::steady_clock::now();
      try {
        fill(batch->block, batch->heard);
      } catch (...) {
        batch->failure = std::current_exception();
      }
      const bool was_quick = std::chrono::steady_clock::now() - start < kTimeOfABatch;
      wanted = was_quick ? 2 * batch->block.count() : (batch->block.count() + 1) / 2;
      queue.hand_in(std::move(batch));
    }
  }

 private:
  void fill(results::Block& block, Complaints& heard) const {
    const auto consult = [&](Advisor& advisor, const Consultation& call) -> const Answer& {
      return heard.consult(advisor, call);
    };
    for (std::int64_t sim = block.first(); sim < block.end(); ++sim) {
      Simulation simulation(study_, sim, streams_, fields_, block);
      for (int p = 0; p < static_cast<int>(procedures_.size()); ++p) {
        if (procedures_[p].is_script()) {
          project_script(simulation, procedures_[p], p, fields_, block, heard);
        } else if (isolation_timeout_) {
          project_isolated(simulation, procedures_[p], p, fields_, block, *isolation_timeout_,
                           heard);
        } else {
          project_with_conduct(simulation, procedures_[p], p, fields_, block, consult);
        }
      }
      if (control_) project_unlimited(simulation, *control_, block);
    }
    results::score(block, study_.criteria.metrics);
    results::refuse_impossible_values(block);
  }

  const Study& study_;
  const std::vector<Procedure>& procedures_;
  Fields fields_;
  std::optional<Fields> control_;
  std::optional<double> isolation_timeout_;
  obs::Streams streams_;
};

}  // namespace

results::Layout make_layout(const Study& study, const std::vector<Procedure>& procedures) {
  return Fields(study, procedures).layout;
}

results::Layout storable_layout(const Study& study) {
  results::Layout layout = make_layout(study, {});
  for (const bool projected : {false, true}) add_estimate_series(layout, study, projected);
  return layout;
}

results::Layout stored_layout(const Study& study, const std::vector<Procedure>& procedures) {
  const results::Layout layout = make_layout(study, procedures);
  return study.store ? results::only_fields(layout, *study.store) : layout;
}

void run(const Study& study, const std::vector<Procedure>& procedures, const RunOptions& options,
         const std::function<void(const results::Block&, const Complaints&)>& consume) {
  const Run running(study, procedures, options);
  const std::int64_t end = options.end.value_or(study.total_sims());
  const auto threads =
      static_cast<int>(std::min<std::int64_t>(options.threads, end - options.first));
  BatchQueue queue(running.layout(), options.first, end, threads,
                   [&](const Batch& batch) { consume(batch.block, batch.heard); });
  const auto work = [&] {
    try {
      running.work(queue);
    } catch (...) {
      queue.abandon(std::current_exception());
    }
  };
  {
    std::vector<std::jthread> others;
    others.reserve(threads);
    for (int i = 1; i < threads; ++i) others.emplace_back(work);
    work();
  }
  queue.rethrow();
}

}  // namespace seamark::mse
