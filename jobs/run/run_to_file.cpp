#include "jobs/run/run_to_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <functional>

#include "core/errors.hpp"
#include "jobs/run/output_kind.hpp"
#include "jobs/run/same_run.hpp"
#include "mse/runner.hpp"
#include "results/store/disk_space.hpp"
#include "results/store/writer.hpp"

namespace seamark::jobs {
namespace {

/// A file of this size is announced before the run starts.
constexpr std::uintmax_t kBytesWorthANote = 1'000'000'000;

/// The first checkpoint comes early, and the wait then doubles up to a limit.
class CheckpointClock {
 public:
  [[nodiscard]] bool is_due() const { return Clock::now() >= due_; }
  void restart() {
    wait_ = std::min(2 * wait_, kLongestWait);
    due_ = Clock::now() + wait_;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kLongestWait{10'000};

  std::chrono::milliseconds wait_{500};
  Clock::time_point due_ = Clock::now() + wait_;
};

std::string part_of_run(const results::Layout& layout) {
  return layout.shard ? layout.shard->name() : "a whole run";
}

void simulate_the_rest(const LoadedStudy& loaded, const RunPlan& plan, std::int64_t end,
                       results::Writer& writer,
                       const std::function<void(const results::Block&)>& summarise,
                       Listener& listener) {
  const std::int64_t first = writer.saved().end;
  mse::Complaints complaints;
  complaints.unpack(writer.saved().notes);
  try {
    const auto progress = listener.start(end - first);
    CheckpointClock clock;
    mse::run(loaded.study, loaded.procedures,
             {plan.threads, first, end, plan.isolation_timeout, true},
             [&](const results::Block& block, const mse::Complaints& heard) {
               writer.write(block);
               summarise(block);
               complaints.merge(heard);
               progress->advance(block.count());
               if (block.end() == end || !clock.is_due()) return;
               writer.checkpoint(complaints.pack());
               clock.restart();
             });
    writer.commit();
  } catch (...) {
    if (!writer.saved().checksum.empty()) {
      listener.note(fmt::format("Simulations up to {} are kept in {}.partial, for --resume.",
                                writer.saved().end, plan.output));
    }
    throw;
  }
  for (const std::string& message : complaints.messages(loaded.procedures)) listener.warn(message);
}

}  // namespace

std::optional<results::Summary> run_to_file(const LoadedStudy& loaded, const RunPlan& plan,
                                            Listener& listener) {
  check_output(plan.output, plan.shard ? OutputKind::shard : OutputKind::results);
  results::Layout layout = mse::stored_layout(loaded.study, loaded.procedures);
  layout.shard = plan.shard;
  const results::Provenance provenance = provenance_of(loaded);
  const auto refuse_another = [&](const results::Layout& shape, const results::Provenance& then) {
    std::string other = other_origin(then, provenance);
    if (other.empty() && shape.shard == layout.shard) return;
    if (other.empty()) other = part_of_run(shape) + ", not " + part_of_run(layout);
    throw InputError({plan.output}, "cannot be resumed, because it is from " + other +
                                        ". Undo the change, or start again without --resume");
  };
  if (plan.resume && !results::has_unfinished_file(plan.output) &&
      std::filesystem::exists(plan.output)) {
    if (plan.shard) results::checked_shard(plan.output);
    const results::Reader done(plan.output, results::Expect::shard);
    refuse_another(done.layout(), done.provenance());
    results::forget_checkpoint(plan.output);
    listener.note("The run had already finished.");
    return std::nullopt;
  }

  results::Summariser summariser(layout);
  const auto summarise = [&](const results::Block& block) {
    if (!plan.shard) summariser.add(block);
  };
  const results::Resumption resumption{refuse_another, summarise};
  results::Writer writer(plan.output, layout, provenance, plan.resume ? &resumption : nullptr);
  const std::int64_t kept = writer.saved().end - layout.first_held();
  if (plan.resume) {
    listener.note(kept == 0
                      ? "No simulation had been saved, so the run starts from the first."
                      : fmt::format("Resuming after {} of {} simulations.", kept, layout.held()));
  } else if (writer.replaced_a_checkpoint()) {
    listener.warn("an unfinished run to " + plan.output +
                  " was discarded; --resume would have gone on with it");
  }
  if (const std::uintmax_t bytes = results::bytes_needed(layout); bytes >= kBytesWorthANote) {
    listener.note("The results will take " + results::size_in_words(bytes) + ".");
  }
  simulate_the_rest(loaded, plan, layout.end_held(), writer, summarise, listener);
  if (plan.shard) return std::nullopt;
  return summariser.summary();
}

}  // namespace seamark::jobs
