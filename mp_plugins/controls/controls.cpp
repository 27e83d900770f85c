// DLMtool's controls on effort, size and area, and MSEtool's reference procedures.
#include <seamark/procedure.hpp>

namespace seamark::mp {
namespace {

/// Effort is a fixed multiple of the last historical year's.
class ConstantEffort {
 public:
  explicit ConstantEffort(const Parameters& given) : effort_(given.number("effort")) {}
  void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) const {
    advice.set_effort(effort_);
  }

 private:
  double effort_;
};

/// LFR = multiple L50, and LR5 = lr5_share LFR.
class MaturityLimit {
 public:
  explicit MaturityLimit(const Parameters& given)
      : multiple_(given.number("multiple")), lr5_share_(given.number("lr5_share")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double lfr = multiple_ * data.value(SEAMARK_L50);
    if (is_missing(lfr)) {
      call.decline("the length at 50% maturity is missing");
      return;
    }
    advice.set_lfr(lfr);
    advice.set_lr5(lr5_share_ * lfr);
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

  void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) const {
    advice.set_open(area_, 0.0);
    advice.set_reallocate(reallocate_);
  }

 private:
  int area_;
  double reallocate_;
};

/// The TAC is MSEtool's stand-in for nothing, 1e-15.
struct NoFishing {
  static void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) {
    advice.set_tac(1e-15);
  }
};

/// F is a fixed multiple of each year's true FMSY.
class FishAtFmsy {
 public:
  explicit FishAtFmsy(const Parameters& given) : multiple_(given.number("multiple")) {}
  void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) const {
    advice.set_f_over_fmsy(multiple_);
  }

 private:
  double multiple_;
};

}  // namespace
}  // namespace seamark::mp

SEAMARK_PLUGIN("controls", SEAMARK_PLUGINS_VERSION, library) {
  using namespace seamark::mp;
  const char* const dlmtool = "DLMtool (Carruthers and Hordyk 2018)";

  const Declaration& effort =
      library.add<ConstantEffort>("curE", "Holds effort at the last historical year's")
          .source(dlmtool)
          .parameter(Parameter("effort", "effort relative to the last historical year")
                         .at_least(0)
                         .fallback(1));
  library.preset(effort, "curE75", "Holds effort at 75% of the last historical year's",
                 {{"effort", 0.75}});

  library.add<MaturityLimit>("matlenlim", "Sets the size limit at the length of 50% maturity")
      .source(dlmtool)
      .needs({SEAMARK_L50})
      .parameter(Parameter("multiple", "LFR as a multiple of L50").at_least(0).fallback(1))
      .parameter(Parameter("lr5_share", "LR5 as a share of LFR").within(0, 1).fallback(0.95));

  library.add<Reserve>("MRreal", "Closes area 1 and moves its effort to the other areas")
      .source(dlmtool)
      .parameter(Parameter("area", "the area to close").area().fallback(1))
      .parameter(Parameter("reallocate", "the share of displaced effort that moves to open ground")
                     .within(0, 1)
                     .fallback(1));

  library.add<NoFishing>("NFref", "A yardstick: no fishing").source("MSEtool").reference();

  library.add<FishAtFmsy>("FMSYref", "A yardstick: fishes at each year's true FMSY")
      .source("MSEtool")
      .reference()
      .parameter(Parameter("multiple", "F as a multiple of FMSY").at_least(0).fallback(1));
}
