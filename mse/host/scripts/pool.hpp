// The workers of one script: one for each thread, and another whenever one is lost.
#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>
#include "mse/host/scripts/worker.hpp"

namespace seamark::mse {

/// A worker, and the instances whose state it holds.
struct Lease {
  std::unique_ptr<Worker> worker;
  std::thread::id thread;
  int instances = 0;
  std::vector<double> finished{};  ///< Instances that it can forget.
  std::mutex in_use{};             ///< Only a served session has several threads.
};

class WorkerPool {
 public:
  /// Starts the first worker. Throws std::runtime_error with the cause if the script cannot be
  /// loaded.
  WorkerPool(std::filesystem::path script, Language language, bool is_served);

  /// The first worker's account of the script's functions.
  [[nodiscard]] const Reply& description() const { return description_; }
  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] const std::string& sha256() const { return sha256_; }

  /// The worker of this thread, or else one that is idle or new. Give it back with `release`.
  [[nodiscard]] std::shared_ptr<Lease> acquire();
  void release(Lease& lease, double instance);

  std::atomic<double> timeout;  ///< For each call, in seconds.

 private:
  [[nodiscard]] std::shared_ptr<Lease> start(const std::filesystem::path& program,
                                             Reply& description) const;
  [[nodiscard]] std::shared_ptr<Lease> find_lease();

  std::filesystem::path script_;
  Language language_;
  bool is_served_;
  std::string sha256_;
  std::filesystem::path program_;
  Reply description_;
  std::mutex mutex_;
  pid_t process_;  ///< A forked copy must leave these workers to its parent.
  std::vector<std::shared_ptr<Lease>> leases_;
};

}  // namespace seamark::mse
