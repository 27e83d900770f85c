#include "report/sample.hpp"

#include <fmt/core.h>

namespace seamark::report {
namespace {

constexpr std::int64_t kSampleRuns = 100;
constexpr std::int64_t kSampleRunLength = 100;
constexpr std::int64_t kSampleSize = kSampleRuns * kSampleRunLength;

}  // namespace

Sample::Sample(const results::Reader& reader) : reader_(reader) {
  const std::int64_t nsim = reader.layout().nsim;
  if (nsim <= kSampleSize) {
    runs_.push_back({0, nsim});
    return;
  }
  for (std::int64_t run = 0; run < kSampleRuns; ++run) {
    runs_.push_back({run * nsim / kSampleRuns, kSampleRunLength});
  }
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
  if (runs_.size() == 1) return {};
  return note(fmt::format(
      "These figures show {} of the {} simulations, taken evenly through the run. The tables use "
      "them all.",
      number(kSampleSize), number(static_cast<double>(reader_.layout().nsim))));
}

}  // namespace seamark::report
