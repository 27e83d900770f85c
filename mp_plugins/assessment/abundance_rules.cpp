// TAC = F x abundance. Any of the fishing rates goes with any source of abundance.
#include <algorithm>

#include "abundance.hpp"
#include "assess/per_recruit/per_recruit.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

/// F = M FMSY/M.
struct RatioRate {
  static void declare(Declaration& rule) {
    rule.source("Gulland (1971)").needs({SEAMARK_M, SEAMARK_FMSY_M});
  }
  static double f(Replicate& replicate) { return replicate.inputs.fmsy(); }
};

/// F = 0.6 K / (0.67 - LFC / Linf). Draws of LFC have a CV of 0.2, whatever is stated.
struct GrowthRate {
  static void declare(Declaration& rule) {
    rule.source("Beddington and Kirkwood (2005)").needs({SEAMARK_K, SEAMARK_LINF, SEAMARK_LFC});
  }
  static double f(Replicate& replicate) {
    do {
      const assess::Growth growth = replicate.inputs.growth();
      const double first = replicate.draw.lognormal(replicate.data.value(SEAMARK_LFC), 0.2);
      const double room = 0.67 - first / growth.linf;
      if (!(room <= 0.0)) return 0.6 * growth.k / room;
    } while (replicate.may_redraw());
    throw FitFailure("the length at first capture is not below 0.67 Linf");
  }
};

/// F = F0.1.
struct YieldRate {
  static void declare(Declaration& rule) {
    needs_growth(rule)
        .source("Beverton and Holt (1954)")
        .needs({SEAMARK_M, SEAMARK_LFS, SEAMARK_MAX_AGE});
  }
  static double f(Replicate& replicate) {
    Inputs& inputs = replicate.inputs;
    const assess::Growth growth = inputs.growth();
    const double m = inputs.value(SEAMARK_M);
    const double f01 = assess::f01(growth, m, inputs.value(SEAMARK_LFS), inputs.max_age());
    if (f01 > 2.98)
      replicate.warn("F0.1 is above the range searched, so the upper bound of 3 per year is used");
    return f01;
  }
};

/// F = r / 2.
struct DemographicRate {
  static void declare(Declaration& rule) {
    needs_intrinsic_rate(rule).source("McAllister et al. (2001)");
  }
  static double f(Replicate& replicate) { return replicate.inputs.intrinsic_rate() / 2; }
};

struct NoCut {
  explicit NoCut(const Parameters& /*given*/) {}
  static void declare(Declaration& /*rule*/) {}
  double operator()(Replicate& /*replicate*/) const { return 1.0; }
};

struct RampCut {
  explicit RampCut(const Parameters& given) : ramp(given) {}
  static void declare(Declaration& rule) {
    Ramp::declare(rule, 0.1, 0.4).needs({SEAMARK_DEPLETION});
  }
  double operator()(Replicate& replicate) const { return ramp(replicate.inputs.depletion()); }
  Ramp ramp;
};

/// x (2 - x), where x = min(D / trigger, 1). With a trigger of 0.5 this is 4 D (1 - D).
struct ParabolicCut {
  explicit ParabolicCut(const Parameters& given) : trigger(given.number("trigger")) {}
  static void declare(Declaration& rule) {
    rule.needs({SEAMARK_DEPLETION})
        .parameter(Parameter("trigger", "the depletion below which the TAC is cut")
                       .within(0, 1)
                       .fallback(0.5));
  }
  double operator()(Replicate& replicate) const {
    const double x = std::min(replicate.inputs.depletion() / trigger, 1.0);
    return x * (2 - x);
  }
  double trigger;
};

template <class Rate, class Abundance, class Cut>
class RateTimesAbundance {
 public:
  explicit RateTimesAbundance(const Parameters& given)
      : multiple_(given.number("multiple")), abundance_(given), cut_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    advise_fitted(data, call, advice, [&](Replicate& replicate) {
      const double f = replicate.note("F", multiple_ * Rate::f(replicate));
      const double abundance = replicate.note("abundance", abundance_(replicate));
      return f * abundance * cut_(replicate);
    });
  }

 private:
  double multiple_;
  Abundance abundance_;
  Cut cut_;
};

template <class Rate, class Abundance, class Cut = NoCut, class... Options>
void add_product(Library& library, const char* name, const char* summary, Options... options) {
  Declaration& rule = library.add<RateTimesAbundance<Rate, Abundance, Cut>>(name, summary);
  rule.parameter(Parameter("multiple", "of the fishing rate").at_least(0).fallback(1));
  Rate::declare(rule);
  Abundance::declare(rule, options...);
  Cut::declare(rule);
}

}  // namespace

void declare_abundance_rules(Library& library) {
  using Stated = StatedAbundance;
  using Ages = CatchCurveAbundance;
  using Lengths = MeanLengthAbundance;
  add_product<RatioRate, Stated>(
      library, "Fratio",
      "Fishes at a set multiple of natural mortality, given an estimate of abundance");
  add_product<RatioRate, Stated, RampCut>(
      library, "Fratio4010",
      "Fishes at a set multiple of natural mortality, cut by the 40-10 rule");
  add_product<RatioRate, Stated, ParabolicCut>(
      library, "DepF",
      "Fishes at a set multiple of natural mortality, and less below half the unfished stock");
  add_product<RatioRate, Ages>(
      library, "Fratio_CC",
      "Fishes at a set multiple of natural mortality, with abundance from a catch curve",
      Catch::kMean);
  add_product<RatioRate, Lengths>(
      library, "Fratio_ML",
      "Fishes at a set multiple of natural mortality, with abundance from mean length");
  add_product<GrowthRate, Stated>(
      library, "BK", "Fishes at a rate found from growth, given an estimate of abundance");
  add_product<GrowthRate, Ages>(
      library, "BK_CC", "Fishes at a rate found from growth, with abundance from a catch curve",
      Catch::kLast);
  add_product<GrowthRate, Lengths>(
      library, "BK_ML", "Fishes at a rate found from growth, with abundance from mean length");
  add_product<YieldRate, Stated>(
      library, "YPR",
      "Fishes at F0.1, found from yield per recruit, given an estimate of abundance");
  add_product<YieldRate, Ages>(
      library, "YPR_CC",
      "Fishes at F0.1, found from yield per recruit, with abundance from a catch curve",
      Catch::kMean);
  add_product<YieldRate, Lengths>(
      library, "YPR_ML",
      "Fishes at F0.1, found from yield per recruit, with abundance from mean length");
  add_product<DemographicRate, Stated>(
      library, "Fdem",
      "Fishes at half the stock's intrinsic rate of growth, given an estimate of abundance");
  add_product<DemographicRate, Ages>(
      library, "Fdem_CC",
      "Fishes at half the stock's intrinsic rate of growth, with abundance from a catch curve",
      Catch::kLast);
  add_product<DemographicRate, Lengths>(
      library, "Fdem_ML",
      "Fishes at half the stock's intrinsic rate of growth, with abundance from mean length");
}

}  // namespace seamark::mp
