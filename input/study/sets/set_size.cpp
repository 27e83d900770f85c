#include "input/study/sets/set_size.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "om/model/parameters.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostValuesInSet = 1'000'000;
/// A set is judged by its first models only once there are this many, since one may be unusual.
constexpr std::size_t kModelsToJudgeBy = 20;

/// In nodes, or in what takes as much memory as one.
std::size_t weight_of_model(const Node& keys) {
  std::size_t values = keys.count();
  if (const Node* fleets = keys.find("fleets")) values += fleets->children.size() * om::kKeyCount;
  if (const Node* given = keys.find("cpars")) {
    // A shared series stays shared, but each model has its own copy of a column's numbers.
    for (const Node& key : given->children) {
      if (key.shared && !key.shared->children.front().is_list()) {
        values += key.shared->children.size() * sizeof(double) / sizeof(Node);
      }
    }
  }
  return values;
}

}  // namespace

void SetSize::add(const Node& keys, const Place& place) {
  values_ += weight_of_model(keys);
  ++added_;
  const std::size_t expected = added_ < kModelsToJudgeBy ? values_ : values_ / added_ * models_;
  if (models_ == 1 || expected <= kMostValuesInSet) return;
  throw InputError(
      {place.file},
      fmt::format("its {} models, of about {} values each, are too large together: the "
                  "limit is {} values. Divide the models among several studies",
                  models_, values_ / added_, kMostValuesInSet));
}

}  // namespace seamark::input
