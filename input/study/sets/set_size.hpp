// The limit on a set of models: their number times the size of each.
#pragma once

#include <cstddef>

#include "formats/yaml/node.hpp"

namespace seamark::input {

/// Adds up the models as they are made, so that a set is refused before it fills the memory.
class SetSize {
 public:
  explicit SetSize(std::size_t models) : models_(models) {}

  /// Throws InputError as soon as the set would be too large, if the rest were like those so far.
  void add(const Node& keys, const Place& place);

 private:
  std::size_t models_;
  std::size_t added_ = 0;
  std::size_t values_ = 0;
};

}  // namespace seamark::input
