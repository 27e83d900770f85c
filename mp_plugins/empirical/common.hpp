// What the empirical rules share. In their formulas C is the catch, I the index, L the mean length
// and T the previous TAC. last(X, k) is the mean of X over the last k years of the data, and
// hist(X, k) that over the last k historical years. Means skip missing values.
#pragma once

#include <cmath>
#include <seamark/procedure.hpp>

namespace seamark::mp {

inline constexpr const char* kGeromont2015 = "Geromont and Butterworth (2015)";

void declare_catch_rules(Library& library);
void declare_slope_rules(Library& library);
void declare_target_rules(Library& library);

/// The catch that a rule starts from: a mean over some years, less a precautionary share.
class BaseCatch {
 public:
  explicit BaseCatch(const Parameters& given)
      : years_(given.integer("years")), reduction_(given.number("reduction")) {}

  /// Declares the parameters that the constructor reads, and the need for catches.
  static Declaration& declare(Declaration& rule, double reduction) {
    return rule.needs({SEAMARK_CATCH})
        .parameter(Parameter("years", "the years in a recent mean or trend")
                       .integer()
                       .within(1, 1000)
                       .fallback(5))
        .parameter(Parameter("reduction", "the share taken off the mean catch")
                       .within(0, 1)
                       .fallback(reduction));
  }

  [[nodiscard]] int years() const { return years_; }
  [[nodiscard]] Series historical(const Data& data) const {
    return data.history(SEAMARK_CATCH).last(years_);
  }

  /// (1 - reduction) mean. The mean's CV is the first year's catch CV over sqrt(years).
  double draw_from(double mean, const Data& data, Draw& draw) const {
    return (1 - reduction_) * draw.lognormal(mean, data.cv(SEAMARK_CATCH) / std::sqrt(years_));
  }

 private:
  int years_;
  double reduction_;
};

}  // namespace seamark::mp
