#include "input/study/model/movement_values.hpp"

#include <fmt/format.h>
#include <numeric>
#include "input/study/model/structured_forms.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

constexpr om::Bounds kMovingShares{0, 1};

/// Adds the numbers of nested lists to the array. False if they are ragged, or after an error.
bool flatten_lists(const Node& node, std::size_t depth, NumberArray& array, Findings& findings) {
  if (!node.is_list() || node.children.empty()) return false;
  if (depth == array.shape.size()) array.shape.push_back(node.children.size());
  if (array.shape[depth] != node.children.size()) return false;
  if (depth < 3) {
    return std::ranges::all_of(node.children, [&](const Node& child) {
      return flatten_lists(child, depth + 1, array, findings);
    });
  }
  const auto row = read_numbers(node, kMovingShares, findings);
  if (row) array.values.insert(array.values.end(), row->begin(), row->end());
  return row.has_value();
}

}  // namespace

YearlyValues read_movement_values(const GivenSource& source, const om::Model& model,
                                  Findings& findings) {
  NumberArray array;
  if (source.file != nullptr) {
    array = source.file->read(source.dataset);
    require_within(array, kMovingShares, source.place());
    if (array.shape.size() == 3) array.shape.insert(array.shape.begin(), 1);
  } else if (!flatten_lists(source.node->whole(), 0, array, findings)) {
    if (!findings.errors.empty()) return {};
    array.shape.clear();
  }
  const std::size_t ages = model.ages;
  const std::size_t areas = model.areas;
  if (array.shape.empty() || array.shape != std::vector{array.shape.front(), ages, areas, areas}) {
    throw InputError(source.place(),
                     fmt::format("must be simulation x age x area left x area reached, with {} "
                                 "ages and {} areas, written out or in an HDF5 file",
                                 ages, areas));
  }
  YearlyValues values(array.shape.front(), std::vector<std::vector<double>>(ages));
  auto shares = array.values.begin();
  for (auto& by_age : values) {
    for (std::size_t a = 0; a < ages; ++a) {
      for (std::size_t from = 0; from < areas; ++from, shares += model.areas) {
        by_age[a].insert(by_age[a].end(), shares, shares + model.areas);
        const double sum = std::accumulate(shares, shares + model.areas, 0.0);
        if (std::abs(sum - 1.0) <= kShareTolerance) continue;
        throw InputError(
            source.place(),
            fmt::format(
                "at age {}, the shares that leave or stay in area {} add up to {:.6g}, not 1", a,
                from + 1, sum));
      }
    }
  }
  return values;
}

}  // namespace seamark::input
