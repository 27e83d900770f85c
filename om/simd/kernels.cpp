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
  in_runs(count, [&](auto run) { run.store(exp_of(run.load(values)), values); });
}

HWY_FLATTEN Census gather(const double* survivors, const double* shares, int sources,
                          const double* weight, const double* eggs, double* numbers, int count) {
  Vector biomass = zero();
  Vector ssb = zero();
  in_runs(count, [&](auto run) {
    const double* from = survivors - 1;
    auto n = run.all(shares[0]) * run.load(from);
    for (int source = 1; source < sources; ++source) {
      from += count;
      n = mul_add(run.all(shares[source]), run.load(from), n);
    }
    run.store(n, numbers);
    add_products(biomass, n, run.load(weight));
    add_products(ssb, n, run.load(eggs));
  });
  return {total(biomass), total(ssb)};
}

HWY_FLATTEN Caught baranov(const Exposure& in, double* survivors, double* deaths, int count) {
  Vector removals = zero();
  Vector landings = zero();
  Vector removals_slope = zero();
  Vector landings_slope = zero();
  in_runs(count, [&](auto run) {
    const auto f = least(run.all(in.rate) * run.load(in.pattern), run.all(in.cap));
    const auto minus_z = run.all(-in.m) * run.load(in.m_shape) - f;
    const auto alive = exp_of(minus_z) * run.load(in.numbers);
    const auto minus_fished = f / minus_z;
    const auto dead = minus_fished * (alive - run.load(in.numbers));
    // d deaths / d ln F = deaths (1 - F / Z) + (F / Z) F N exp(-Z), and 0 at the cap.
    const auto slope =
        where_below(f, run.all(in.cap), mul_add(minus_fished, dead - f * alive, dead));
    add_products(removals, dead, run.load(in.weight));
    add_products(landings, dead, run.load(in.landed_weight));
    add_products(removals_slope, slope, run.load(in.weight));
    add_products(landings_slope, slope, run.load(in.landed_weight));
    run.store(alive, survivors);
    run.store(dead, deaths);
  });
  return totals_of(removals, landings, removals_slope, landings_slope);
}

HWY_FLATTEN CohortSums survive(const Cohort& in, double* survival, int count) {
  Vector eggs = zero();
  Vector loss = zero();
  in_runs(count, [&](auto run) {
    const auto before = run.load(in.pattern_before);
    const auto l = exp_of(mul_add(run.all(-in.f), before, run.all(-in.m) * run.load(in.m_before)));
    add_products(eggs, l, run.load(in.eggs));
    add_products(loss, l, run.load(in.eggs) * before);
    run.store(l, survival);
  });
  return {total(eggs), -total(loss), 0.0, 0.0};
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
  sums.yield += total(yield);
  sums.yield_slope += total(slope);
}

}  // namespace

extern const Kernels SEAMARK_KERNELS;
const Kernels SEAMARK_KERNELS{
    SEAMARK_KERNELS_NAME, dot, exp_each, gather, baranov, survive, add_yield};

}  // namespace seamark::om
