// Views of the data that a procedure is shown. None of them copies or allocates.
#pragma once

#include <seamark/procedure.h>

#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace seamark::mp {

/// A missing value. Arithmetic carries it through to the advice.
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

[[nodiscard]] inline bool is_missing(double value) { return std::isnan(value); }

/// A run of values, usually one a year. Positions count from 0. A window may reach beyond the
/// data, and the values there are missing.
class Series {
 public:
  Series() = default;
  Series(const double* values, int count, int stride = 1)
      : values_(values), stored_(count), stride_(stride), size_(count) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] double operator[](int position) const {
    const std::ptrdiff_t at = static_cast<std::ptrdiff_t>(start_) + position;
    if (position < 0 || position >= size_ || at < 0 || at >= stored_) return kMissing;
    return values_[at * stride_];
  }
  [[nodiscard]] double latest() const { return (*this)[size_ - 1]; }

  /// The first `count` values.
  [[nodiscard]] Series first(int count) const {
    Series window = *this;
    window.size_ = count;
    return window;
  }
  /// The last `count` values.
  [[nodiscard]] Series last(int count) const {
    Series window = first(count);
    window.start_ += size_ - count;
    return window;
  }

  /// The number of values that are not missing.
  [[nodiscard]] int observed() const {
    int count = 0;
    for (int i = 0; i < size_; ++i) count += is_missing((*this)[i]) ? 0 : 1;
    return count;
  }
  /// The mean of the values that are not missing. It is missing if all are.
  [[nodiscard]] double mean() const {
    double sum = 0.0;
    int count = 0;
    for (int i = 0; i < size_; ++i) {
      const double value = (*this)[i];
      if (is_missing(value)) continue;
      sum += value;
      ++count;
    }
    return count > 0 ? sum / count : kMissing;
  }
  /// The mean, which is missing if any value is.
  [[nodiscard]] double complete_mean() const { return observed() == size_ ? mean() : kMissing; }

 private:
  const double* values_ = nullptr;
  int stored_ = 0;
  int stride_ = 1;
  int start_ = 0;
  int size_ = 0;
};

/// One fishery's data. An item that was not asked for, or that the data lack, reads as missing.
class Data {
 public:
  explicit Data(const seamark_data& data) : data_(data) {}
  /// `missed` gains the SEAMARK_BIT of each item that is looked for and has no rows.
  Data(const seamark_data& data, std::atomic<std::uint64_t>& missed)
      : data_(data), missed_(&missed) {}

  [[nodiscard]] int years() const { return data_.years; }
  /// The years up to and including the last historical one.
  [[nodiscard]] int historical_years() const { return data_.historical_years; }
  [[nodiscard]] int first_year() const { return data_.first_year; }
  [[nodiscard]] int last_year() const { return data_.first_year + data_.years - 1; }
  [[nodiscard]] int areas() const { return data_.areas; }
  /// The data as the C interface gives them.
  [[nodiscard]] const seamark_data& raw() const { return data_; }

  [[nodiscard]] bool has(seamark_item item) const { return table(item).rows > 0; }
  [[nodiscard]] int columns(seamark_item item) const { return table(item).columns; }

  /// An item with one value, such as SEAMARK_M.
  [[nodiscard]] double value(seamark_item item) const { return series(item)[0]; }

  /// A yearly item. The column is an area, age or length bin, counted from 0.
  [[nodiscard]] Series series(seamark_item item, int column = 0) const {
    const seamark_table from = table(item);
    if (from.rows <= 0 || column < 0 || column >= from.columns) return {};
    return {from.values + column, from.rows, from.columns};
  }
  /// A yearly item, up to and including the last historical year.
  [[nodiscard]] Series history(seamark_item item, int column = 0) const {
    return series(item, column).first(historical_years());
  }
  /// One year's composition, or with `position` 0 the length bins.
  [[nodiscard]] Series row(seamark_item item, int position = 0) const {
    const seamark_table from = table(item);
    if (position < 0 || position >= from.rows) return {};
    return {from.values + static_cast<std::ptrdiff_t>(position) * from.columns, from.columns};
  }

  /// The stated CV of one row, or else DLMtool's default for the item.
  [[nodiscard]] double cv(seamark_item item, int position = 0) const {
    const seamark_table from = table(item);
    const double stated = from.cv != nullptr ? Series(from.cv, from.rows)[position] : kMissing;
    return is_missing(stated) ? default_cv(item) : stated;
  }
  /// Whether CVs are stated for some of an item's rows, but not for this one.
  [[nodiscard]] bool has_gap_in_cv(seamark_item item, int position = 0) const {
    const seamark_table from = table(item);
    if (from.cv == nullptr) return false;
    const Series stated(from.cv, from.rows);
    return is_missing(stated[position]) && stated.observed() > 0;
  }

 private:
  [[nodiscard]] seamark_table table(seamark_item item) const {
    if (static_cast<int>(item) >= data_.item_count) return {};
    if (data_.items[item].rows <= 0 && missed_ != nullptr) *missed_ |= SEAMARK_BIT(item);
    return data_.items[item];
  }

  static double default_cv(seamark_item item) {
    switch (item) {
      case SEAMARK_DEPLETION:
      case SEAMARK_DEPLETION_OVER_DURATION:
      case SEAMARK_ABUNDANCE:
        return 0.25;
      case SEAMARK_LINF:
      case SEAMARK_K:
      case SEAMARK_T0:
      case SEAMARK_WEIGHT_A:
      case SEAMARK_WEIGHT_B:
      case SEAMARK_L50:
        return 0.1;
      case SEAMARK_BMSY_B0:
        return 0.045;
      default:
        return 0.2;
    }
  }

  const seamark_data& data_;
  std::atomic<std::uint64_t>* missed_ =
      nullptr;  ///< Atomic, as a rule may read on several threads.
};

}  // namespace seamark::mp
