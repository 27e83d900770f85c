// The harvest control rule that cuts a TAC as the stock falls: with 0.4 and 0.1, the 40-10 rule.
#pragma once

#include <algorithm>
#include <seamark/procedure.hpp>
#include <stdexcept>

namespace seamark::mp {

class Ramp {
 public:
  explicit Ramp(const Parameters& given)
      : limit_(given.number("limit")), trigger_(given.number("trigger")) {
    if (trigger_ < limit_) throw std::invalid_argument("trigger must be at least limit");
  }

  /// Declares the parameters that the constructor reads. By default nothing is cut.
  static Declaration& declare(Declaration& rule, double limit = 0.0, double trigger = 0.0) {
    return rule
        .parameter(
            Parameter("limit", "the depletion at which fishing stops").within(0, 1).fallback(limit))
        .parameter(Parameter("trigger", "the depletion below which the TAC is cut")
                       .within(0, 1)
                       .fallback(trigger));
  }

  /// (d - limit) / (trigger - limit), kept within 0..1.
  double operator()(double depletion) const {
    if (depletion >= trigger_) return 1.0;
    return std::max((depletion - limit_) / (trigger_ - limit_), 0.0);
  }

 private:
  double limit_;
  double trigger_;
};

}  // namespace seamark::mp
