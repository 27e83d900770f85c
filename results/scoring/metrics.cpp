#include "results/scoring/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "results/scoring/ties.hpp"
#include "results/store/unlimited.hpp"

namespace seamark::results {
namespace {

constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

int field_for_metric(const Layout& layout, const std::string& path) {
  const int field = layout.find(path);
  if (field < 0) throw std::logic_error("a metric needs " + path + ", which the results lack");
  return field;
}

bool is_fishing_mortality(const Quantity& quantity) {
  return quantity.series == "/projection/f_fmsy" || quantity.series == "/projection/F";
}

/// The threshold, moved so that a strict comparison puts every tie on the side that Side gives it.
double threshold_past_ties(const Term& term, Statistic statistic) {
  const bool is_change = statistic == Statistic::mean_change;  // Its rounding is relative to 1.
  const double tie = kTie * std::max(std::abs(term.threshold), is_change ? 1.0 : 0.0);
  const bool is_limit = is_change || is_fishing_mortality(term.quantity);
  if (term.side == Side::below && !is_limit) return term.threshold - tie;
  const double above_ties = term.threshold + tie;
  return term.side == Side::below ? std::nextafter(above_ties, HUGE_VAL) : above_ties;
}

/// A term in one simulation under one procedure. Its quantity is `series` / `scale`.
struct TermRow {
  const Term* term = nullptr;
  double threshold = 0.0;
  int series_field = -1;
  int scale_field = -1;
  std::span<const double> series;
  double scale = 1.0;
  std::vector<double> worked;  ///< Holds `series` where that is not simply part of a stored row.

  void load(const Block& block, int procedure, std::int64_t sim, Window window) {
    const Layout& layout = block.layout();
    const auto row = [&](int field) {
      return block.row(field, layout.fields[field].per_procedure ? procedure : 0, sim);
    };
    const std::span<const double> stored = row(series_field);
    const std::size_t parts = stored.size() / layout.projection_years.size();
    std::span<const double> divisors;
    if (scale_field >= 0) {
      const std::vector<Axis>& axes = layout.fields[scale_field].axes;
      const std::span<const double> base = row(scale_field);
      if (!axes.empty() && axes.front() == Axis::projection_year) {
        divisors = base;
      } else {
        scale = axes.size() > 1 ? base.last(parts)[term->quantity.part] : base.back();
      }
    }
    if (parts == 1 && divisors.empty()) {
      series = stored.subspan(window.start, window.size);
      return;
    }
    worked.clear();
    for (std::size_t t = window.start; t < window.start + window.size; ++t) {
      const double divisor = divisors.empty() ? 1.0 : divisors[t];
      worked.push_back(divisor > 0.0 ? stored[t * parts + term->quantity.part] / divisor
                                     : kUndefined);
    }
    series = worked;
  }

  [[nodiscard]] bool meets(double value) const {
    return term->side == Side::above ? value > threshold : value < threshold;
  }
  [[nodiscard]] bool is_defined() const {
    bool gap = series.empty();
    for (const double x : series) gap |= std::isnan(x);
    return scale > 0.0 && !gap;
  }
};

double median_of_years(std::span<const double> x) {
  std::vector<double> sorted(x.begin(), x.end());
  std::sort(sorted.begin(), sorted.end());
  return (sorted[(x.size() - 1) / 2] + sorted[x.size() / 2]) / 2.0;
}

/// The mean of |x(t) - x(t+1)| / x(t+1). A fall to 0 is an infinite change; one year has none.
double mean_yearly_change(std::span<const double> x) {
  if (x.size() < 2) return 0.0;
  double sum = 0.0;
  for (std::size_t t = 0; t + 1 < x.size(); ++t) {
    if (!is_tie(x[t], x[t + 1])) sum += std::abs(x[t] - x[t + 1]) / x[t + 1];
  }
  return sum / static_cast<double>(x.size() - 1);
}

bool all_met_in(const std::vector<TermRow>& rows, std::size_t t) {
  bool all = true;
  for (const TermRow& row : rows) all &= row.meets(row.series[t] / row.scale);
  return all;
}

double first_year_met(const std::vector<TermRow>& rows, Window window) {
  std::size_t t = 0;
  while (t < window.size && !all_met_in(rows, t)) ++t;
  return static_cast<double>(window.start + t + 1);
}

double share_of_years(const std::vector<TermRow>& rows) {
  const std::size_t years = rows.front().series.size();
  std::size_t met = 0;
  if (rows.size() == 1) {  // The usual case, which is much quicker without the inner loop.
    const TermRow& row = rows.front();
    for (const double value : row.series)
      met += row.meets(row.scale == 1.0 ? value : value / row.scale) ? 1 : 0;
  } else {
    for (std::size_t t = 0; t < years; ++t) met += all_met_in(rows, t) ? 1 : 0;
  }
  return static_cast<double>(met) / static_cast<double>(years);
}

double over_years(Statistic statistic, const TermRow& row) {
  const std::span<const double> x = row.series;
  const auto sum = [&] { return std::accumulate(x.begin(), x.end(), 0.0); };
  switch (statistic) {
    case Statistic::mean:
      return sum() / static_cast<double>(x.size()) / row.scale;
    case Statistic::sum:
      return sum() / row.scale;
    case Statistic::median:
      return median_of_years(x) / row.scale;
    case Statistic::min:
      return *std::min_element(x.begin(), x.end()) / row.scale;
    case Statistic::max:
      return *std::max_element(x.begin(), x.end()) / row.scale;
    case Statistic::last:
      return x.back() / row.scale;
    case Statistic::mean_change:
      return mean_yearly_change(x);
    default:
      throw std::logic_error("this statistic is not a function of one simulation's years");
  }
}

double metric_value(Statistic statistic, const std::vector<TermRow>& rows, Window window) {
  for (const TermRow& row : rows) {
    if (!row.is_defined()) return kUndefined;
  }
  if (statistic == Statistic::first_year) return first_year_met(rows, window);
  if (statistic == Statistic::each_year) return share_of_years(rows);
  if (statistic == Statistic::every_year) return share_of_years(rows) == 1.0 ? 1.0 : 0.0;
  if (statistic == Statistic::any_year) return share_of_years(rows) > 0.0 ? 1.0 : 0.0;
  for (const TermRow& row : rows) {
    const double value = over_years(statistic, row);
    if (row.term->side == Side::none) return value;
    if (!row.meets(value)) return 0.0;
  }
  return 1.0;
}

/// One metric in one block. It finds its fields once, for any number of procedures or for the
/// control, which is then procedure 0.
class Scorer {
 public:
  Scorer(const Metric& metric, const Block& block, bool unlimited)
      : metric_(metric),
        block_(block),
        window_(window_of(metric.years, block.layout())),
        crashed_(unlimited ? -1 : block.layout().find(kCrashedPath)) {
    const Layout& layout = block.layout();
    const auto field = [&](const std::string& path) {
      if (path.empty()) return -1;
      return field_for_metric(layout,
                              unlimited ? whereabouts(layout, path, kUnlimited).path : path);
    };
    for (const Term& term : metric.terms) {
      rows_.push_back({&term, threshold_past_ties(term, metric.statistic),
                       field(term.quantity.series), field(term.quantity.relative_to)});
    }
  }

