// Shares simulations among threads, and passes their results on in order.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "mse/complaints.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

/// Some consecutive simulations, and what came of them.
struct Batch {
  results::Block block;
  Complaints heard = {};
  std::exception_ptr failure = {};
};

/// A batch that is finished early waits for those before it, while its thread takes another. Only a
/// few for each thread are out at once, which bounds the memory.
class BatchQueue {
 public:
  /// `deliver` is called in order, one call at a time, from the threads that hand batches in.
  BatchQueue(const results::Layout& layout, std::int64_t first, std::int64_t end, int threads,
             std::function<void(const Batch&)> deliver);

  /// The next simulations, at most `wanted`. Null once there are no more, or one has failed.
  [[nodiscard]] std::unique_ptr<Batch> take(std::int64_t wanted);
  /// Throws the failure of a batch, or of its delivery, when that batch's turn comes.
  void hand_in(std::unique_ptr<Batch> batch);

  /// Stops the run. A thread calls it with any exception that it meets.
  void abandon(std::exception_ptr failure);
  /// Throws the first of those, once the threads have ended.
  void rethrow() const;

 private:
  const results::Layout& layout_;
  std::int64_t capacity_;
  std::function<void(const Batch&)> deliver_;

  std::mutex mutex_;
  std::condition_variable room_made_;
  int room_;  ///< How many more batches may be taken.
  std::int64_t next_;
  std::int64_t end_;
  std::int64_t delivered_;  ///< The first simulation that has not been delivered.
  std::map<std::int64_t, std::unique_ptr<Batch>> finished_;  ///< By first simulation.
  std::vector<std::unique_ptr<Batch>> spare_;
  std::exception_ptr failure_;
};

}  // namespace seamark::mse
