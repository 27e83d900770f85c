// Recent catch, biomass and surplus production, after smoothing.
#pragma once

#include <array>
#include <seamark/procedure.hpp>

namespace seamark::mp {

/// The last k years, numbered from 0. Biomass is abundance x I / I[n]. Both series are smoothed as
/// logarithms, by local lines (Cleveland's loess). A zero becomes a thousandth of its series' mean.
class SmoothedStock {
 public:
  /// With fewer years, a local line in the middle would rest on one point.
  static constexpr int kFewestYears = 6;
  static constexpr int kMostYears = 100;
  using Years = std::array<double, kMostYears>;

  /// Declines unless every year has a catch and an index.
  SmoothedStock(const Data& data, Call& call, int years);

  [[nodiscard]] int years() const { return years_; }
  [[nodiscard]] double catches(int year) const { return catches_[year]; }
  [[nodiscard]] double biomass(int year) const { return biomass_[year]; }
  [[nodiscard]] double latest_catch() const { return catches(years_ - 1); }
  [[nodiscard]] double latest_biomass() const { return biomass(years_ - 1); }
  /// SP[i] = b[i+1] - b[i] + c[i], for every year but the last.
  [[nodiscard]] double production(int year) const {
    return biomass(year + 1) - biomass(year) + catches(year);
  }

  /// Surplus production against year.
  [[nodiscard]] Trend production_by_year() const;
  /// Surplus production against biomass. Declines if biomass is constant.
  [[nodiscard]] Trend production_by_biomass(Call& call) const;

 private:
  int years_;
  Years catches_{};
  Years biomass_{};
};

}  // namespace seamark::mp
