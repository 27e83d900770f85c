// Stock reduction analysis: find the B0 from which the catches leave today's depletion D, and
// advise TAC = UMSY x D x B0.
#include <algorithm>
#include <cmath>

#include "assess/stock_reduction/stock_reduction.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

/// The stated depletion, within 0.01..0.99.
struct StatedDepletion {
  explicit StatedDepletion(const Parameters& /*given*/) {}
  static Declaration& declare(Declaration& rule) { return rule.needs({SEAMARK_DEPLETION}); }
  double operator()(Replicate& replicate) const { return replicate.inputs.depletion(); }
};

struct Reduced {
  double b0;
  double umsy;
};

/// DB-SRA's model. UMSY is the harvest rate at M x FMSY/M, and the lag is the age at maturity.
struct DelayedModel {
  explicit DelayedModel(const Parameters& /*given*/) {}
  static Declaration& declare(Declaration& rule) {
    return rule.source("Dick and MacCall (2011)")
        .needs({SEAMARK_M, SEAMARK_FMSY_M, SEAMARK_BMSY_B0, SEAMARK_LINF, SEAMARK_K, SEAMARK_T0,
                SEAMARK_L50});
  }

  Reduced operator()(Replicate& replicate, double depletion) const {
    Inputs& inputs = replicate.inputs;
    const double age = inputs.maturity_age();
    if (!(age < 1000)) throw FitFailure("the life history gives no age at maturity");
    const double m = inputs.value(SEAMARK_M);
    const assess::DelayedProduction model{assess::harvest_rate(m * inputs.value(SEAMARK_FMSY_M), m),
                                          inputs.bmsy_b0(), static_cast<int>(age)};
    return {assess::fit_delayed_production(model, complete_catches(replicate.data), depletion),
            model.umsy};
  }
};

/// Schaefer's model with the demographic r, and UMSY = r / 2.
struct SchaeferModel {
  explicit SchaeferModel(const Parameters& given) : process_cv(given.number("process_cv")) {}
  static Declaration& declare(Declaration& rule) {
    return needs_intrinsic_rate(rule)
        .source("McAllister et al. (2001)")
        .parameter(Parameter("process_cv", "the CV of each year's production, in replicates")
                       .at_least(0)
                       .fallback(0.1));
  }

  Reduced operator()(Replicate& replicate, double depletion) const {
    const double r = replicate.note("r", replicate.inputs.intrinsic_rate());
    std::vector<double> catches = complete_catches(replicate.data);
    std::vector<double> errors;
    for (double& each : catches) {
      each = replicate.draw.lognormal(each, replicate.data.cv(SEAMARK_CATCH));
      errors.push_back(replicate.draw.lognormal(1.0, process_cv));
    }
    return {assess::fit_schaefer(r, catches, depletion, errors), r / 2};
  }
  double process_cv;
};

template <class Model, class Depletion>
class StockReduction {
 public:
  explicit StockReduction(const Parameters& given)
      : model_(given), depletion_(given), ramp_(given) {}

  static Declaration& add(Library& library, const char* name, const char* summary) {
    Declaration& rule = library.add<StockReduction>(name, summary).needs({SEAMARK_CATCH});
    return Ramp::declare(Depletion::declare(Model::declare(rule)));
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    advise_fitted(data, call, advice, [&](Replicate& replicate) {
      const double depletion = depletion_(replicate);
      const Reduced stock = model_(replicate, depletion);
      replicate.note("B0", stock.b0);
      replicate.note("UMSY", stock.umsy);
      return stock.umsy * depletion * stock.b0 * ramp_(depletion);
    });
  }

 private:
  Model model_;
  Depletion depletion_;
  Ramp ramp_;
};

}  // namespace

void declare_reduction_rules(Library& library) {
  const Declaration& dbsra = StockReduction<DelayedModel, StatedDepletion>::add(
      library, "DBSRA", "Sets the TAC by depletion-based stock reduction analysis");
  library.preset(dbsra, "DBSRA4010",
                 "Sets the TAC by depletion-based stock reduction analysis, cut by the 40-10 rule",
                 {{"limit", 0.1}, {"trigger", 0.4}});
  StockReduction<DelayedModel, AssumedDepletion>::add(
      library, "DBSRA_40",
      "Sets the TAC by depletion-based stock reduction analysis at an assumed depletion");
  StockReduction<SchaeferModel, StatedDepletion>::add(
      library, "SPSRA", "Sets the TAC by stock reduction with a Schaefer model");
  StockReduction<SchaeferModel, LengthDepletion>::add(
      library, "SPSRA_ML",
      "Sets the TAC by stock reduction with a Schaefer model, with depletion from mean lengths")
      .source("McAllister et al. (2001); Gedamke and Hoenig (2006)");
}

}  // namespace seamark::mp
