#include "mse/host/scripts/pool.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <algorithm>
#include "core/digest.hpp"
#include "core/errors.hpp"

namespace seamark::mse {
namespace {

constexpr double kSecondsToLoad = 120.0;
constexpr int kLacksNumpy = 87;  ///< The exit code of serve.py.

struct LacksNumpy : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Whether a later worker loaded some version that the first did not.
bool has_other_version(const Reply& later, const Reply& first) {
  return std::ranges::any_of(later, [&](const ReplyField& field) {
    return field.word(0) == "version" &&
           std::ranges::find(first, field.words, &ReplyField::words) == first.end();
  });
}

}  // namespace

WorkerPool::WorkerPool(std::filesystem::path script, Language language, bool is_served)
    : timeout(kSecondsToLoad),
      script_(std::move(script)),
      language_(language),
      is_served_(is_served),
      sha256_(sha256_of_file(script_)),
      process_(getpid()) {
  const std::vector<std::filesystem::path> programs =
      is_served ? std::vector<std::filesystem::path>(1) : find_interpreters(language);
  for (const std::filesystem::path& program : programs) {
    try {
      leases_.push_back(start(program, description_));
      program_ = program;
      return;
    } catch (const LacksNumpy&) {
      if (&program == &programs.back()) throw;
    }
  }
}

std::shared_ptr<Lease> WorkerPool::start(const std::filesystem::path& program,
                                         Reply& description) const {
  auto lease = std::make_shared<Lease>();
  lease->worker = is_served_ ? std::make_unique<Worker>(language_, script_)
                             : std::make_unique<Worker>(program, language_, script_);
  try {
    description = lease->worker->ask({}, std::max(kSecondsToLoad, timeout.load()));
  } catch (const WorkerLost& lost) {
    const auto end = lease->worker->end();
    if (language_ == Language::python && end && !end->by_signal && end->code == kLacksNumpy)
      throw LacksNumpy(
          fmt::format("it needs the package numpy, which {} lacks; install it, or name another "
                      "Python in SEAMARK_PYTHON",
                      program.string()));
    throw std::runtime_error(fmt::format("while it was loading, {}", lost.what()));
  }
  for (const ReplyField& field : description) {
    if (field.word(0) == "error") throw std::runtime_error(field.word(1));
  }
  if (sha256_of_file(script_) != sha256_)
    throw std::runtime_error("it was changed after the run began");
  return lease;
}

std::shared_ptr<Lease> WorkerPool::find_lease() {
  const std::scoped_lock lock(mutex_);
  if (process_ != getpid()) {
    process_ = getpid();
    static std::vector<std::shared_ptr<Lease>> inherited;  // A forked copy runs no destructors.
    inherited.insert(inherited.end(), leases_.begin(), leases_.end());
    leases_.clear();
  }
  auto found = std::ranges::find(leases_, std::this_thread::get_id(), &Lease::thread);
  if (found == leases_.end()) found = std::ranges::find(leases_, 0, &Lease::instances);
  if (is_served_) found = leases_.begin();
  if (found == leases_.end()) return nullptr;
  (*found)->thread = std::this_thread::get_id();
  ++(*found)->instances;
  return *found;
}

std::shared_ptr<Lease> WorkerPool::acquire() {
  if (std::shared_ptr<Lease> known = find_lease()) return known;
  std::shared_ptr<Lease> lease;
  try {
    Reply again;
    lease = start(program_, again);
    if (!is_served_ && has_other_version(again, description_))
      throw std::runtime_error("what it loads was changed after the run began");
  } catch (const std::runtime_error& fault) {
    throw InputError({script_.string()}, std::string("cannot be loaded again: ") + fault.what());
  }
  lease->thread = std::this_thread::get_id();
  lease->instances = 1;
  const std::scoped_lock lock(mutex_);
  leases_.push_back(lease);
  return lease;
}

void WorkerPool::release(Lease& lease, double instance) {
  bool is_lost = false;
  {
    const std::scoped_lock lock(lease.in_use);
    lease.finished.push_back(instance);
    is_lost = lease.worker->is_lost();
  }
  const std::scoped_lock lock(mutex_);
  --lease.instances;
  if (is_lost && !is_served_)
    std::erase_if(leases_, [&](const auto& each) { return each.get() == &lease; });
}

}  // namespace seamark::mse
