// Rules that steer towards the biomass at which smoothed surplus production is greatest. In their
// formulas b and c are the smoothed biomass and catch of the last k years, SP is surplus
// production, and G its slope on b, which is 0 at BMSY.
#include <stdexcept>

#include "common.hpp"
#include "common/inputs.hpp"
#include "smoothed_stock.hpp"

namespace seamark::mp {
namespace {

/// What every smoothed rule is given: its years, its gain, and the bounds of its advice as
/// multiples of the smoothed catch or of FMSY.
struct Steering {
  explicit Steering(const Parameters& given)
      : years(given.integer("years")),
        lambda(given.number("lambda")),
        lowest(given.number("lowest")),
        highest(given.number("highest")) {
    if (highest <= lowest) throw std::invalid_argument("highest must be above lowest");
  }

  static Declaration& declare(Declaration& rule, int years, double lambda) {
    return rule.source(kMaunder2014)
        .needs({SEAMARK_CATCH, SEAMARK_INDEX, SEAMARK_ABUNDANCE})
        .parameter(window(years, SmoothedStock::kFewestYears, SmoothedStock::kMostYears))
        .parameter(amount("lambda", "the response to the gradient of production", lambda))
        .parameter(amount("lowest", "the lowest multiple of the smoothed catch, or of FMSY", 0.5))
        .parameter(amount("highest", "the greatest such multiple", 2));
  }

  /// A missing value stays missing.
  [[nodiscard]] double bounded(double value, double base) const {
    return std::min(std::max(value, lowest * base), highest * base);
  }

  /// Advises TAC = S (1 - lambda g), bounded about c[k], with g from `gradient(Draw&)`. S is the
  /// trend of SP in year k, and is drawn with half its standard error.
  template <class Gradient>
  void advise(const SmoothedStock& stock, Call& call, Advice& advice, Gradient gradient) const {
    const Trend trend = stock.production_by_year();
    const double forecast = trend.predict(years - 1);
    call.note("production", forecast);
    advise_tac(call, advice, [&](Draw& draw) {
      const double production = draw.normal(forecast, trend.prediction_error(years - 1) / 2);
      return bounded(production * (1 - lambda * gradient(draw)), stock.latest_catch());
    });
  }

  int years;
  double lambda;
  double lowest;
  double highest;
};

/// g = G, drawn with half its standard error.
class ObservedGradient {
 public:
  explicit ObservedGradient(const Parameters& given) : steering_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const SmoothedStock stock(data, call, steering_.years);
    if (call.declined()) return;
    const Trend g = stock.production_by_biomass(call);
    if (call.declined()) return;
    steering_.advise(stock, call, advice,
                     [&](Draw& draw) { return draw.normal(g.slope(), g.standard_error() / 2); });
  }

 private:
  Steering steering_;
};

/// g = r (1 - 2 D), the gradient of Schaefer production at depletion D, with the demographic r.
class DepletionGradient {
 public:
  explicit DepletionGradient(const Parameters& given) : steering_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double depletion = data.value(SEAMARK_DEPLETION);
    if (!call.require(depletion > 0.01 && depletion < 0.99,
                      "the current depletion is missing, or not between 0.01 and 0.99")) {
      return;
    }
    const SmoothedStock stock(data, call, steering_.years);
    if (call.declined()) return;
    Inputs inputs(data, call);
    steering_.advise(stock, call, advice, [&](Draw& /*draw*/) {
      const double r = inputs.intrinsic_rate();
      return r * (1 - 2 * inputs.depletion());
    });
  }

 private:
  Steering steering_;
};

/// g = r - 2 beta b[k], with the demographic r and, summing over i = 1..k-1,
///
///   beta = sum(SP[i] / b[i+1] - r) sum(b[i+1]) / sum(b[i+1]^2)
class FittedGradient {
 public:
  explicit FittedGradient(const Parameters& given) : steering_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const SmoothedStock stock(data, call, steering_.years);
    if (call.declined()) return;
    double rates = 0.0;
    double sum = 0.0;
    double squares = 0.0;
    for (int year = 1; year < stock.years(); ++year) {
      rates += stock.production(year - 1) / stock.biomass(year);
      sum += stock.biomass(year);
      squares += stock.biomass(year) * stock.biomass(year);
    }
    Inputs inputs(data, call);
    steering_.advise(stock, call, advice, [&](Draw& /*draw*/) {
      const double r = inputs.intrinsic_rate();
      const double beta = (rates - (stock.years() - 1) * r) * sum / squares;
      return r - 2 * beta * stock.latest_biomass();
    });
  }

 private:
  Steering steering_;
};

