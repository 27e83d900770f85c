#include "results/store/block.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>
#include <stdexcept>

namespace seamark::results {
namespace {

constexpr std::size_t kHugePage = 2U << 20U;

}  // namespace

Block::Block(const Layout& layout, std::int64_t capacity) : layout_(&layout), capacity_(capacity) {
  std::size_t size = 0;
  slots_.reserve(layout.fields.size());
  for (const Field& field : layout.fields) {
    const Slot slot{size, layout.row_size(field),
                    static_cast<std::size_t>(layout.procedures_of(field))};
    slots_.push_back(slot);
    size += slot.procedures * static_cast<std::size_t>(capacity) * slot.row_size;
  }
  // Zeroed memory straight from the system, in huge pages where it has them: touching megabytes of
  // small pages takes a noticeable share of a short run.
  std::size_t bytes = std::max<std::size_t>(size, 1) * sizeof(double);
  if (bytes > kHugePage / 2) bytes = (bytes + kHugePage - 1) / kHugePage * kHugePage;
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  values_ = {static_cast<double*>(memory), Unmap{bytes}};
}

void Block::Unmap::operator()(double* values) const { munmap(values, bytes); }

std::int64_t Block::capacity_within(const Layout& layout, std::size_t bytes) {
  const std::size_t per_sim = std::max<std::size_t>(layout.values_per_sim(), 1) * sizeof(double);
  return std::max<std::int64_t>(std::min(static_cast<std::int64_t>(bytes / per_sim), layout.held()),
                                1);
}

std::int64_t Block::copy_from(const Block& other) {
  const std::int64_t first = std::max(first_, other.first_);
  const std::int64_t count = std::min(end(), other.end()) - first;
  if (count <= 0) return 0;
  for (int field = 0; field < static_cast<int>(slots_.size()); ++field) {
    const Slot& slot = slots_[field];
    const std::string& path = layout_->fields[field].path;
    const int source =
        other.layout().fields.at(field).path == path ? field : other.layout().find(path);
    if (other.slots_.at(source).row_size != slot.row_size) {
      throw std::logic_error("two blocks of results differ in shape");
    }
    for (int mp = 0; mp < static_cast<int>(slot.procedures); ++mp) {
      std::copy_n(other.row(source, mp, first).data(), count * slot.row_size,
                  row(field, mp, first).data());
    }
  }
  return count;
}

void Block::cover(std::int64_t first, std::int64_t count) {
  if (first < 0 || count < 0 || count > capacity_) {
    throw std::out_of_range("a block of results cannot hold these simulations");
  }
  first_ = first;
  count_ = count;
}

void Block::shorten(std::int64_t count) {
  if (count < 0 || count > count_) throw std::out_of_range("a block of results is too short");
  if (count == count_) return;
  for (const Slot& slot : slots_) {
    double* start = values_.get() + slot.offset;
    for (std::size_t mp = 1; mp < slot.procedures; ++mp) {
      const double* from = start + mp * count_ * slot.row_size;
      std::copy(from, from + count * slot.row_size, start + mp * count * slot.row_size);
    }
  }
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
  return {values_.get() + row_offset(slot, procedure, sim), slot.row_size};
}

std::span<const double> Block::row(int field, int procedure, std::int64_t sim) const {
  const Slot& slot = slots_.at(field);
  return {values_.get() + row_offset(slot, procedure, sim), slot.row_size};
}

std::span<const double> Block::rows(int field, int procedure) const {
  const std::size_t size = count_ * slots_.at(field).row_size;
  return values(field).subspan(procedure * size, size);
}

std::span<double> Block::values(int field) {
  const Slot& slot = slots_.at(field);
  return {values_.get() + slot.offset, slot.procedures * count_ * slot.row_size};
}

std::span<const double> Block::values(int field) const {
  const Slot& slot = slots_.at(field);
  return {values_.get() + slot.offset, slot.procedures * count_ * slot.row_size};
}

}  // namespace seamark::results
