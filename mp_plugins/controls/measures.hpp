// Size limits and closures, which stand alone or go with a TAC rule.
#pragma once

#include <cmath>
#include <seamark/procedure.hpp>

namespace seamark::mp {

inline constexpr const char* kDlmtoolPackage = "DLMtool (Carruthers and Hordyk 2018)";

/// The length at which an unfished cohort's biomass peaks, Lopt = Linf b / (M / K + b), where b is
/// the exponent of weight on length. Declines, and is missing, unless that is a positive number.
inline double optimal_length(const Data& data, Call& call) {
  const double b = data.value(SEAMARK_WEIGHT_B);
  const double length =
      data.value(SEAMARK_LINF) * b / (data.value(SEAMARK_M) / data.value(SEAMARK_K) + b);
  const bool usable = call.require(std::isfinite(length) && length > 0.0,
                                   "Linf, K, M and the length-weight exponent give no Lopt");
  return usable ? length : kMissing;
}

/// Retention rises over LR5 = lr5_share LFR to LFR = multiple x a reference length.
class SizeLimit {
 public:
  explicit SizeLimit(const Parameters& given)
      : multiple_(given.number("multiple")), lr5_share_(given.number("lr5_share")) {}

  static Declaration& declare(Declaration& rule, double multiple, double lr5_share) {
    return rule
        .parameter(Parameter("multiple", "LFR as a multiple of the reference length")
                       .at_least(0)
                       .fallback(multiple))
        .parameter(
            Parameter("lr5_share", "LR5 as a share of LFR").within(0, 1).fallback(lr5_share));
  }

  [[nodiscard]] double lfr(double reference) const { return multiple_ * reference; }
  void set(double reference, Advice& advice) const {
    advice.set_lfr(lfr(reference));
    advice.set_lr5(lr5_share_ * lfr(reference));
  }

 private:
  double multiple_;
  double lr5_share_;
};

/// One area is closed, and all others are open.
class Reserve {
 public:
  explicit Reserve(const Parameters& given)
      : area_(given.integer("area") - 1), reallocate_(given.number("reallocate")) {}

  /// With `reallocate` missing, the share of effort that moves stays as it was.
  static Declaration& declare(Declaration& rule, double reallocate) {
    return rule.parameter(Parameter("area", "the area to close").area().fallback(1))
        .parameter(
            Parameter("reallocate", "the share of displaced effort that moves to open ground")
                .within(0, 1)
                .fallback(reallocate));
  }

  void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) const {
    advice.set_open(area_, 0.0);
    if (!is_missing(reallocate_)) advice.set_reallocate(reallocate_);
  }

 private:
  int area_;
  double reallocate_;
};

}  // namespace seamark::mp
