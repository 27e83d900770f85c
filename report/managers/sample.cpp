#include "report/managers/sample.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/quantiles.hpp"

namespace seamark::report {
namespace {

constexpr std::int64_t kSampleRuns = 100;
constexpr std::int64_t kSampleRunLength = 100;
constexpr std::int64_t kSingleSimulations = 3;

}  // namespace

Sample::Sample(const results::Reader& reader, const results::Pool& pool) : reader_(reader) {
  const results::Layout& layout = reader.layout();
  const std::int64_t nsim = layout.sims_per_model();
  std::vector<std::int64_t> starts;
  Values weights;
  for (std::size_t m = 0; m < pool.weights().size(); ++m) {
    if (pool.weights()[m] == 0.0) continue;
    starts.push_back(static_cast<std::int64_t>(m) * nsim);
    weights.push_back(pool.weights()[m]);
  }
  pool_ = results::Pool(weights);
  const std::int64_t models = std::ssize(starts);
  if (models == 0) return;
  const std::int64_t runs = std::max<std::int64_t>(1, kSampleRuns / models);
  each_ = std::min(nsim, runs * kSampleRunLength);
  for (const std::int64_t start : starts) {
    if (each_ == nsim) runs_.push_back({start, nsim});
    for (std::int64_t run = 0; each_ < nsim && run < runs; ++run) {
      runs_.push_back({start + run * nsim / runs, kSampleRunLength});
    }
  }
  for (std::int64_t i = 0; i < std::min(kSingleSimulations, models * each_); ++i) {
    const std::int64_t sim = starts[i % models] + i / models;
    std::string label = "Simulation " + std::to_string(sim + 1);
    if (!layout.models.empty()) label += " (" + layout.models[layout.model_of(sim)].name + ")";
    singles_.push_back({static_cast<std::size_t>(i % models * each_ + i / models), label});
  }
}

Values Sample::quantiles(const Values& values, const Values& probabilities) const {
  return pool_.weights().size() == 1 ? seamark::quantiles(values, probabilities)
                                     : pool_.quantiles(values, probabilities);
}

std::vector<Values> Sample::by_year(const std::string& path, std::size_t procedure) const {
  const int field = reader_.field(path);
  const std::size_t years = reader_.layout().row_size(reader_.layout().fields[field]);
  std::vector<Values> series(years);
  for (const Run& run : runs_) {
    const Values rows = reader_.read(field, static_cast<int>(procedure), run.first, run.count);
    for (std::size_t year = 0; year < years; ++year) {
      for (std::size_t i = year; i < rows.size(); i += years) series[year].push_back(rows[i]);
    }
  }
  return series;
}

Html Sample::disclosure() const {
  const std::int64_t nsim = reader_.layout().sims_per_model();
  if (each_ == nsim) return {};
  return note(fmt::format(
      "These figures show {} of the {} simulations{}, taken evenly through the run. The tables use "
      "them all.",
      number(static_cast<double>(each_)), number(static_cast<double>(nsim)),
      reader_.layout().models.empty() ? "" : " of each model"));
}

}  // namespace seamark::report
