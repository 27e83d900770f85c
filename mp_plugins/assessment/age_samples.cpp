#include "age_samples.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>

namespace seamark::mp {
namespace {

/// What one fish counts for in samples that may have been scaled up: the least step between counts.
double count_of_one_fish(const AgeSamples& samples) {
  double least = kInfinity;
  for (std::vector<double> counts : samples.by_year) {
    std::ranges::sort(counts);
    for (std::size_t i = 1; i < counts.size(); ++i) {
      if (counts[i] > counts[i - 1]) least = std::min(least, counts[i] - counts[i - 1]);
    }
  }
  return least;
}

/// Whether the oldest occupied age has a quarter more fish than the catch curve of the younger ages
/// predicts, and chance cannot explain that: there are too many for the next age to have none, or
/// the curve is all but exact.
bool is_piled_up(const AgeSamples& samples, int age) {
  const Trend curve = age_catch_curve(samples.total, age);
  const double excess = std::log(samples.total[age]) - curve.predict(age);
  if (curve.points() < 3 || excess < std::log(1.25)) return false;
  const double fish = samples.total[age] / std::max(count_of_one_fish(samples), 1.0);
  return fish >= 20 || (curve.points() > 4 && excess > 50 * curve.prediction_error(age));
}

}  // namespace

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

  int occupied = ages - 1;
  while (occupied > 0 && samples.total[occupied] == 0.0) --occupied;
  if (occupied < ages - 1 && is_piled_up(samples, occupied)) {
    replicate.warn("the fish pile up at the oldest age sampled, which is taken as a plus group");
    replicate.note("plus_group_age", occupied);
    samples.oldest_class = occupied;
  }
  return samples;
}

}  // namespace seamark::mp
