// The results of a run of consecutive simulations, in memory.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "results/store/layout.hpp"

namespace seamark::results {

/// Every field of a layout for up to `capacity` simulations. It is filled, stored, and used again.
class Block {
 public:
  /// The layout must outlive the block.
  Block(const Layout& layout, std::int64_t capacity);

  /// How many of the study's simulations fit in this much memory. At least one.
  [[nodiscard]] static std::int64_t capacity_within(const Layout& layout, std::size_t bytes);

  /// Makes the block stand for `count` simulations from `first` (counted from 0).
  void cover(std::int64_t first, std::int64_t count);
  /// Keeps only its first `count` simulations, with their values.
  void shorten(std::int64_t count);

  [[nodiscard]] const Layout& layout() const { return *layout_; }
  [[nodiscard]] std::int64_t first() const { return first_; }
  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] std::int64_t end() const { return first_ + count_; }

  /// One simulation's values. `sim` is its number in the whole study, and `procedure` is 0 for a
  /// field that has no mp axis.
  [[nodiscard]] std::span<double> row(int field, int procedure, std::int64_t sim);
  [[nodiscard]] std::span<const double> row(int field, int procedure, std::int64_t sim) const;

  /// Those of all its simulations, in order.
  [[nodiscard]] std::span<const double> rows(int field, int procedure) const;

  /// All of a field's values, in the order (mp,) sim, then its other axes.
  [[nodiscard]] std::span<double> values(int field);
  [[nodiscard]] std::span<const double> values(int field) const;

  /// Copies the simulations that both blocks cover, and says how many. The other has all of this
  /// one's fields, and may have more.
  std::int64_t copy_from(const Block& other);

 private:
  struct Slot {
    std::size_t offset;
    std::size_t row_size;
    std::size_t procedures;
  };

  struct Unmap {
    std::size_t bytes;
    void operator()(double* values) const;
  };

  [[nodiscard]] std::size_t row_offset(const Slot& slot, int procedure, std::int64_t sim) const;

  const Layout* layout_;
  std::vector<Slot> slots_;
  std::unique_ptr<double, Unmap> values_;
  std::int64_t capacity_;
  std::int64_t first_ = 0;
  std::int64_t count_ = 0;
};

}  // namespace seamark::results
