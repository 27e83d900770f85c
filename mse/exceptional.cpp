#include "mse/exceptional.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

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

}  // namespace

bool MonitoredSeries::is_index() const {
  return stream == obs::kIndex || stream == obs::kSpawningIndex ||
         stream == obs::kVulnerableIndex || stream == obs::kCpue;
}

std::vector<double> MonitoredSeries::in_year(std::size_t year) const {
  std::vector<double> values(simulated.size());
  for (std::size_t sim = 0; sim < values.size(); ++sim) values[sim] = simulated[sim].at(year);
  return values;
}

std::int64_t simulate_monitoring(const Study& study, Procedure procedure,
                                 std::span<const double> landings, int threads,
                                 std::vector<MonitoredSeries>& series) {
  for (const MonitoredSeries& one : series) procedure.also_observed.set(one.stream);
  const obs::Streams streams = streams_for(procedure.items()) | procedure.also_observed;
  const Fields fields(study, {procedure});
  const std::size_t projected = fields.layout.projection_years.size();
  const std::size_t years = fields.layout.history_years.size() + projected;
  for (MonitoredSeries& one : series) {
    one.simulated.assign(fields.layout.nsim, std::vector<double>(years, std::nan("")));
    one.is_real = study.past && continues_real_series(one, *study.past);
  }
  const auto consult = [](Advisor& advisor, const Consultation& call) -> const Answer& {
    return advisor.advise(call.data, call.occasion);
  };
  std::atomic<std::int64_t> different = 0;
  for_each_simulation(0, fields.layout.nsim, threads, [&](std::int64_t sim) {
    const std::span<const double> stored = landings.subspan(sim * projected, projected);
    if (std::isnan(stored.back())) return;
    results::Block block(fields.layout, 1);
    block.cover(sim, 1);
    Simulation simulation(study, sim, streams, fields, block);
    project(simulation, procedure, 0, fields, block, consult);
    const std::span<const double> rerun = block.row(fields.projection.landings, 0, sim);
    if (!std::equal(stored.begin(), stored.end(), rerun.begin(), same_landings)) ++different;
    for (MonitoredSeries& one : series) {
      const double* values = one.survey >= 0 ? simulation.surveys.at(one.survey).values().data()
                                             : simulation.observer.values(one.stream);
      const std::size_t width = simulation.observer.columns(one.stream);
      for (std::size_t y = 0; y < years; ++y)
        one.simulated[sim][y] = values[y * width + one.column];
    }
  });
  return different;
}

int rescale_to_history(MonitoredSeries& series, int first_year, int last_historical_year) {
  const auto first = series.observed.lower_bound(first_year);
  const auto end = series.observed.upper_bound(last_historical_year);
  if (first == end) return 0;
  for (std::vector<double>& row : series.simulated) {
    double real = 0.0;
    double simulated = 0.0;
    for (auto at = first; at != end; ++at) {
      if (std::isnan(row[at->first - first_year])) continue;
      real += at->second;
      simulated += row[at->first - first_year];
    }
    const double scale = real > 0.0 && simulated > 0.0 ? real / simulated : std::nan("");
    for (double& value : row) value *= scale;
  }
  return static_cast<int>(std::distance(first, end));
}

ExpectedRange::ExpectedRange(std::span<const double> simulated, double interval,
                             const results::Pool& pool)
    : low(pool.across(simulated, {0.5 * (1.0 - interval)}).value),
      median(pool.across(simulated, {0.5}).value),
      high(pool.across(simulated, {0.5 * (1.0 + interval)}).value) {}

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
