#include "results/store/spilled_blocks.hpp"

#include <algorithm>

namespace seamark::results {
namespace {

Layout layout_to_spill(Layout layout, const std::vector<std::string>& paths) {
  std::erase_if(layout.fields,
                [&](const Field& field) { return std::ranges::count(paths, field.path) == 0; });
  return layout;
}

}  // namespace

SpilledBlocks::SpilledBlocks(const Layout& layout, const std::vector<std::string>& paths,
                             std::int64_t first)
    : part_(layout_to_spill(layout, paths)),
      first_(first),
      values_(part_.values_per_sim() * (part_.nsim - first)) {}

void SpilledBlocks::put(const Block& block) {
  for (int field = 0; field < std::ssize(part_.fields); ++field) {
    values_.write(offset(field, block.first()),
                  block.values(block.layout().find(part_.fields[field].path)));
  }
}

void SpilledBlocks::scan(const std::function<void(const Block&)>& visit) const {
  constexpr std::size_t kBytesAtOnce = 4U << 20U;
  const std::int64_t capacity = Block::capacity_within(part_, kBytesAtOnce);
  Block block(part_, capacity);
  for (std::int64_t first = first_; first < part_.nsim; first += capacity) {
    block.cover(first, std::min(capacity, part_.nsim - first));
    for (int field = 0; field < std::ssize(part_.fields); ++field)
      values_.read(offset(field, first), block.values(field));
    visit(block);
  }
}

std::size_t SpilledBlocks::offset(int field, std::int64_t sim) const {
  std::size_t earlier = 0;
  for (int i = 0; i < field; ++i) earlier += part_.row_size(part_.fields[i]);
  return earlier * (part_.nsim - first_) + part_.row_size(part_.fields[field]) * (sim - first_);
}

}  // namespace seamark::results
