#include "mse/each_simulation.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace seamark::mse {

void for_each_simulation(std::int64_t first, std::int64_t end, int threads,
                         const std::function<void(std::int64_t)>& work) {
  std::atomic<std::int64_t> next = first;
  std::mutex mutex;
  std::exception_ptr failure;
  std::int64_t failed_at = end;
  const auto take_turns = [&] {
    for (std::int64_t sim = next++; sim < end; sim = next++) {
      try {
        work(sim);
      } catch (...) {
        next = end;
        const std::scoped_lock lock(mutex);
        if (sim < failed_at) failure = std::current_exception();
        failed_at = std::min(failed_at, sim);
      }
    }
  };
  {
    std::vector<std::jthread> others;
    for (int i = 1; i < threads && i < end - first; ++i) others.emplace_back(take_turns);
    take_turns();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace seamark::mse
