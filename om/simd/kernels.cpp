// The kernels of om/kernels.hpp for one instruction set, named by SEAMARK_KERNELS. Nothing here
// may use an inline function of another header: the linker could pick this copy of it for a
// processor that cannot run it.
#include "om/kernels.hpp"

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

namespace seamark::om {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, 4> kTag;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(kTag));
using Vector = hn::Vec<decltype(kTag)>;

Vector load(const double* values) { return hn::LoadU(kTag, values); }
Vector all(double value) { return hn::Set(kTag, value); }
double total(Vector sums) { return hn::GetLane(hn::SumOfLanes(kTag, sums)); }

double dot(const double* a, const double* b, int count) {
  Vector sum = all(0.0);
  for (int i = 0; i < count; i += kWidth) sum = hn::MulAdd(load(a + i), load(b + i), sum);
  return total(sum);
}

void exp_each(double* values, int count) {
  for (int i = 0; i < count; i += kWidth) {
    hn::StoreU(hn::Exp(kTag, load(values + i)), kTag, values + i);
  }
}

Census gather(const double* survivors, const double* shares, int sources, const double* weight,
              const double* eggs, double* numbers, int count) {
  Vector biomass = all(0.0);
  Vector ssb = all(0.0);
  for (int a = 0; a < count; a += kWidth) {
    Vector n = all(0.0);
    const double* from = survivors + a - 1;
    for (int source = 0; source < sources; ++source, from += count) {
      n = hn::MulAdd(all(shares[source]), load(from), n);
    }
    hn::StoreU(n, kTag, numbers + a);
    biomass = hn::MulAdd(n, load(weight + a), biomass);
    ssb = hn::MulAdd(n, load(eggs + a), ssb);
  }
  return {total(biomass), total(ssb)};
}

Caught baranov(const Exposure& exposure, double* survivors, double* deaths, int count) {
  const Exposure in = exposure;
  Vector removals = all(0.0);
  Vector landings = all(0.0);
  Vector removals_slope = all(0.0);
  Vector landings_slope = all(0.0);
  for (int a = 0; a < count; a += kWidth) {
    const Vector wanted = all(in.rate) * load(in.pattern + a);
    const Vector f = hn::Min(wanted, all(in.cap));
    const Vector z = hn::MulAdd(all(in.m), load(in.m_shape + a), f);
    const Vector fished = f / z;
    const Vector n = load(in.numbers + a);
    const Vector alive = n * hn::Exp(kTag, hn::Neg(z));
    const Vector dead = fished * (n - alive);
    // d deaths / d ln F = deaths (1 - F / Z) + (F / Z) F N exp(-Z), and 0 at the cap.
    const Vector slope = hn::IfThenElseZero(wanted < all(in.cap),
                                            hn::MulAdd(fished, hn::MulSub(f, alive, dead), dead));
    hn::StoreU(alive, kTag, survivors + a);
    hn::StoreU(dead, kTag, deaths + a);
    removals = hn::MulAdd(dead, load(in.weight + a), removals);
    landings = hn::MulAdd(dead, load(in.landed_weight + a), landings);
    removals_slope = hn::MulAdd(slope, load(in.weight + a), removals_slope);
    landings_slope = hn::MulAdd(slope, load(in.landed_weight + a), landings_slope);
  }
  return {total(removals), total(landings), total(removals_slope), total(landings_slope)};
}

CohortSums survive(const Cohort& cohort, double* survival, int count) {
  const Cohort in = cohort;
  Vector eggs = all(0.0);
  Vector slope = all(0.0);
  for (int a = 0; a < count; a += kWidth) {
    const Vector before = load(in.pattern_before + a);
    const Vector l =
        hn::Exp(kTag, hn::MulAdd(all(-in.f), before, all(-in.m) * load(in.m_before + a)));
    hn::StoreU(l, kTag, survival + a);
    const Vector laid = l * load(in.eggs + a);
    eggs = eggs + laid;
    slope = hn::NegMulAdd(laid, before, slope);
  }
  return {total(eggs), total(slope), 0.0, 0.0};
}

void add_yield(const Cohort& cohort, const double* survival, CohortSums& sums, int count) {
  const Cohort in = cohort;
  Vector yield = all(0.0);
  Vector slope = all(0.0);
  for (int a = 0; a < count; a += kWidth) {
    const Vector v = load(in.pattern + a);
    const Vector per_f = v / hn::MulAdd(all(in.f), v, all(in.m) * load(in.m_shape + a));
    const Vector fished = all(in.f) * per_f;
    const Vector next = load(survival + a + 1);
    const Vector dying = load(survival + a) - next;
    const Vector dying_slope = hn::NegMulAdd(load(in.pattern_before + a), dying, v * next);
    const Vector weight = load(in.weight + a);
    yield = hn::MulAdd(weight, fished * dying, yield);
    slope = hn::MulAdd(weight,
                       hn::MulAdd(fished, dying_slope, hn::NegMulAdd(per_f, fished, per_f) * dying),
                       slope);
  }
  sums.yield += total(yield);
  sums.yield_slope += total(slope);
}

}  // namespace

extern const Kernels SEAMARK_KERNELS;
const Kernels SEAMARK_KERNELS{
    SEAMARK_KERNELS_NAME, dot, exp_each, gather, baranov, survive, add_yield};

}  // namespace seamark::om
