// Shares simulations among threads.
#pragma once

#include <cstdint>
#include <functional>

namespace seamark::mse {

/// Calls `work` for each simulation from `first` up to but not including `end`, in any order. Of
/// several exceptions, that of the earliest simulation is thrown.
void for_each_simulation(std::int64_t first, std::int64_t end, int threads,
                         const std::function<void(std::int64_t)>& work);

}  // namespace seamark::mse
