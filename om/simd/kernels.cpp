// The kernels of om/kernels.hpp for one instruction set, named by SEAMARK_KERNELS. Nothing here
// may use an inline function of another header: the linker could pick this copy of it for a
// processor that cannot run it.
#include "om/kernels.hpp"

#include "om/simd/vectors.hpp"

namespace seamark::om {
namespace {

HWY_FLATTEN double dot(const double* a, const double* b, int count) {
  Vector sum = zero();
  in_runs(count, [&](auto run) { add_products(sum, run.load(a), run.load(b)); });
  return total(sum);
}

HWY_FLATTEN void add_each_product(const double* a, const double* b, double* sum, int count) {
  in_runs(count,
          [&](auto run) { run.store(mul_add(run.load(a), run.load(b), run.load(sum)), sum); });
}

HWY_FLATTEN void exp_each(double* values, int count) {
  in_runs(count,
          [&](auto run) { run.store(exp_of_minus(run.all(0.0) - run.load(values)), values); });
}

template <class Runs>
HWY_INLINE void age_in(Runs runs, const Ageing& sex, int areas) {
  for (int area = 0; area < areas; ++area) {
    const Vitals vitals = sex.vitals[area];
    Vector biomass = zero();
    Vector ssb = zero();
    Vector younger = zero();
    runs([&](auto run) {
      const auto arrived =
          combination(run, sex.survivors, sex.arrivals + area * areas, areas, runs.count);
      const auto n = mul_add(run.load(sex.reached), shifted_up(arrived, younger),
                             run.load(sex.held) * arrived);
      run.store(n, sex.numbers + area * runs.count);
      add_products(biomass, n, run.load(vitals.weight));
      add_products(ssb, n, run.load(vitals.eggs));
    });
    sex.census[area] = totals_of(biomass, ssb);
  }
}

HWY_FLATTEN void age(const Ageing& in, int count) {
  const Ageing sex = in;  // A copy, which the stores cannot change.
  if (sex.areas != 2) return age_in(AnyRuns{count}, sex, sex.areas);
  with_runs(count, [&](auto runs) { age_in(runs, sex, 2); });
}

template <Detail kDetail, class Runs>
HWY_INLINE Caught baranov_in(Runs runs, const Exposure& in) {
  Vector removals = zero();
  Vector landings = zero();
  Vector removals_slope = zero();
  Vector landings_slope = zero();
  runs([&](auto run) {
    const auto f = least(run.all(in.rate) * run.load(in.pattern), run.all(in.cap));
    const auto z = mul_add(run.all(in.vitals.m), run.load(in.vitals.m_shape), f);
    const auto alive = exp_of_minus(z) * run.load(in.numbers);
    const auto fished = f / z;
    const auto dead = fished * (run.load(in.numbers) - alive);
    if constexpr (kDetail >= Detail::catches) {
      add_products(removals, dead, run.load(in.weight));
      add_products(landings, dead, run.load(in.landed_weight));
    }
    if constexpr (kDetail >= Detail::slopes) {
      // d deaths / d ln F = deaths (1 - F / Z) + (F / Z) F N exp(-Z), and 0 at the cap.
      const auto slope = where_below(f, run.all(in.cap), mul_add(fished, f * alive - dead, dead));
      add_products(removals_slope, slope, run.load(in.weight));
      add_products(landings_slope, slope, run.load(in.landed_weight));
    }
    run.store(alive, in.survivors);
    if constexpr (kDetail >= Detail::catches) run.store(dead, in.deaths);
  });
  if constexpr (kDetail == Detail::survivors) return {};
  return totals_of(removals, landings, removals_slope, landings_slope);
}

template <Detail kDetail>
HWY_FLATTEN Caught baranov(const Exposure* exposures, int groups, Caught* caught, int count) {
  return with_runs(count, [&](auto runs) {
    Caught sum{};
    for (int g = 0; g < groups; ++g) {
      const Exposure exposure = exposures[g];  // A copy, which the stores cannot change.
      const Caught part = caught[g] = baranov_in<kDetail>(runs, exposure);
      sum = {sum.removals + part.removals, sum.landings + part.landings,
             sum.removals_slope + part.removals_slope, sum.landings_slope + part.landings_slope};
    }
    return sum;
  });
}

/// For N vectors of cells, the number of tickets below the end of each.
template <int N, class Tag>
HWY_INLINE void count_below(Tag tag, const Lottery& lottery, const std::int32_t* ends,
                            std::int32_t* below) {
  constexpr int kEach = static_cast<int>(hn::MaxLanes(Tag()));
  hn::Vec<Tag> end[N];    // NOLINT(modernize-avoid-c-arrays)
  hn::Vec<Tag> found[N];  // NOLINT(modernize-avoid-c-arrays)
#pragma GCC unroll 4
  for (int i = 0; i < N; ++i) {
    end[i] = hn::LoadU(tag, ends + i * kEach);
    found[i] = hn::Zero(tag);
  }
  for (int trial = 0; trial < lottery.trials; ++trial) {
    const auto ticket = hn::Set(tag, lottery.tickets[trial]);
#pragma GCC unroll 4
    for (int i = 0; i < N; ++i) {
      const auto is_below = ticket < end[i];
      found[i] = kWidth == 8 ? hn::IfThenElse(is_below, found[i] + hn::Set(tag, 1), found[i])
                             : found[i] - hn::VecFromMask(tag, is_below);
    }
  }
#pragma GCC unroll 4
  for (int i = 0; i < N; ++i) hn::StoreU(found[i], tag, below + i * kEach);
}

HWY_FLATTEN void tally(const Lottery& lottery, double* counts, int count) {
  const hn::CappedTag<std::int32_t, 2 * kWidth> tag;
  constexpr int kEach = static_cast<int>(hn::MaxLanes(decltype(tag)()));
  constexpr int kRoom = Lottery::kMostCells + 3 * kEach;
  std::int32_t ends[kRoom];       // NOLINT(modernize-avoid-c-arrays): the first ticket beyond each.
  std::int32_t below[kRoom + 1];  // NOLINT(modernize-avoid-c-arrays)
  const double scale = (1 << Lottery::kTicketBits) / lottery.running_sums[count - 1];
#pragma omp simd
  for (int cell = 0; cell < count; ++cell) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround is a call.
    ends[cell] = static_cast<std::int32_t>(lottery.running_sums[cell] * scale + 0.5);
  }
  for (int i = 0; i < 3; ++i) hn::StoreU(hn::Zero(tag), tag, ends + count + i * kEach);
  below[0] = 0;
  for (int first = 0; first < count; first += 3 * kEach) {
    if (count - first > 2 * kEach) {
      count_below<3>(tag, lottery, ends + first, below + 1 + first);
    } else {
      count_below<2>(tag, lottery, ends + first, below + 1 + first);
    }
  }
#pragma omp simd
  for (int cell = 0; cell < count; ++cell) counts[cell] = below[cell + 1] - below[cell];
}

HWY_FLATTEN void combine(const double* columns, const double* factors, int number, double* sum,
                         int count) {
  in_runs(count,
          [&](auto run) { run.store(combination(run, columns, factors, number, count), sum); });
}

HWY_FLATTEN double combine_rows(const double* const* rows, const double* factors, int number,
                                double* sum, int count) {
  Vector most = zero();
  in_runs(count, [&](auto run) {
    auto all = run.all(0.0);
    for (int i = 0; i < number; ++i) all = mul_add(run.all(factors[i]), run.load(rows[i]), all);
    run.store(all, sum);
    for (const Vector& each : all.at) most = hn::Max(most, each);
  });
  return hn::GetLane(hn::MaxOfLanes(kTag, most));
}

HWY_FLATTEN void divide(double* values, const double* divisors, int count) {
  in_runs(count, [&](auto run) {
    const auto by = run.load(divisors);
    run.store(where_below(run.all(0.0), by, run.load(values) / by), values);
  });
}

HWY_FLATTEN Caught share_out(const FleetPart& in, int count) {
  const FleetPart part = in;  // A copy, which the stores cannot change.
  Vector removals = zero();
  Vector landings = zero();
  in_runs(count, [&](auto run) {
    const auto deaths = run.all(part.rate) * run.load(part.dead) * run.load(part.per_rate);
    add_products(removals, deaths, run.load(part.weight));
    add_products(landings, deaths, run.load(part.landed_weight));
    run.store(deaths, part.deaths);
  });
  return totals_of(removals, landings, zero(), zero());
}

HWY_FLATTEN CohortSums survive(const Cohort& in, double* survival, int count) {
  Vector eggs = zero();
  Vector loss = zero();
  in_runs(count, [&](auto run) {
    const auto before = run.load(in.pattern_before);
    const auto l =
        exp_of_minus(mul_add(run.all(in.f), before, run.all(in.m) * run.load(in.m_before)));
    add_products(eggs, l, run.load(in.eggs));
    add_products(loss, l, run.load(in.eggs) * before);
    run.store(l, survival);
  });
  const auto [spawned, lost] = totals_of(eggs, loss);
  return {spawned, -lost, 0.0, 0.0};
}

HWY_FLATTEN void add_yield(const Cohort& in, const double* survival, CohortSums& sums, int count) {
  Vector yield = zero();
  Vector slope = zero();
  in_runs(count, [&](auto run) {
    const auto v = run.load(in.pattern);
    const auto per_f = v / mul_add(run.all(in.f), v, run.all(in.m) * run.load(in.m_shape));
    const auto fished = run.all(in.f) * per_f;
    const auto next = run.load(survival + 1);
    const auto dying = run.load(survival) - next;
    const auto dying_slope = v * next - run.load(in.pattern_before) * dying;
    add_products(yield, run.load(in.weight), fished * dying);
    add_products(slope, run.load(in.weight),
                 mul_add(fished, dying_slope, (per_f - per_f * fished) * dying));
  });
  const auto [caught, rise] = totals_of(yield, slope);
  sums.yield += caught;
  sums.yield_slope += rise;
}

}  // namespace

extern const Kernels SEAMARK_KERNELS;
const Kernels SEAMARK_KERNELS{
    .name = SEAMARK_KERNELS_NAME,
    .lanes = kLanes,
    .dot = dot,
    .add_products = add_each_product,
    .exp = exp_each,
    .age = age,
    .baranov_by_detail = {baranov<Detail::survivors>, baranov<Detail::catches>,
                          baranov<Detail::slopes>},
    .tally = tally,
    .combine = combine,
    .survive = survive,
    .add_yield = add_yield,
    .combine_rows = combine_rows,
    .divide = divide,
    .share_out = share_out};

}  // namespace seamark::om
