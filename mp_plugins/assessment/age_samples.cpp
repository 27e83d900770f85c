#include "age_samples.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <string>

#include "plus_group.hpp"

namespace seamark::mp {

Trend age_catch_curve(const std::vector<double>& counts, int oldest_class) {
  const auto mode = std::max_element(counts.begin(), counts.begin() + oldest_class);
  Trend curve;
  for (int age = std::min(static_cast<int>(mode - counts.begin()), std::max(oldest_class - 3, 0));
       age < oldest_class; ++age) {
    if (counts[age] > 0.0) curve.add(age, std::log(counts[age]));
  }
  return curve;
}

AgeSamples recent_ages(Replicate& replicate, int years) {
  const Data& data = replicate.data;
  const int ages = data.columns(SEAMARK_CATCH_AT_AGE);
  AgeSamples samples{.total = std::vector<double>(ages), .oldest_class = ages - 1};
  for (int year = data.years() - 1, taken = 0; year >= 0 && taken < years; --year) {
    const Series row = data.row(SEAMARK_CATCH_AT_AGE, year);
    const bool was_closed = data.series(SEAMARK_CATCH)[year] == 0.0 && !(row.mean() > 0.0);
    const std::vector<double>& counts =
        samples.by_year.emplace_back(was_closed ? std::vector<double>(ages) : amounts_in(row));
    if (counts.empty()) {
      throw FitFailure("catch at age (CAA) is needed for each of the last " +
                       std::to_string(years) + " years");
    }
    std::ranges::transform(counts, samples.total, samples.total.begin(), std::plus());
    taken += was_closed ? 0 : 1;
  }
  std::ranges::reverse(samples.by_year);

  if (const std::optional<int> pooled = early_plus_group(samples)) {
    replicate.warn(
        "the fish pile up at one age and almost none are older, so that age is taken as a plus "
        "group");
    replicate.note("plus_group_age", *pooled);
    samples.oldest_class = *pooled;
    const auto pool = [&](std::vector<double>& counts) {
      counts[*pooled] = std::accumulate(counts.begin() + *pooled, counts.end(), 0.0);
      std::fill(counts.begin() + *pooled + 1, counts.end(), 0.0);
    };
    std::ranges::for_each(samples.by_year, pool);
    pool(samples.total);
  }
  return samples;
}

}  // namespace seamark::mp
