#include "mse/host/fishery_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace seamark::mse {

std::uint64_t FisheryData::held() const {
  std::uint64_t bits = 0;
  for (std::size_t item = 0; item < items.size(); ++item) {
    if (items[item].rows > 0) bits |= SEAMARK_BIT(item);
  }
  return bits;
}

double FisheryData::value(seamark_item item) const {
  return items[item].rows > 0 ? items[item].values.front() : NAN;
}

std::vector<double> FisheryData::positive_values(seamark_item item) const {
  std::vector<double> values = items[item].values;
  std::erase_if(values, [](double each) { return !std::isfinite(each) || each <= 0.0; });
  return values;
}

FisheryData copy_of(const seamark_data& data) {
  FisheryData copy{data.first_year, data.years, data.historical_years, data.areas};
  for (int item = 0; item < std::min<int>(data.item_count, SEAMARK_ITEM_COUNT); ++item) {
    const seamark_table& from = data.items[item];
    if (from.rows <= 0) continue;
    ItemValues& to = copy.items[static_cast<std::size_t>(item)];
    to.rows = from.rows;
    to.columns = from.columns;
    to.values.assign(from.values, from.values + std::ptrdiff_t{from.rows} * from.columns);
    if (from.cv != nullptr) to.cv.assign(from.cv, from.cv + from.rows);
  }
  return copy;
}

DataView::DataView(const FisheryData& data, std::uint64_t shown)
    : data_{.size = sizeof(seamark_data),
            .first_year = data.first_year,
            .years = data.years,
            .historical_years = data.historical_years,
            .areas = data.areas,
            .item_count = SEAMARK_ITEM_COUNT,
            .items = tables_.data()} {
  for (std::size_t item = 0; item < tables_.size(); ++item) {
    const ItemValues& from = data.items[item];
    if ((shown & SEAMARK_BIT(item)) == 0 || from.rows <= 0) continue;
    tables_[item] = {from.values.data(), from.rows, from.columns,
                     from.cv.empty() ? nullptr : from.cv.data()};
  }
}

}  // namespace seamark::mse
