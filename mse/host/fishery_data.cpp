#include "mse/host/fishery_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace seamark::mse {
namespace {

ItemValues copy_of_table(const seamark_table& from) {
  if (from.rows <= 0) return {};
  ItemValues to{from.rows, from.columns};
  to.values.assign(from.values, from.values + std::ptrdiff_t{from.rows} * from.columns);
  if (from.cv != nullptr) to.cv.assign(from.cv, from.cv + from.rows);
  return to;
}

}  // namespace

seamark_table view_of(const ItemValues& from) {
  if (from.rows <= 0) return {};
  return {from.values.data(), from.rows, from.columns, from.cv.empty() ? nullptr : from.cv.data()};
}

seamark_survey view_of(const SurveyData& from) {
  return {sizeof(seamark_survey),   from.of,
          from.in_numbers ? 1 : 0,  from.timing,
          from.name.c_str(),        view_of(from.index),
          view_of(from.selectivity)};
}

std::uint64_t FisheryData::held() const {
  std::uint64_t bits = surveys.empty() ? 0 : SEAMARK_SURVEYS;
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
    copy.items[static_cast<std::size_t>(item)] = copy_of_table(data.items[item]);
  }
  for (int i = 0; i < data.survey_count; ++i) {
    const seamark_survey& from = *data.surveys[i];
    copy.surveys.push_back({from.name, from.of, from.in_numbers != 0, from.timing,
                            copy_of_table(from.index), copy_of_table(from.selectivity)});
  }
  return copy;
}

void SurveyList::attach_to(seamark_data& data) {
  pointers_.clear();
  for (const seamark_survey& survey : surveys) pointers_.push_back(&survey);
  pointers_.push_back(nullptr);  // So that an empty list has an address too.
  data.surveys = pointers_.data();
  data.survey_count = static_cast<std::int32_t>(surveys.size());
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
    if ((shown & SEAMARK_BIT(item)) != 0) tables_[item] = view_of(data.items[item]);
  }
  if ((shown & SEAMARK_SURVEYS) == 0) return;
  for (const SurveyData& from : data.surveys) list_.surveys.push_back(view_of(from));
  list_.attach_to(data_);
}

}  // namespace seamark::mse
