// Some fields of a study's blocks, set aside so that they can be gone through again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "results/store/block.hpp"
#include "results/store/scratch.hpp"

namespace seamark::results {

class SpilledBlocks {
 public:
  /// For the simulations from `first` to the last, of a layout with one procedure.
  SpilledBlocks(const Layout& layout, const std::vector<std::string>& paths, std::int64_t first);

  /// The block has the constructor's layout.
  void put(const Block& block);
  /// Once all have been put, shows `visit` the simulations in order, a few megabytes at a time.
  void scan(const std::function<void(const Block&)>& visit) const;

 private:
  /// Where a simulation's row is. The fields lie one after another.
  [[nodiscard]] std::size_t offset(int field, std::int64_t sim) const;

  Layout part_;
  std::int64_t first_;
  Scratch values_;
};

}  // namespace seamark::results
