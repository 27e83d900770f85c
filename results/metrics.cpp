#include "results/metrics.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace seamark::results {
namespace {

constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

int field_for_metric(const Layout& layout, const std::string& path) {
  const int field = layout.find(path);
  if (field < 0) throw std::logic_error("a metric needs " + path + ", which the results lack");
  return field;
}

/// The part of a row that a range of years covers.
struct Window {
  std::size_t start = 0;
  std::size_t size = 0;
};

Window window_of(Years years, int proyears) {
  const auto position = [&](int year) { return year < 0 ? proyears + year : year - 1; };
  const int first = std::clamp(position(years.first), 0, proyears);
  const int end = std::clamp(position(years.last) + 1, first, proyears);
  return {static_cast<std::size_t>(first), static_cast<std::size_t>(end - first)};
}

/// A term in one simulation under one procedure. Its quantity is `series` / `scale`.
struct TermRow {
  const Term* term = nullptr;
  int series_field = -1;
  int scale_field = -1;
  std::span<const double> series;
  double scale = 1.0;

  [[nodiscard]] bool meets(double value) const {
    return term->side == Side::above ? value > term->threshold : value < term->threshold;
  }
  [[nodiscard]] bool is_defined() const {
    bool gap = series.empty();
    for (const double x : series) gap |= std::isnan(x);
    return scale > 0.0 && !gap;
  }
};

double mean_over_years(const TermRow& row) {
  double sum = 0.0;
  for (const double x : row.series) sum += x;
  return sum / static_cast<double>(row.series.size()) / row.scale;
}

/// The mean of |x(t) - x(t+1)| / x(t+1). A fall to 0 is an infinite change; one year has none.
double mean_yearly_change(std::span<const double> x) {
  if (x.size() < 2) return 0.0;
  double sum = 0.0;
  for (std::size_t t = 0; t + 1 < x.size(); ++t) {
    if (x[t] != x[t + 1]) sum += std::abs(x[t] - x[t + 1]) / x[t + 1];
  }
  return sum / static_cast<double>(x.size() - 1);
}

double share_of_years(const std::vector<TermRow>& rows) {
  const std::size_t years = rows.front().series.size();
  std::size_t met = 0;
  for (std::size_t t = 0; t < years; ++t) {
    bool all = true;
    for (const TermRow& row : rows) all &= row.meets(row.series[t] / row.scale);
    met += all ? 1 : 0;
  }
  return static_cast<double>(met) / static_cast<double>(years);
}

double metric_value(Statistic statistic, const std::vector<TermRow>& rows) {
  for (const TermRow& row : rows) {
    if (!row.is_defined()) return kUndefined;
  }
  if (statistic == Statistic::each_year) return share_of_years(rows);
  for (const TermRow& row : rows) {
    const double value =
        statistic == Statistic::mean ? mean_over_years(row) : mean_yearly_change(row.series);
    if (row.term->side == Side::none) return value;
    if (!row.meets(value)) return 0.0;
  }
  return 1.0;
}

}  // namespace

void evaluate(const Metric& metric, const Block& block, std::span<double> values) {
  const Layout& layout = block.layout();
  const Window window = window_of(metric.years, static_cast<int>(layout.projection_years.size()));
  std::vector<TermRow> rows;
  for (const Term& term : metric.terms) {
    const std::string& scale = term.quantity.relative_to;
    rows.push_back({&term, field_for_metric(layout, term.quantity.series),
                    scale.empty() ? -1 : field_for_metric(layout, scale)});
  }
  auto value = values.begin();
  for (int mp = 0; mp < static_cast<int>(layout.procedures.size()); ++mp) {
    for (std::int64_t sim = block.first(); sim < block.first() + block.count(); ++sim) {
      for (TermRow& row : rows) {
        row.series = block.row(row.series_field, mp, sim).subspan(window.start, window.size);
        if (row.scale_field >= 0) row.scale = block.row(row.scale_field, 0, sim).front();
      }
      *value++ = metric_value(metric.statistic, rows);
    }
  }
}

void add_metric_fields(Layout& layout) {
  for (const Metric& metric : standard_metrics()) {
    layout.fields.push_back({metric.path(),
                             true,
                             {},
                             "1",
                             metric.meaning,
                             "The reference point that it is measured against is 0 or undefined"});
  }
}

void score(Block& block) {
  for (const Metric& metric : standard_metrics()) {
    evaluate(metric, block, block.values(field_for_metric(block.layout(), metric.path())));
  }
}

}  // namespace seamark::results
