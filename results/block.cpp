#include "results/block.hpp"

#include <stdexcept>

namespace seamark::results {

Block::Block(const Layout& layout, std::int64_t capacity) : layout_(&layout), capacity_(capacity) {
  std::size_t size = 0;
  slots_.reserve(layout.fields.size());
  for (const Field& field : layout.fields) {
    const Slot slot{size, layout.row_size(field),
                    field.per_procedure ? layout.procedures.size() : 1};
    slots_.push_back(slot);
    size += slot.procedures * static_cast<std::size_t>(capacity) * slot.row_size;
  }
  values_.resize(size);
}

void Block::cover(std::int64_t first, std::int64_t count) {
  if (first < 0 || count < 0 || count > capacity_) {
    throw std::out_of_range("a block of results cannot hold these simulations");
  }
  first_ = first;
  count_ = count;
}

// A field's rows are packed for the current count, so that its values are one run in memory.
std::size_t Block::row_offset(const Slot& slot, int procedure, std::int64_t sim) const {
  if (sim < first_ || sim >= first_ + count_ ||
      static_cast<std::size_t>(procedure) >= slot.procedures) {
    throw std::out_of_range("a row is outside its block of results");
  }
  return slot.offset + static_cast<std::size_t>(procedure * count_ + sim - first_) * slot.row_size;
}

std::span<double> Block::row(int field, int procedure, std::int64_t sim) {
  const Slot& slot = slots_.at(field);
  return {values_.data() + row_offset(slot, procedure, sim), slot.row_size};
}

std::span<const double> Block::row(int field, int procedure, std::int64_t sim) const {
  const Slot& slot = slots_.at(field);
  return {values_.data() + row_offset(slot, procedure, sim), slot.row_size};
}

std::span<double> Block::values(int field) {
  const Slot& slot = slots_.at(field);
  return {values_.data() + slot.offset, slot.procedures * count_ * slot.row_size};
}

std::span<const double> Block::values(int field) const {
  const Slot& slot = slots_.at(field);
  return {values_.data() + slot.offset, slot.procedures * count_ * slot.row_size};
}

}  // namespace seamark::results
