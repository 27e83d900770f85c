#include "om/kernels.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "core/random.hpp"
#include "om/ages.hpp"

using seamark::om::AgeRows;
using seamark::om::kernels;
using seamark::om::padded;

namespace {

AgeRows random_rows(seamark::Random& random, int rows, int ages) {
  AgeRows values(rows, ages);
  for (int row = 0; row < rows; ++row) {
    for (int a = 0; a < ages; ++a) values[row][a] = random.uniform();
  }
  return values;
}

Approx nearly(double value) { return Approx(value).epsilon(1e-12).margin(1e-14); }

}  // namespace

TEST_CASE("the kernels' exponential matches the C library's, at every length of array") {
  seamark::Random random(seamark::StreamKey(5));
  double worst = 0.0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<double> x(padded(4 + 4 * (trial % 19)));
    for (double& value : x) value = -699.0 * std::pow(random.uniform(), 6);
    std::vector<double> ours = x;
    kernels().exp(ours.data(), static_cast<int>(x.size()));
    for (std::size_t i = 0; i < x.size(); ++i)
      worst = std::max(worst, std::abs(ours[i] / std::exp(x[i]) - 1.0));
  }
  CHECK(worst < 2e-15);
  std::vector<double> ends{0.0, -701.0, -1e100, -HUGE_VAL};
  std::vector<double> expected{1.0, 0.0, 0.0, 0.0};
  ends.resize(padded(4), 0.0);
  expected.resize(padded(4), 1.0);
  kernels().exp(ends.data(), padded(4));
  CHECK(ends == expected);
}

TEST_CASE("survivors age and move as a plain loop has them do, for any number of ages") {
  const int ages = GENERATE(range(2, 44));
  const int areas = GENERATE(1, 2, 3);
  const double plus_group = GENERATE(0.0, 1.0);
  seamark::Random random(seamark::StreamKey(6).with(ages));
  const AgeRows survivors = random_rows(random, areas, ages);
  const AgeRows sizes = random_rows(random, 2, ages);
  const AgeRows arrivals = random_rows(random, 1, areas * areas);
  AgeRows masks(2, ages);
  std::fill(masks[0] + 1, masks[0] + ages, 1.0);
  masks[1][ages - 1] = plus_group;
  const std::vector<seamark::om::Vitals> vitals(areas, {sizes[0], sizes[1]});
  std::vector<seamark::om::Census> census(areas);
  AgeRows numbers(areas, ages);
  kernels().age({survivors[0], arrivals[0], masks[0], masks[1], vitals.data(), numbers[0],
                 census.data(), areas},
                numbers.count());
  for (int to = 0; to < areas; ++to) {
    std::vector<double> expected(numbers.count());
    for (int from = 0; from < areas; ++from) {
      const double share = arrivals[0][to * areas + from];
      for (int a = 1; a < ages; ++a) expected[a] += share * survivors[from][a - 1];
      expected[ages - 1] += plus_group * share * survivors[from][ages - 1];
    }
    CHECK(std::equal(expected.begin(), expected.end(), numbers[to],
                     [](double wanted, double got) { return got == nearly(wanted); }));
    const auto sum_of = [&](const double* values) {
      return std::inner_product(expected.begin(), expected.end(), values, 0.0);
    };
    CHECK(census[to].biomass == nearly(sum_of(sizes[0])));
    CHECK(census[to].ssb == nearly(sum_of(sizes[1])));
  }
}

TEST_CASE("catches follow Baranov's equation, with the same survivors at every level of detail") {
  using seamark::om::Detail;
  constexpr double kM = 0.3;
  constexpr double kRate = 1.5;
  constexpr double kCap = 1.2;
  const int ages = GENERATE(range(2, 44));
  seamark::Random random(seamark::StreamKey(7).with(ages));
  const AgeRows given = random_rows(random, 4, ages);  // Numbers, pattern and two weights.
  const std::vector<double> m_shape(given.count(), 1.0);
  AgeRows survivors(3, ages);
  AgeRows deaths(1, ages);
  const auto fish = [&](Detail detail) {
    const seamark::om::Exposure exposure{.vitals = {nullptr, nullptr, m_shape.data(), kM},
                                         .numbers = given[0],
                                         .pattern = given[1],
                                         .weight = given[2],
                                         .landed_weight = given[3],
                                         .survivors = survivors[static_cast<int>(detail)],
                                         .deaths = deaths[0],
                                         .rate = kRate,
                                         .cap = kCap};
    seamark::om::Caught caught{};
    return kernels().baranov(detail)(&exposure, 1, &caught, given.count());
  };
  const auto weight_caught = [&](double rate, const double* weight) {
    double sum = 0.0;
    for (int a = 0; a < ages; ++a) {
      const double f = std::min(kCap, rate * given[1][a]);
      sum -= weight[a] * given[0][a] * f / (f + kM) * std::expm1(-f - kM);
    }
    return sum;
  };
  const auto slope = [&](const double* weight) {
    constexpr double kStep = 1e-6;
    const double rise = weight_caught(kRate * std::exp(kStep), weight) -
                        weight_caught(kRate * std::exp(-kStep), weight);
    return Approx(rise / (2.0 * kStep)).margin(1e-7);
  };
  fish(Detail::survivors);
  const seamark::om::Caught plain = fish(Detail::catches);
  const seamark::om::Caught full = fish(Detail::slopes);
  CHECK(plain.removals == nearly(weight_caught(kRate, given[2])));
  CHECK(plain.landings == nearly(weight_caught(kRate, given[3])));
  CHECK(full.removals == plain.removals);
  CHECK(full.landings == plain.landings);
  CHECK(full.removals_slope == slope(given[2]));
  CHECK(full.landings_slope == slope(given[3]));
  for (int a = 0; a < ages; ++a) {
    const double z = kM + std::min(kCap, kRate * given[1][a]);
    CHECK(survivors[0][a] == nearly(given[0][a] * std::exp(-z)));
    CHECK((survivors[1][a] == survivors[0][a] && survivors[2][a] == survivors[0][a]));
  }
}