/// TAC = b[k] F, with F = FMSY exp(-lambda g) bounded about FMSY = M FMSY/M. g is G, times
/// `cut_gain` if it is positive. As in DLMtool, the first replicate's FMSY sets the bounds of all.
class DynamicF {
 public:
  explicit DynamicF(const Parameters& given)
      : steering_(given), cut_gain_(given.number("cut_gain")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const SmoothedStock stock(data, call, steering_.years);
    if (call.declined()) return;
    const Trend trend = stock.production_by_biomass(call);
    if (call.declined()) return;
    Inputs inputs(data, call);
    double first_fmsy = kMissing;
    advise_tac(call, advice, [&](Draw& draw) {
      const double fmsy = inputs.fmsy();
      if (is_missing(first_fmsy)) first_fmsy = fmsy;
      const double slope = draw.normal(trend.slope(), trend.standard_error() / 2);
      const double g = slope > 0.0 ? cut_gain_ * slope : slope;
      return stock.latest_biomass() *
             steering_.bounded(fmsy * std::exp(-steering_.lambda * g), first_fmsy);
    });
  }

 private:
  Steering steering_;
  double cut_gain_;
};

/// TAC = b[k] FMSY (lowest + (highest - lowest) / (1 + exp(lambda G - u))). u is the logit of
/// where mean(c / b) / FMSY lies between the bounds, or -2 below them and 2 above.
class AdaptiveF {
 public:
  explicit AdaptiveF(const Parameters& given) : steering_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double fmsy = data.value(SEAMARK_M) * data.value(SEAMARK_FMSY_M);
    if (!call.require(fmsy > 0.0, "M or FMSY/M is missing or not positive")) return;
    const SmoothedStock stock(data, call, steering_.years);
    if (call.declined()) return;
    const Trend trend = stock.production_by_biomass(call);
    if (call.declined()) return;

    double rates = 0.0;
    for (int year = 0; year < stock.years(); ++year) {
      rates += stock.catches(year) / stock.biomass(year);
    }
    const double range = steering_.highest - steering_.lowest;
    const double u = bounded_logit((rates / stock.years() / fmsy - steering_.lowest) / range);
    advise_tac(call, advice, [&](Draw& draw) {
      const double g = steering_.lambda * draw.normal(trend.slope(), trend.standard_error());
      return stock.latest_biomass() * fmsy * (steering_.lowest + range / (1 + std::exp(g - u)));
    });
  }

 private:
  static double bounded_logit(double v) {
    if (v < 0.0) return -2;
    return v > 1.0 ? 2 : std::log(v / (1 - v));
  }

  Steering steering_;
};

}  // namespace

void declare_smoothed_rules(Library& library) {
  auto& observed = library.add<ObservedGradient>(
      "Gcontrol", "Takes surplus production, adjusted by its slope on biomass");
  Steering::declare(observed, 10, 2);

  auto& depletion = library.add<DepletionGradient>(
      "Rcontrol", "Takes surplus production, adjusted by a slope from growth rate and depletion");
  needs_intrinsic_rate(Steering::declare(depletion, 10, 2)).needs({SEAMARK_DEPLETION});

  auto& fitted = library.add<FittedGradient>(
      "Rcontrol2",
      "Takes surplus production, adjusted by a slope from growth rate and recent production");
  needs_intrinsic_rate(Steering::declare(fitted, 10, 2));

  auto& dynamic =
      library.add<DynamicF>("DynF", "Fishes at FMSY, adjusted by production's slope on biomass");
  Steering::declare(dynamic, 10, 2)
      .needs({SEAMARK_M, SEAMARK_FMSY_M})
      .parameter(amount("cut_gain", "how much more a positive slope counts", 3));

  auto& adaptive =
      library.add<AdaptiveF>("Fadapt", "Moves the recent F by production's slope on biomass");
  Steering::declare(adaptive, 7, 1).needs({SEAMARK_M, SEAMARK_FMSY_M});
}

}  // namespace seamark::mp
