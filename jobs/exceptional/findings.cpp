#include "jobs/exceptional/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/errors.hpp"
#include "report/exceptional/page.hpp"
#include "report/kit/table.hpp"
#include "results/scoring/averaging.hpp"

namespace seamark::jobs {
namespace {

/// The last 20 historical years, and the projection to 5 years beyond the latest observation.
std::set<int> years_of_fan(const mse::MonitoredSeries& series, const Monitoring& all) {
  std::set<int> years;
  const int last = std::min(all.last_year, series.observed.rbegin()->first + 5);
  for (int year = std::max(all.first_year, all.last_historical_year - 19); year <= last; ++year)
    years.insert(year);
  return years;
}

report::MonitoringFan monitoring_fan(std::size_t position, const Monitoring& all,
                                     const mse::SimulatedObservations& simulated) {
  const mse::MonitoredSeries& series = all.series[position];
  report::MonitoringFan fan{.name = series.name};
  if (!series.is_index()) {
    fan.unit = series.stream == obs::kMeanLength ? all.length_unit : all.weight_unit;
  }
  for (const int year : years_of_fan(series, all)) {
    const mse::ExpectedRange range(simulated.in_year(position, year), all.interval, all.pool);
    fan.years.push_back(year);
    fan.low.push_back(range.low);
    fan.median.push_back(range.median);
    fan.high.push_back(range.high);
    for (auto* values : {&fan.past, &fan.inside, &fan.outside}) values->push_back(std::nan(""));
    const auto seen = series.observed.find(year);
    if (seen == series.observed.end()) continue;
    report::Values& since = range.side_of(seen->second) == 0 ? fan.inside : fan.outside;
    (year <= all.last_historical_year ? fan.past : since).back() = seen->second;
  }
  return fan;
}

}  // namespace

std::vector<std::set<int>> years_to_compare(const Monitoring& monitoring, bool for_page) {
  std::vector<std::set<int>> all;
  for (const mse::MonitoredSeries& series : monitoring.series) {
    std::set<int>& years =
        all.emplace_back(for_page ? years_of_fan(series, monitoring) : std::set<int>());
    for (const auto& seen : series.observed) {
      if (seen.first > monitoring.last_historical_year || !series.is_index())
        years.insert(seen.first);
    }
  }
  return all;
}

MonitoringFindings::MonitoringFindings(Monitoring monitoring, mse::SimulatedObservations simulated)
    : monitoring_(std::move(monitoring)),
      simulated_(std::move(simulated)),
      table_{{"series", "year", "observed", "percentile", "low", "median", "high", "simulations",
              "flag"}} {
  std::vector<double> unlucky(simulated_.nsim(), std::nan(""));
  for (std::size_t position = 0; position < monitoring_.series.size(); ++position) {
    note_scale(position);
    for (const auto& seen : monitoring_.series[position].observed) {
      if (seen.first > monitoring_.last_historical_year) place(position, seen.first, unlucky);
    }
  }
  notes_.insert(notes_.begin(),
                fmt::format("Even if the model is right, the chance of at least one flag by luck "
                            "is about {:.0f}%: that share of the simulations would get one.",
                            100.0 * monitoring_.pool.across(unlucky).value));
  if (static_cast<double>(fewest_simulations_) * (1.0 - monitoring_.interval) < 10.0) {
    notes_.push_back(
        fmt::format("With {} simulations, fewer than five lie beyond each end of the "
                    "interval, so its ends are rough and tend to be too narrow.",
                    fewest_simulations_));
  }
}

void MonitoringFindings::note_scale(std::size_t position) {
  const mse::MonitoredSeries& series = monitoring_.series[position];
  const int first = monitoring_.first_year;
  const int last = monitoring_.last_historical_year;
  if (series.is_index()) {
    const int years = series.years_observed_by(last);
    if (years == 0 && series.is_real) {
      notes_.push_back(series.name + " is taken to be on the scale of the study's data file.");
      return;
    }
    if (years == 0 && series.survey >= 0) {
      notes_.push_back(series.name +
                       " is taken to be on the simulated survey's scale: a mean of 1 over its "
                       "historical years, or with none, 1 in the last historical year. If yours "
                       "has another scale, add historical years to the table.");
      return;
    }
    notes_.push_back(
        years > 0
            ? fmt::format("{} is in your own unit: each simulation was rescaled to match your mean "
                          "over the {} historical year{} given.",
                          series.name, years, years == 1 ? "" : "s")
            : fmt::format("{} is taken to have a mean of 1 over {} to {}, as the simulated one "
                          "has. If yours has another scale, add historical years to the table.",
                          series.name, first, last));
    return;
  }
  int years = 0;
  int outside = 0;
  for (const auto& [year, value] : series.observed) {
    if (year > last) break;
    ++years;
    const mse::ExpectedRange range(simulated_.in_year(position, year), monitoring_.interval,
                                   monitoring_.pool);
    outside += std::abs(range.side_of(value));
  }
  notes_.push_back(fmt::format(
      "{} is taken to be in the study's unit and on its scale.{}", series.name,
      years == 0 ? ""
                 : fmt::format(" Of its {} historical values, {} lie outside the interval.", years,
                               outside)));
}

void MonitoringFindings::place(std::size_t position, int year, std::vector<double>& unlucky) {
  const mse::MonitoredSeries& series = monitoring_.series[position];
  const std::vector<double> simulated = simulated_.in_year(position, year);
  const results::Figure mean = monitoring_.pool.across(simulated);
  const std::int64_t count = mean.count;
  if (count > 0 && std::isnan(mean.value)) {
    throw InputError(series.place,
                     fmt::format("some of the models have no simulation with {} in {} "
                                 "to compare with; choose another with --model",
                                 series.name, year));
  }
  if (count == 0) {
    throw InputError(series.place,
                     fmt::format("no simulation has {} in {} to compare with: the study takes no "
                                 "such sample, the area is closed, or the historical values give "
                                 "no scale",
                                 series.name, year));
  }
  fewest_simulations_ =
      std::min(fewest_simulations_, std::int64_t{std::llround(mean.effective_count())});
  const mse::ExpectedRange range(simulated, monitoring_.interval, monitoring_.pool);
  for (std::size_t sim = 0; sim < simulated.size(); ++sim) {
    if (std::isnan(simulated[sim])) continue;
    unlucky[sim] = std::fmax(unlucky[sim], std::abs(range.side_of(simulated[sim])));
  }
  const double value = series.observed.at(year);
  const int side = range.side_of(value);
  flags_ += std::abs(side);
  const std::string flag = side < 0 ? "below" : "above";
  table_.rows.push_back({series.name, std::int64_t{year}, value,
                         mse::percentile_among(simulated, value, monitoring_.pool), range.low,
                         range.median, range.high, count, side == 0 ? "" : flag});
}

std::string MonitoringFindings::interval_in_words() const {
  return fmt::format("{:g}%", 100.0 * monitoring_.interval);
}

std::string MonitoringFindings::verdict() const {
  return fmt::format("New observations outside the {} interval for {}: {} of {}",
                     interval_in_words(), monitoring_.procedure, flags_, table_.rows.size());
}

std::string MonitoringFindings::page() const {
  report::MonitoringPage content{.title = "Exceptional circumstances",
                                 .subtitle = monitoring_.study,
                                 .verdict = verdict(),
                                 .flagged = flags_ > 0,
                                 .interval = interval_in_words(),
                                 .last_historical_year = monitoring_.last_historical_year,
                                 .notes = notes_};
  for (std::size_t position = 0; position < monitoring_.series.size(); ++position) {
    content.fans.push_back(monitoring_fan(position, monitoring_, simulated_));
  }
  content.table = report::table_as_html(table_, 3);
  return report::render_monitoring(content);
}

}  // namespace seamark::jobs
