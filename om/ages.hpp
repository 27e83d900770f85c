// Arrays over ages, padded to whole vectors.
#pragma once

#include <vector>

namespace seamark::om {

/// Arrays that kernels read are a multiple of this long, with zeros after the last age.
inline constexpr int kLanes = 4;

[[nodiscard]] constexpr int padded(int count) { return (count + kLanes - 1) / kLanes * kLanes; }

/// One value per age from 0, padded.
using AtAge = std::vector<double>;

/// Rows of values by age, one after another. A vector of zeros lies before the first row, so that
/// a kernel may read age -1.
class AgeRows {
 public:
  AgeRows() = default;
  AgeRows(int rows, int ages) : stride_(padded(ages)), values_(kLanes + rows * stride_) {}

  [[nodiscard]] double* operator[](int row) { return &values_[kLanes + row * stride_]; }
  [[nodiscard]] const double* operator[](int row) const { return &values_[kLanes + row * stride_]; }

 private:
  int stride_ = 0;
  std::vector<double> values_;
};

/// An item for each year and group. Years and groups that are alike share one.
template <class Item>
class Schedule {
 public:
  Schedule() = default;
  Schedule(int years, int groups) : groups_(groups), index_(years * groups) {}

  [[nodiscard]] const Item& at(int year, int group) const {
    return items_[index_[year * groups_ + group]];
  }
  /// Whether two cells share their item.
  [[nodiscard]] bool same(int year, int group, int other_year, int other_group) const {
    return index_[year * groups_ + group] == index_[other_year * groups_ + other_group];
  }

  /// Fills every cell. `recipe(year, group)` gives all that an item depends on, and `make` is
  /// called only for a recipe that differs from last year's and from the group before's.
  template <class RecipeOf, class Make>
  void fill(const RecipeOf& recipe_of, const Make& make) {
    std::vector<decltype(recipe_of(0, 0))> recipes;
    for (int cell = 0; cell < static_cast<int>(index_.size()); ++cell) {
      const int year = cell / groups_;
      const int group = cell - year * groups_;
      const auto recipe = recipe_of(year, group);
      if (group > 0 && recipes[index_[cell - 1]] == recipe) {
        index_[cell] = index_[cell - 1];
      } else if (year > 0 && recipes[index_[cell - groups_]] == recipe) {
        index_[cell] = index_[cell - groups_];
      } else {
        index_[cell] = static_cast<int>(items_.size());
        recipes.push_back(recipe);
        items_.push_back(make(recipe));
      }
    }
  }

 private:
  int groups_ = 0;
  std::vector<int> index_;
  std::vector<Item> items_;
};

}  // namespace seamark::om
