// A surplus production model with a hockey-stick rule:
//
//   TAC = fraction FMSY B ramp(B/K)
//
// where B is the fitted biomass at the start of the year after the data.
#include <seamark/procedure.hpp>
#include <string>
#include <vector>

#include "assess/optimise.hpp"
#include "assess/production/optima.hpp"
#include "assess/production/profile.hpp"
#include "common/ramp.hpp"

namespace seamark::mp {
namespace {

class ProductionHockeyStick {
 public:
  explicit ProductionHockeyStick(const Parameters& given)
      : form_{given.number("shape"), given.number("initial_depletion")},
        fraction_(given.number("fraction")),
        ramp_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    assess::ProductionData series;
    for (int year = 0; year < data.years(); ++year) {
      series.catches.push_back(data.series(SEAMARK_CATCH)[year]);
      series.index.push_back(data.series(SEAMARK_INDEX)[year]);
    }
    try {
      const assess::ProductionProblem problem(series, form_);
      const assess::ProductionFit fit = identified_fit(problem);
      if (fits_without_production(problem, fit)) {
        call.warn("MSY has no lower limit, as after a one-way trip, so the TAC may be too high");
      }
      call.note("r", fit.model.r);
      call.note("K", fit.model.k);
      call.note("MSY", fit.model.msy());
      call.note("depletion", fit.depletion());
      advice.set_tac(fraction_ * fit.model.fmsy() * fit.biomass.back() * ramp_(fit.depletion()));
    } catch (const assess::FitFailure& failure) {
      call.decline(failure.what());
    }
  }

 private:
  /// The search starts afresh at every call: last call's optimum may no longer be the best one.
  static assess::ProductionFit identified_fit(const assess::ProductionProblem& problem) {
    std::vector<assess::ProductionFit> fits = production_optima(problem);
    const std::string reason = first_reason_not_identifiable(problem, fits);
    if (!reason.empty()) throw assess::FitFailure("not identifiable: " + reason);
    return fits.front();
  }

  assess::ProductionForm form_;
  double fraction_;
  Ramp ramp_;
};

}  // namespace

void declare_production_rule(Library& library) {
  Declaration& rule =
      library
          .add<ProductionHockeyStick>("production_hockey_stick",
                                      "Fishes at a production model's FMSY, less at low biomass")
          .source("Polacheck et al. (1993)")
          .needs({SEAMARK_CATCH, SEAMARK_INDEX})
          .parameter(Parameter("fraction", "the harvest rate above the trigger, over FMSY")
                         .within(0, 2)
                         .fallback(1))
          .parameter(Parameter("shape", "the curve's p: 1 is Schaefer's model and 0 is Fox's")
                         .within(0, assess::kShapeRange.high)
                         .fallback(1))
          .parameter(Parameter("initial_depletion", "biomass in the first year over K")
                         .within(0.01, 1)
                         .fallback(1));
  Ramp::declare(rule, 0.1, 0.4);
}

}  // namespace seamark::mp
