// Joins small blocks into large ones, which cost far less to write.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "results/block.hpp"

namespace seamark::results {

/// Cuts a study into windows of consecutive simulations, and keeps each only while it is filling.
class Gatherer {
 public:
  /// `bytes` is the size of a window. The layout must outlive the gatherer.
  Gatherer(const Layout& layout, std::size_t bytes);

  /// Passes on each window that this block completes. No simulation may come twice.
  void add(const Block& block, const std::function<void(const Block&)>& pass_on);

 private:
  struct Window {
    Block block;
    std::int64_t filled = 0;
  };

  [[nodiscard]] Window& window_at(std::int64_t first, std::int64_t count);

  const Layout& layout_;
  std::int64_t width_;
  std::map<std::int64_t, Window> filling_;  ///< By first simulation.
  std::vector<Block> spare_;
};

}  // namespace seamark::results
