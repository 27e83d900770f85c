#include "results/gatherer.hpp"

#include <algorithm>
#include <utility>

namespace seamark::results {

Gatherer::Gatherer(const Layout& layout, std::size_t bytes)
    : layout_(layout), width_(Block::capacity_within(layout, bytes)) {}

Gatherer::Window& Gatherer::window_at(std::int64_t first, std::int64_t count) {
  if (const auto found = filling_.find(first); found != filling_.end()) return found->second;
  if (spare_.empty()) spare_.emplace_back(layout_, width_);
  Window& window = filling_.emplace(first, Window{std::move(spare_.back())}).first->second;
  spare_.pop_back();
  window.block.cover(first, count);
  return window;
}

void Gatherer::add(const Block& block, const std::function<void(const Block&)>& pass_on) {
  const std::int64_t end = block.first() + block.count();
  for (std::int64_t first = block.first() / width_ * width_; first < end; first += width_) {
    const std::int64_t count = std::min(width_, layout_.nsim - first);
    if (block.first() == first && block.count() == count) {
      pass_on(block);
      return;
    }
    Window& window = window_at(first, count);
    window.filled += window.block.copy_from(block);
    if (window.filled < count) continue;
    pass_on(window.block);
    spare_.push_back(std::move(window.block));
    filling_.erase(first);
  }
}

}  // namespace seamark::results
