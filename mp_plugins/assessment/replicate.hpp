// What this library's procedures share: replicates whose fit may fail, and reading their data.
#pragma once

#include <algorithm>
#include <seamark/procedure.hpp>
#include <vector>

#include "assess/optimise.hpp"
#include "common/inputs.hpp"
#include "common/ramp.hpp"

namespace seamark::mp {

using assess::FitFailure;

void declare_abundance_rules(Library& library);
void declare_dcac_rules(Library& library);
void declare_reduction_rules(Library& library);
void declare_catch_msy(Library& library);
void declare_age_rules(Library& library);
void declare_delay_difference_rules(Library& library);
void declare_sca_rules(Library& library);

/// One evaluation of a rule.
struct Replicate {
  const Data& data;
  Call& call;
  Inputs inputs{data, call};
  Draw draw{call};
  /// The draws left, in all the call's replicates, for replacing impossible ones.
  long spare_draws = inputs.is_random() ? 9L * call.reps() : 0;
  std::vector<const char*> warnings = {};

  /// Shows a working value and returns it. Values that were drawn are not shown.
  double note(const char* name, double value) {
    if (!inputs.is_random()) call.note(name, value);
    return value;
  }
  /// Warns, unless an earlier replicate gave the same warning.
  void warn(const char* text) {
    if (std::find(warnings.begin(), warnings.end(), text) != warnings.end()) return;
    warnings.push_back(text);
    call.warn(text);
  }
  /// Takes a spare draw, if there is one.
  bool may_redraw() { return spare_draws-- > 0; }
};

/// Runs `work`, and declines with the cause if it throws FitFailure.
void decline_on_failure(Call& call, FunctionRef<void()> work);

/// Advises the TAC of `rule`, as advise_tac does. Replicates that throw FitFailure are left out and
/// counted. If more than half do, there is no advice.
void advise_fitted(const Data& data, Call& call, Advice& advice,
                   FunctionRef<double(Replicate&)> rule);

/// The values, or none if any is missing or negative.
[[nodiscard]] std::vector<double> amounts_in(const Series& series);

/// Every year's catch. Throws FitFailure if one is missing or negative, or all are 0.
[[nodiscard]] std::vector<double> complete_catches(const Data& data);

/// The first year's modal length, which DLMtool takes as the cut-off Lc of every year's mean
/// length. Opening years with no catch to measure are passed over. Throws FitFailure if it is
/// missing.
[[nodiscard]] double cutoff_length(const Data& data);

/// The abundance that yields a catch at a fishing rate: C / (1 - exp(-F)).
[[nodiscard]] double abundance_behind(double caught, double f);

/// A depletion that the user assumes.
struct AssumedDepletion {
  explicit AssumedDepletion(const Parameters& given) : assumed(given.number("depletion")) {}
  static Declaration& declare(Declaration& rule) {
    return rule.parameter(
        Parameter("depletion", "the assumed share of B0 left").within(0.01, 0.99).fallback(0.4));
  }
  double operator()(Replicate& /*replicate*/) const { return assumed; }
  double assumed;
};

/// Depletion from a change of Z in the mean lengths: the abundance behind the last three catches
/// over that behind the first three, with F = Z - M.
class LengthDepletion {
 public:
  explicit LengthDepletion(const Parameters& given)
      : least_f_(given.number("min_f")), most_(given.number("max_depletion")) {}
  static Declaration& declare(Declaration& rule);
  double operator()(Replicate& replicate) const;

 private:
  double least_f_;
  double most_;
};

/// Declares a parameter that is 0 or 1.
[[nodiscard]] inline Parameter option(const char* name, const char* meaning, bool fallback) {
  return Parameter(name, meaning).integer().within(0, 1).fallback(fallback ? 1 : 0);
}

}  // namespace seamark::mp
