// A series that the user gave in place of draws.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

namespace seamark::om {

/// Rows from `cpars`, one per simulation or one for all. Empty if drawn. Each has the
/// series' length, except that recruitment deviations may stop once history has ended.
/// Copies share their rows, because every model of a large set may have the same ones.
class GivenSeries {
 public:
  using Row = std::vector<double>;

  GivenSeries() = default;
  explicit GivenSeries(std::vector<Row> rows)
      : owner_(std::make_shared<const std::vector<Row>>(std::move(rows))), rows_(*owner_) {}
  GivenSeries(std::initializer_list<Row> rows) : GivenSeries(std::vector<Row>(rows)) {}

  [[nodiscard]] bool empty() const { return rows_.empty(); }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] auto begin() const { return rows_.begin(); }
  [[nodiscard]] auto end() const { return rows_.end(); }
  [[nodiscard]] const Row& front() const { return rows_.front(); }
  const Row& operator[](std::size_t sim) const { return rows_[size() == 1 ? 0 : sim]; }
  bool operator==(const GivenSeries& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  [[nodiscard]] bool shares_rows_with(const GivenSeries& other) const {
    return owner_ == other.owner_;
  }

  /// Drops any rows beyond this number.
  void keep_first(std::size_t count) { rows_ = rows_.first(std::min(count, size())); }

 private:
  std::shared_ptr<const std::vector<Row>> owner_;
  std::span<const Row> rows_;
};

}  // namespace seamark::om
