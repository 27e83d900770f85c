#include "mse/runner.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "mse/closed_loop.hpp"
#include "mse/complaints.hpp"
#include "mse/data_feed.hpp"
#include "mse/isolation.hpp"
#include "results/metrics.hpp"

namespace seamark::mse {
namespace {

/// Blocks are large enough to be written efficiently, and small enough to share out evenly.
std::int64_t block_capacity(const results::Layout& layout, std::int64_t count, int threads) {
  constexpr std::size_t kBlockBytes = 4U << 20U;
  std::size_t values = 0;
  for (const results::Field& field : layout.fields) {
    values += layout.row_size(field) * (field.per_procedure ? layout.procedures.size() : 1);
  }
  const auto fitting = static_cast<std::int64_t>(kBlockBytes / (values * sizeof(double)));
  const std::int64_t parts = threads == 1 ? 1 : 4 * std::int64_t{threads};
  return std::max<std::int64_t>(1, std::min(fitting, (count + parts - 1) / parts));
}

class Run {
 public:
  Run(const Study& study, const std::vector<Procedure>& procedures, const results::Layout& layout,
      const RunOptions& options)
      : study_(study),
        procedures_(procedures),
        layout_(layout),
        fields_(study, procedures),
        isolation_timeout_(options.isolation_timeout),
        end_(options.count < 0 ? study.total_sims() : options.first + options.count),
        capacity_(block_capacity(layout, end_ - options.first, options.threads)),
        next_(options.first) {
    for (const Procedure& procedure : procedures)
      streams_ |= streams_for(procedure.items()) | procedure.also_observed;
  }

  [[nodiscard]] std::int64_t blocks_left() const {
    return (end_ - next_ + capacity_ - 1) / capacity_;
  }

  /// One thread's work. Blocks are taken in order and finished once begun, so the earliest
  /// failure is always met.
  void work(const std::function<void(const results::Block&)>& consume) {
    Complaints heard;
    std::int64_t first = 0;
    try {
      results::Block block(layout_, capacity_);
      while (!stopped_ && (first = next_.fetch_add(capacity_)) < end_) {
        block.cover(first, std::min(capacity_, end_ - first));
        fill(block, heard);
        const std::scoped_lock lock(mutex_);
        if (!stopped_) consume(block);
      }
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!stopped_.exchange(true) || first < failed_at_) {
        failure_ = std::current_exception();
        failed_at_ = first;
      }
    }
    const std::scoped_lock lock(mutex_);
    complaints_.merge(heard);
  }

  RunNotes finish() {
    if (failure_) std::rethrow_exception(failure_);
    return {complaints_.messages(procedures_)};
  }

 private:
  void fill(results::Block& block, Complaints& heard) const {
    const auto consult = [&](Advisor& advisor, const Consultation& call) -> const Answer& {
      return heard.consult(advisor, call);
    };
    for (std::int64_t sim = block.first(); sim < block.first() + block.count(); ++sim) {
      Simulation simulation(study_, sim, streams_, fields_, block);
      for (int p = 0; p < static_cast<int>(procedures_.size()); ++p) {
        if (isolation_timeout_) {
          project_isolated(simulation, procedures_[p], p, fields_, block, *isolation_timeout_,
                           heard);
        } else {
          project(simulation, procedures_[p], p, fields_, block, consult);
        }
      }
    }
    results::score(block, study_.criteria.metrics);
  }

  const Study& study_;
  const std::vector<Procedure>& procedures_;
  const results::Layout& layout_;
  Fields fields_;
  std::optional<double> isolation_timeout_;
  obs::Streams streams_;
  std::int64_t end_;
  std::int64_t capacity_;
  std::atomic<std::int64_t> next_;
  std::atomic<bool> stopped_ = false;
  std::mutex mutex_;
  Complaints complaints_;
  std::exception_ptr failure_;
  std::int64_t failed_at_ = 0;
};

}  // namespace

results::Layout make_layout(const Study& study, const std::vector<Procedure>& procedures) {
  return Fields(study, procedures).layout;
}

RunNotes run(const Study& study, const std::vector<Procedure>& procedures,
             const results::Layout& layout, const RunOptions& options,
             const std::function<void(const results::Block&)>& consume) {
  Run running(study, procedures, layout, options);
  {
    const std::int64_t threads = std::min<std::int64_t>(options.threads, running.blocks_left());
    std::vector<std::jthread> others;
    for (int i = 1; i < threads; ++i) others.emplace_back([&] { running.work(consume); });
    running.work(consume);
  }
  return running.finish();
}

}  // namespace seamark::mse
