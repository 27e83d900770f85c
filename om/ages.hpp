// Arrays over ages, padded to whole vectors.
#pragma once

#include <vector>

#include "om/aligned.hpp"
#include "om/kernels.hpp"

namespace seamark::om {

/// Arrays that kernels read are a whole number of vectors long, with zeros after the last value.
[[nodiscard]] inline int padded(int count) {
  return (count + kernels().lanes - 1) & -kernels().lanes;
}

/// One value per age from 0, padded.
using AtAge = std::vector<double>;

/// Padded rows of values by age, one after another.
class AgeRows {
 public:
  AgeRows() = default;
  AgeRows(int rows, int ages) : stride_(padded(ages)), values_(rows * stride_) {}

  [[nodiscard]] double* operator[](int row) { return &values_[row * stride_]; }
  [[nodiscard]] const double* operator[](int row) const { return &values_[row * stride_]; }
  /// The padded length of a row.
  [[nodiscard]] int count() const { return stride_; }

 private:
  int stride_ = 0;
  Aligned values_;
};

/// An item for each year and group. Years and groups that are alike share one.
template <class Item>
class Schedule {
 public:
  Schedule() = default;
  Schedule(int years, int groups) : groups_(groups), cells_(years * groups) {}

  Schedule(Schedule&&) noexcept = default;
  Schedule& operator=(Schedule&&) noexcept = default;

  [[nodiscard]] const Item& at(int year, int group) const { return *row(year)[group]; }
  /// One year's items, by group.
  [[nodiscard]] const Item* const* row(int year) const { return &cells_[year * groups_]; }

  /// Fills every cell. `recipe(year, group)` gives all that an item depends on, and `make` is
  /// called only for a recipe that differs from last year's and from the group before's.
  template <class RecipeOf, class Make>
  void fill(const RecipeOf& recipe_of, const Make& make) {
    std::vector<decltype(recipe_of(0, 0))> recipes;
    std::vector<int> index(cells_.size());
    for (int cell = 0; cell < static_cast<int>(cells_.size()); ++cell) {
      const int year = cell / groups_;
      const int group = cell - year * groups_;
      const auto recipe = recipe_of(year, group);
      if (group > 0 && recipes[index[cell - 1]] == recipe) {
        index[cell] = index[cell - 1];
      } else if (year > 0 && recipes[index[cell - groups_]] == recipe) {
        index[cell] = index[cell - groups_];
      } else {
        index[cell] = static_cast<int>(items_.size());
        recipes.push_back(recipe);
        items_.push_back(make(recipe));
      }
    }
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) cells_[cell] = &items_[index[cell]];
  }

 private:
  int groups_ = 0;
  std::vector<const Item*> cells_;
  std::vector<Item> items_;
};

}  // namespace seamark::om
