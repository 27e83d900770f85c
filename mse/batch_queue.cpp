#include "mse/batch_queue.hpp"

#include <algorithm>
#include <utility>

namespace seamark::mse {
namespace {

constexpr std::size_t kBytesOfABatch = 1U << 20U;
/// Enough that no thread waits while another writes to the disk.
constexpr int kSpareBatches = 32;
constexpr int kBatchesPerThread = 3;

}  // namespace

BatchQueue::BatchQueue(const results::Layout& layout, std::int64_t first, std::int64_t end,
                       int threads, std::function<void(const Batch&)> deliver)
    : layout_(layout),
      capacity_(results::Block::capacity_within(layout, kBytesOfABatch)),
      deliver_(std::move(deliver)),
      // Where one simulation fills a batch, it may be far larger than the batch was meant to be.
      room_(kBatchesPerThread * threads + (capacity_ > 1 ? kSpareBatches : 0)),
      next_(first),
      end_(end),
      delivered_(first) {}

std::unique_ptr<Batch> BatchQueue::take(std::int64_t wanted) {
  std::unique_lock lock(mutex_);
  room_made_.wait(lock, [&] { return room_ > 0 || next_ >= end_; });
  if (next_ >= end_) return nullptr;
  if (spare_.empty()) spare_.push_back(std::make_unique<Batch>(Batch{{layout_, capacity_}}));
  std::unique_ptr<Batch> batch = std::move(spare_.back());
  spare_.pop_back();
  --room_;
  batch->block.cover(next_, std::min({wanted, capacity_, end_ - next_}));
  batch->heard = {};
  next_ = batch->block.end();
  return batch;
}

// `delivered_` moves on only after a delivery, so no second thread finds a batch that is due.
void BatchQueue::hand_in(std::unique_ptr<Batch> batch) {
  std::unique_lock lock(mutex_);
  if (batch->failure) end_ = next_;
  const std::int64_t first = batch->block.first();
  finished_.emplace(first, std::move(batch));
  while (auto due = finished_.extract(delivered_)) {
    lock.unlock();
    if (due.mapped()->failure) std::rethrow_exception(due.mapped()->failure);
    deliver_(*due.mapped());
    lock.lock();
    delivered_ = due.mapped()->block.end();
    spare_.push_back(std::move(due.mapped()));
    ++room_;
    room_made_.notify_all();
  }
}

void BatchQueue::abandon(std::exception_ptr failure) {
  const std::scoped_lock lock(mutex_);
  if (!failure_) failure_ = std::move(failure);
  end_ = next_;
  room_made_.notify_all();
}

void BatchQueue::rethrow() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace seamark::mse
