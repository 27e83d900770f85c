// Depletion-corrected average catch. With depletion d and h historical years,
//
//   Q = mean catch x duration / (h + (1 - d) / (BMSY/B0 x M x FMSY/M))
#include <algorithm>

#include "replicate.hpp"

namespace seamark::mp {
namespace {

/// The change in the stock over the catches' duration, kept within 0..1.
struct DurationDepletion {
  explicit DurationDepletion(const Parameters& /*given*/) {}
  static Declaration& declare(Declaration& rule) {
    return rule.needs({SEAMARK_DEPLETION_OVER_DURATION});
  }
  double operator()(Replicate& replicate) const {
    return std::clamp(replicate.inputs.value(SEAMARK_DEPLETION_OVER_DURATION), 0.0, 1.0);
  }
};

template <class Depletion>
class Dcac {
 public:
  explicit Dcac(const Parameters& given)
      : depletion_(given),
        ramp_(given),
        holds_(given.integer("hold") == 1),
        scales_up_(given.integer("scale_up") == 1),
        scales_down_(given.integer("scale_down") == 1) {}

  static Declaration& add(Library& library, const char* name, const char* summary, bool holds) {
    return Ramp::declare(Depletion::declare(library.add<Dcac>(name, summary)))
        .source("MacCall (2009)")
        .needs(
            {SEAMARK_AVERAGE_CATCH, SEAMARK_DURATION, SEAMARK_M, SEAMARK_FMSY_M, SEAMARK_BMSY_B0})
        .wants({SEAMARK_PREVIOUS_TAC})
        .parameter(option("hold", "1: keep the previous TAC once the history has ended", holds))
        .parameter(option("scale_down", "1: multiply by B/BMSY where that is below 1", false))
        .parameter(option("scale_up", "1: multiply by B/BMSY where that is above 1", false));
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    if (holds_ && data.years() > data.historical_years()) {
      const double previous = data.value(SEAMARK_PREVIOUS_TAC);
      if (is_missing(previous)) return call.decline("after the history it needs the previous TAC");
      return advice.set_tac(previous);
    }
    const double total = data.value(SEAMARK_AVERAGE_CATCH) * data.value(SEAMARK_DURATION);
    advise_fitted(data, call, advice, [&](Replicate& replicate) {
      const double depletion = depletion_(replicate);
      const double bmsy_b0 = replicate.inputs.bmsy_b0();
      const double windfall = (1 - depletion) / (bmsy_b0 * replicate.inputs.fmsy());
      const double status = depletion / bmsy_b0;
      const bool is_scaled = status < 1 ? scales_down_ : scales_up_;
      return total / (data.historical_years() + windfall) * ramp_(depletion) *
             (is_scaled ? status : 1.0);
    });
  }

 private:
  Depletion depletion_;
  Ramp ramp_;
  bool holds_;
  bool scales_up_;
  bool scales_down_;
};

}  // namespace

void declare_dcac_rules(Library& library) {
  constexpr const char* kHarford = "Harford and Carruthers (2017)";
  const Declaration& dcac = Dcac<DurationDepletion>::add(
      library, "DCAC", "Takes the mean catch, less the share that came from depleting the stock",
      false);
  library.preset(dcac, "DCACs",
                 "Takes the depletion-corrected average catch, set once and then held",
                 {{"hold", 1}});
  library.preset(dcac, "DCAC4010",
                 "Takes the depletion-corrected average catch, cut by the 40-10 rule",
                 {{"limit", 0.1}, {"trigger", 0.4}});
  library
      .preset(dcac, "DAAC",
              "Takes the depletion-corrected average catch, scaled by the stock's size against its "
              "target",
              {{"scale_down", 1}, {"scale_up", 1}})
      .source(kHarford);
  library
      .preset(dcac, "HDAAC",
              "Takes the depletion-corrected average catch, cut when the stock is below its target",
              {{"scale_down", 1}})
      .source(kHarford);
  Dcac<AssumedDepletion>::add(library, "DCAC_40",
                              "Takes the depletion-corrected average catch at an assumed depletion",
                              true);
  Dcac<LengthDepletion>::add(
      library, "DCAC_ML",
      "Takes the depletion-corrected average catch, with depletion from mean lengths", true)
      .source("MacCall (2009); Gedamke and Hoenig (2006)");
}

}  // namespace seamark::mp