TEST_CASE("a tally puts each ticket in the cell that a search finds") {
  using seamark::om::Lottery;
  const int cells = GENERATE(1, 3, 8, 17, 33, 49, 100, Lottery::kMostCells);
  seamark::Random random(seamark::StreamKey(8).with(cells));
  std::vector<double> sums(padded(cells));
  for (int cell = 0; cell < cells; ++cell) sums[cell] = cell % 3 == 1 ? 0.0 : random.uniform();
  if (cells > 3) sums[0] = sums[cells - 1] = 0.0;
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  std::vector<std::int32_t> tickets(301);
  random.whole_numbers(tickets, Lottery::kTicketBits);
  tickets.front() = 0;
  tickets.back() = (1 << Lottery::kTicketBits) - 1;
  std::vector<double> expected(sums.size());
  for (const std::int32_t ticket : tickets) {
    const double place = std::ldexp(ticket + 0.5, -Lottery::kTicketBits) * sums.back();
    expected[std::upper_bound(sums.begin(), sums.end(), place) - sums.begin()] += 1.0;
  }
  std::vector<double> counts(sums.size(), -1.0);
  kernels().tally({sums.data(), tickets.data(), 301}, counts.data(), padded(cells));
  CHECK(counts == expected);
}

TEST_CASE("the fleets' parts of the deaths are those of a plain loop, and add up to the whole") {
  const int ages = GENERATE(range(2, 44));
  const int fleets = GENERATE(0, 1, 2, 15);
  seamark::Random random(seamark::StreamKey(9).with(ages));
  AgeRows dead = random_rows(random, fleets, ages);
  const AgeRows given = random_rows(random, 3, ages);  // All fleets' deaths, and two weights.
  const int count = given.count();
  std::vector<const double*> rows;
  std::vector<double> rates;
  std::vector<double> expected(count);
  for (int fleet = 0; fleet < fleets; ++fleet) {
    dead[fleet][0] = 0.0;
    rows.push_back(dead[fleet]);
    rates.push_back(random.uniform());
    for (int a = 0; a < ages; ++a) expected[a] += rates.back() * dead[fleet][a];
  }
  std::vector<double> pattern(count, -1.0);
  CHECK(kernels().combine_rows(rows.data(), rates.data(), fleets, pattern.data(), count) ==
        nearly(*std::ranges::max_element(expected)));
  CHECK(std::ranges::equal(expected, pattern,
                           [](double wanted, double got) { return got == nearly(wanted); }));

  std::vector<double> per_rate(given[0], given[0] + count);
  kernels().divide(per_rate.data(), pattern.data(), count);
  std::vector<double> total(count);
  for (int fleet = 0; fleet < fleets; ++fleet) {
    std::vector<double> deaths(count, -1.0);
    const seamark::om::Caught caught = kernels().share_out(
        {rates[fleet], dead[fleet], per_rate.data(), given[1], given[2], deaths.data()}, count);
    const auto weighed_by = [&](const double* weight) {
      return nearly(std::inner_product(deaths.begin(), deaths.end(), weight, 0.0));
    };
    CHECK(caught.removals == weighed_by(given[1]));
    CHECK(caught.landings == weighed_by(given[2]));
    CHECK(deaths[1] == nearly(given[0][1] * rates[fleet] * dead[fleet][1] / expected[1]));
    for (int a = 0; a < count; ++a) total[a] += deaths[a];
  }
  CHECK(per_rate[0] == 0.0);
  for (int a = 1; a < count && fleets > 0; ++a) CHECK(total[a] == nearly(given[0][a]));
}
