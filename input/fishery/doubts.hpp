// Values that a data file may hold, but that no real fishery would give: a percentage for a share,
// or rows in different units. The bounds are wide enough to pass the extremes of real stocks.
#pragma once

#include <string>
#include <utility>

#include "core/errors.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::input {

/// A warning for each likely slip, placed at its row of `file`.
[[nodiscard]] Problems doubts_about_data(const mse::FisheryData& data, const std::string& file);

/// The data under examination, and the warnings so far. A value that is lacking reads as NaN, so
/// that every comparison with it is false.
class DataDoubts {
 public:
  DataDoubts(const mse::FisheryData& data, std::string file)
      : data_(data), file_(std::move(file)) {}

  [[nodiscard]] const mse::FisheryData& data() const { return data_; }
  [[nodiscard]] const Problems& warnings() const { return warnings_; }
  /// The name of an item's row.
  [[nodiscard]] static std::string row(seamark_item item);

  void warn(const std::string& row, std::string cause) {
    warnings_.push_back({{file_, 0, row}, std::move(cause)});
  }
  void warn(seamark_item item, std::string cause) { warn(row(item), std::move(cause)); }

 private:
  const mse::FisheryData& data_;
  std::string file_;
  Problems warnings_;
};

/// Lengths against Linf and one another, and mean weights against them.
void doubt_sizes(DataDoubts& doubts);
/// Catches and indices against their neighbours, and other amounts against them.
void doubt_amounts(DataDoubts& doubts);

}  // namespace seamark::input
