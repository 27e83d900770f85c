#include "results/store/layout.hpp"

#include <algorithm>

namespace seamark::results {

std::size_t Layout::length(Axis axis) const {
  switch (axis) {
    case Axis::history_year:
      return history_years.size();
    case Axis::projection_year:
      return projection_years.size();
    case Axis::area:
      return static_cast<std::size_t>(areas);
    case Axis::sex:
      return std::max<std::size_t>(sexes.size(), 1);
    case Axis::fleet:
      return std::max<std::size_t>(fleets.size(), 1);
  }
  return 0;
}

std::size_t Layout::row_size(const Field& field) const {
  std::size_t size = 1;
  for (const Axis axis : field.axes) size *= length(axis);
  return size;
}

std::size_t Layout::values_per_sim() const {
  std::size_t size = 0;
  for (const Field& field : fields) size += row_size(field) * procedures_of(field);
  return size;
}

int Layout::find(const std::string& path) const {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].path == path) return static_cast<int>(i);
  }
  return -1;
}

}  // namespace seamark::results