  void fill(int procedure, std::span<double> values) {
    const double worst = worst_score();
    for (std::int64_t i = 0; i < block_.count(); ++i) {
      const std::int64_t sim = block_.first() + i;
      if (crashed_ >= 0 && block_.row(crashed_, procedure, sim)[0] > 0.0) {
        values[i] = worst;
        continue;
      }
      for (TermRow& row : rows_) row.load(block_, procedure, sim, window_);
      values[i] = metric_value(metric_.statistic, rows_, window_);
    }
  }

 private:
  [[nodiscard]] double worst_score() const {
    if (metric_.higher_is_better) return 0.0;
    if (metric_.statistic == Statistic::first_year) return metric_.never(block_.layout());
    return metric_.is_probability() ? 1.0 : HUGE_VAL;
  }

  const Metric& metric_;
  const Block& block_;
  Window window_;
  int crashed_;
  std::vector<TermRow> rows_;
};

template <class Visit>
void for_each_stored_metric(const std::vector<Metric>& own, Visit visit) {
  for (const Metric& metric : standard_metrics()) visit(metric);
  for (const Metric& metric : own) {
    if (metric.statistic != Statistic::worst_year) visit(metric);
  }
}

}  // namespace

Window window_of(Years years, const Layout& layout) {
  const auto proyears = static_cast<int>(layout.projection_years.size());
  const auto position = [&](int year) { return year < 0 ? proyears + year : year - 1; };
  const int first = std::clamp(position(years.first), 0, proyears);
  const int end = std::clamp(position(years.last) + 1, first, proyears);
  return {static_cast<std::size_t>(first), static_cast<std::size_t>(end - first)};
}

int Metric::never(const Layout& layout) const {
  const Window window = window_of(years, layout);
  return static_cast<int>(window.start + window.size) + 1;
}

bool Metric::is_about_stock() const {
  return statistic != Statistic::mean_change &&
         std::any_of(terms.begin(), terms.end(), [](const Term& term) {
           const std::string leaf =
               term.quantity.series.substr(term.quantity.series.rfind('/') + 1);
           return !leaf.starts_with("landings") && leaf != "removals" && leaf != "tac" &&
                  leaf != "effort";
         });
}

Averaging Metric::averaging(const Layout& layout) const {
  const std::size_t choices =
      statistic == Statistic::worst_year ? window_of(years, layout).size : 1;
  return {quantile, is_probability() ? Scores::shares : Scores::amounts,
          std::max(1, static_cast<int>(choices)), statistic == Statistic::first_year};
}

std::string Metric::path() const {
  std::string safe;
  for (const unsigned char byte : name) {
    const bool plain = (byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') ||
                       (byte >= 'a' && byte <= 'z') || byte == '_';
    safe += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("_{:02X}", byte);
  }
  return "/metrics/" + safe;
}

void evaluate(const Metric& metric, const Block& block, int procedure, std::span<double> values) {
  const bool unlimited = procedure == kUnlimited;
  Scorer(metric, block, unlimited).fill(unlimited ? 0 : procedure, values);
}

void add_metric_fields(Layout& layout, const std::vector<Metric>& own) {
  for_each_stored_metric(own, [&](const Metric& metric) {
    layout.fields.push_back({metric.path(),
                             true,
                             {},
                             metric.unit.empty() ? kRatioUnit : metric.unit,
                             metric.meaning,
                             "Its quantity is undefined in some year, or is relative to 0"});
  });
}

void score(Block& block, const std::vector<Metric>& own) {
  const bool has_control = has_unlimited(block.layout());
  for_each_stored_metric(own, [&](const Metric& metric) {
    const std::span<double> values = block.values(field_for_metric(block.layout(), metric.path()));
    Scorer scorer(metric, block, false);
    for (int mp = 0; mp < static_cast<int>(block.layout().procedures.size()); ++mp) {
      scorer.fill(mp, values.subspan(mp * block.count(), block.count()));
    }
    if (!has_control) return;
    evaluate(metric, block, kUnlimited,
             block.values(field_for_metric(block.layout(), unlimited_path(metric.path()))));
  });
}

}  // namespace seamark::results
