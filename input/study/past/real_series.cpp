// The series of a data file that simulations are fitted to.
#include <fmt/format.h>

#include <cmath>
#include <span>

#include "input/fishery/names.hpp"
#include "input/study/past/past.hpp"
#include "mse/data_feed.hpp"
#include "mse/host/items.hpp"
#include "mse/past/real_classes.hpp"

namespace seamark::input {
namespace {

using SeriesKind = mse::RealSeries::Kind;

/// One column of a yearly item, in each year of the model's history.
std::vector<double> in_model_years(const mse::ItemValues& item, int column, int first_year,
                                   const om::Model& model) {
  std::vector<double> values(model.nyears, NAN);
  for (int year = 0; year < model.nyears; ++year) {
    const int row = model.calendar_year(year) - first_year;
    if (row >= 0) values[year] = item.values[row * item.columns + column];
  }
  return values;
}

mse::RealSeries series_of_item(seamark_item item, SeriesKind kind) {
  return {.name = std::string(mse::items()[item].name),
          .row = std::string(item_rows()[item].name),
          .kind = kind,
          .stream = mse::stream_of(item)};
}

SeriesKind kind_of_yearly(seamark_item item) {
  if (item == SEAMARK_CATCH) return SeriesKind::catches;
  return (mse::kLengthSampleItems & SEAMARK_BIT(item)) != 0 ? SeriesKind::sample
                                                            : SeriesKind::index;
}

mse::RealSeries means_of_composition(seamark_item item, const mse::FisheryData& data,
                                     const om::Model& model) {
  const mse::ItemValues& counts = data.items[item];
  const std::size_t width = counts.columns;
  mse::ItemValues means{counts.rows, 1};
  for (std::size_t first = 0; first < counts.values.size(); first += width)
    means.values.push_back(
        mse::mean_of_sample(item, data, std::span(counts.values).subspan(first, width)));
  mse::RealSeries series = series_of_item(item, SeriesKind::composition);
  series.name += "_mean";
  series.row += item == SEAMARK_CATCH_AT_AGE ? ", mean age" : ", mean length";
  series.values = in_model_years(means, 0, data.first_year, model);
  return series;
}

}  // namespace

std::vector<mse::RealSeries> real_series(const mse::RealPast& past, const om::Model& model) {
  const mse::FisheryData& data = past.data;
  std::vector<mse::RealSeries> all;
  for (const ItemRow& row : item_rows()) {
    const mse::ItemValues& item = data.items[row.item];
    if (row.shape == RowShape::by_year && item.rows > 0)
      all.push_back(means_of_composition(row.item, data, model));
    const bool by_area = row.shape == RowShape::by_area && item.columns == model.areas;
    if (row.shape != RowShape::yearly && !by_area) continue;
    for (int column = 0; column < item.columns; ++column) {
      mse::RealSeries& series =
          all.emplace_back(series_of_item(row.item, kind_of_yearly(row.item)));
      series.column = column;
      series.values = in_model_years(item, column, data.first_year, model);
      if (!by_area) continue;
      series.name += fmt::format("_{}", column + 1);
      series.row += fmt::format(" {}", column + 1);
    }
  }
  for (std::size_t s = 0; s < data.surveys.size(); ++s) {
    all.push_back({.name = "survey_" + model.surveys[past.surveys[s]].name,
                   .row = row_of_survey(data.surveys[s]),
                   .survey = past.surveys[s],
                   .values = in_model_years(data.surveys[s].index, 0, data.first_year, model)});
  }
  // The two measures of depletion share a stream.
  const seamark_item depletion =
      data.items[SEAMARK_DEPLETION].rows > 0 ? SEAMARK_DEPLETION : SEAMARK_DEPLETION_OVER_DURATION;
  for (const seamark_item item : {depletion, SEAMARK_ABUNDANCE}) {
    if (data.items[item].rows == 0) continue;
    mse::RealSeries& series = all.emplace_back(series_of_item(item, SeriesKind::estimate));
    series.values.assign(model.nyears, NAN);
    series.values[past.last_year - model.calendar_year(0)] = data.value(item);
  }
  return all;
}

}  // namespace seamark::input
