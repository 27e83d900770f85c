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

HWY_FLATTEN void exp_each(double* values, int count) {
  in_runs(count,
          [&](auto run) { run.store(exp_of_minus(run.all(0.0) - run.load(values)), values); });
}

HWY_FLATTEN void age(const Ageing& in, int count) {
  const Ageing sex = in;
  const double* shares = sex.arrivals;
  double* numbers = sex.numbers;
  for (int area = 0; area < sex.areas; ++area, shares += sex.areas, numbers += count) {
    const Vitals vitals = sex.vitals[area];
    Vector biomass = zero();
    Vector ssb = zero();
    in_runs(count, [&](auto run) {
      const auto n = combination(run, sex.survivors - 1, shares, sex.areas, count);
      run.store(n, numbers);
      add_products(biomass, n, run.load(vitals.weight));
      add_products(ssb, n, run.load(vitals.eggs));
    });
    sex.census[area] = totals_of(biomass, ssb);
  }
}

template <Detail kDetail>
HWY_INLINE Caught baranov_in(const Exposure& in, int count) {
  Vector removals = zero();
  Vector landings = zero();
  Vector removals_slope = zero();
  Vector landings_slope = zero();
  in_runs(count, [&](auto run) {
    const auto f = least(run.all(in.rate) * run.load(in.pattern), run.all(in.cap));
    const auto z = mul_add(run.all(in.vitals.m), run.load(in.vitals.m_shape), f);
    const auto alive = exp_of_minus(z) * run.load(in.numbers);
    const auto fished = f / z;
    const auto dead = fished * (run.load(in.numbers) - alive);
    if constexpr (kDetail >= Detail::catches) {
      add_products(removals, dead, run.load(in.vitals.weight));
      add_products(landings, dead, run.load(in.landed_weight));
    }
    if constexpr (kDetail >= Detail::slopes) {
      // d deaths / d ln F = deaths (1 - F / Z) + (F / Z) F N exp(-Z), and 0 at the cap.
      const auto slope = where_below(f, run.all(in.cap), mul_add(fished, f * alive - dead, dead));
      add_products(removals_slope, slope, run.load(in.vitals.weight));
      add_products(landings_slope, slope, run.load(in.landed_weight));
    }
    run.store(alive, in.survivors);
    if constexpr (kDetail >= Detail::catches) run.store(dead, in.deaths);
  });
  if constexpr (kDetail == Detail::survivors) return {};
  return totals_of(removals, landings, removals_slope, landings_slope);
}

template <Detail kDetail>
HWY_NOINLINE HWY_FLATTEN Caught baranov_in_each(const Exposure* exposures, int groups,
                                                Caught* caught, int count) {
  Caught sum{};
  for (int g = 0; g < groups; ++g) {
    const Exposure exposure = exposures[g];  // A copy, which the stores cannot change.
    const Caught part = caught[g] = baranov_in<kDetail>(exposure, count);
    sum = {sum.removals + part.removals, sum.landings + part.landings,
           sum.removals_slope + part.removals_slope, sum.landings_slope + part.landings_slope};
  }
  return sum;
}

Caught baranov(const Exposure* exposures, int groups, Detail detail, Caught* caught, int count) {
  return (detail == Detail::survivors ? baranov_in_each<Detail::survivors>
          : detail == Detail::catches
              ? baranov_in_each<Detail::catches>
              : baranov_in_each<Detail::slopes>)(exposures, groups, caught, count);
}

HWY_FLATTEN void combine(const double* columns, const double* factors, int number, double* sum,
                         int count) {
  in_runs(count,
          [&](auto run) { run.store(combination(run, columns, factors, number, count), sum); });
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
    SEAMARK_KERNELS_NAME, dot, exp_each, age, baranov, combine, survive, add_yield};

}  // namespace seamark::om
