#include "mse/exceptional.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <stdexcept>

#include "mse/closed_loop.hpp"
#include "mse/data_feed.hpp"
#include "mse/each_simulation.hpp"
#include "mse/past/real_past.hpp"

namespace seamark::mse {
namespace {

/// Another build or processor moves the solvers' answers within their own tolerances.
bool same_landings(double a, double b) { return std::abs(a - b) <= 1e-5 * std::max(a, b); }

/// The sign of a - b, or 0 if they differ by rounding alone or either is NaN.
int order_beyond_rounding(double a, double b) {
  if (!(std::abs(a - b) > 1e-9 * std::abs(b))) return 0;
  return a < b ? -1 : 1;
}

bool continues_real_series(const MonitoredSeries& one, const RealPast& past) {
  return std::ranges::any_of(past.series, [&](const RealSeries& real) {
    return real.survey == one.survey &&
           (one.survey >= 0 || (real.stream == one.stream && real.column == one.column));
  });
}

std::vector<SimulatedObservations::Column> columns_for(const std::vector<std::set<int>>& years) {
  std::vector<SimulatedObservations::Column> columns;
  for (std::size_t series = 0; series < years.size(); ++series) {
    for (const int year : years[series]) columns.emplace_back(series, year);
  }
  return columns;
}

/// What one simulation observed of a series, in the real one's unit.
class SeriesAsObserved {
 public:
  SeriesAsObserved(const MonitoredSeries& series, const Simulation& simulation,
                   const results::Layout& layout)
      : values_(series.survey >= 0 ? simulation.surveys.at(series.survey).values().data()
                                   : simulation.observer.values(series.stream)),
        width_(simulation.observer.columns(series.stream)),
        column_(series.column),
        first_year_(layout.history_years.front()) {
    const int last = layout.history_years.back();
    if (!series.is_index() || series.years_observed_by(last) == 0) return;
    double real = 0.0;
    double simulated = 0.0;
    for (const auto& [year, value] : series.observed) {
      if (year > last || std::isnan(in_year(year))) continue;
      real += value;
      simulated += in_year(year);
    }
    scale_ = real > 0.0 && simulated > 0.0 ? real / simulated : std::nan("");
  }

  [[nodiscard]] double in_year(int year) const {
    return values_[(year - first_year_) * width_ + column_] * scale_;
  }

 private:
  const double* values_;
  std::size_t width_;
  std::size_t column_;
  int first_year_;
  double scale_ = 1.0;
};

}  // namespace

bool MonitoredSeries::is_index() const {
  return stream == obs::kIndex || stream == obs::kSpawningIndex ||
         stream == obs::kVulnerableIndex || stream == obs::kCpue;
}

int MonitoredSeries::years_observed_by(int year) const {
  return static_cast<int>(std::distance(observed.begin(), observed.upper_bound(year)));
}

SimulatedObservations::SimulatedObservations(const std::vector<std::set<int>>& years,
                                             std::int64_t nsim)
    : columns_(columns_for(years)), nsim_(nsim), values_(columns_.size() * nsim) {}

void SimulatedObservations::put(std::int64_t first, std::span<const double> values) {
  const std::size_t count = values.size() / columns_.size();
  for (std::size_t c = 0; c < columns_.size(); ++c)
    values_.write(c * nsim_ + first, values.subspan(c * count, count));
}

std::vector<double> SimulatedObservations::in_year(std::size_t series, int year) const {
  const auto at = std::ranges::find(columns_, Column(series, year));
  if (at == columns_.end()) throw std::out_of_range("that year's observations were not kept");
  std::vector<double> values(nsim_);
  values_.read((at - columns_.begin()) * nsim_, values);
  return values;
}

RerunCounts simulate_monitoring(const Study& study, Procedure procedure,
                                const StoredLandings& landings, int threads,
                                std::vector<MonitoredSeries>& series,
                                SimulatedObservations& simulated) {
  constexpr std::size_t kBytesHeld = 8U << 20U;
  for (MonitoredSeries& one : series) {
    procedure.also_observed.set(one.stream);
    one.is_real = study.past && continues_real_series(one, *study.past);
  }
  const obs::Streams streams = streams_for(procedure.items()) | procedure.also_observed;
  const Fields fields(study, {procedure});
  const results::Layout& layout = fields.layout;
  const std::size_t projected = layout.projection_years.size();
  const std::vector<SimulatedObservations::Column>& columns = simulated.columns();
  const auto consult = [](Advisor& advisor, const Consultation& call) -> const Answer& {
    return advisor.advise(call.data, call.occasion);
  };
  std::atomic<std::int64_t> failed = 0;
  std::atomic<std::int64_t> different = 0;
  const std::int64_t batch =
      std::max(results::Block::capacity_within(layout, kBytesHeld), std::int64_t{threads});
  results::Block block(layout, batch);
  for (std::int64_t first = 0; first < layout.nsim; first += batch) {
    block.cover(first, std::min(batch, layout.nsim - first));
    const std::vector<double> landed = landings(first, block.count());
    std::vector<double> values(columns.size() * block.count(), std::nan(""));
    for_each_simulation(first, block.end(), threads, [&](std::int64_t sim) {
      const auto stored = std::span(landed).subspan((sim - first) * projected, projected);
      if (std::isnan(stored.back())) {
        ++failed;
        return;
      }
      Simulation simulation(study, sim, streams, fields, block);
      project(simulation, procedure, 0, fields, block, consult);
      const std::span<const double> rerun = block.row(fields.projection.landings, 0, sim);
      if (!std::equal(stored.begin(), stored.end(), rerun.begin(), same_landings)) ++different;
      std::vector<SeriesAsObserved> seen;
      seen.reserve(series.size());
      for (const MonitoredSeries& one : series) seen.emplace_back(one, simulation, layout);
      for (std::size_t c = 0; c < columns.size(); ++c) {
        const auto [position, year] = columns[c];
        values[c * block.count() + (sim - first)] = seen[position].in_year(year);
      }
    });
    simulated.put(first, values);
  }
  return {failed, different};
}

ExpectedRange::ExpectedRange(std::span<const double> simulated, double interval,
                             const results::Pool& pool) {
  const std::vector<double> found =
      pool.quantiles_across(simulated, {0.5 * (1.0 - interval), 0.5, 0.5 * (1.0 + interval)});
  low = found[0];
  median = found[1];
  high = found[2];
}

int ExpectedRange::side_of(double value) const {
  if (order_beyond_rounding(value, low) < 0) return -1;
  return order_beyond_rounding(value, high) > 0 ? 1 : 0;
}

double percentile_among(std::span<const double> simulated, double value,
                        const results::Pool& pool) {
  std::vector<double> below(simulated.begin(), simulated.end());
  for (double& one : below) {
    if (!std::isnan(one)) one = 50.0 * (1 + order_beyond_rounding(value, one));
  }
  return pool.across(below).value;
}

}  // namespace seamark::mse
