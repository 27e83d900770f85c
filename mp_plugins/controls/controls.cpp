// DLMtool's controls on effort, size and area, and MSEtool's reference procedures.
#include <algorithm>
#include <cmath>
#include <seamark/procedure.hpp>

#include "measures.hpp"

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

/// A size limit whose reference length is L50.
class MaturityLimit {
 public:
  explicit MaturityLimit(const Parameters& given) : limit_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double l50 = data.value(SEAMARK_L50);
    if (!call.require(!is_missing(l50), "the length at 50% maturity is missing")) return;
    limit_.set(l50, advice);
  }

 private:
  SizeLimit limit_;
};

/// A size limit on L50, and a maximum size that lies the share `slot` of the way from the shorter
/// to the longer of LFR and Linf.
class SlotLimit {
 public:
  explicit SlotLimit(const Parameters& given) : limit_(given), slot_(given.number("slot")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double l50 = data.value(SEAMARK_L50);
    const double linf = data.value(SEAMARK_LINF);
    if (!call.require(!is_missing(l50 + linf), "L50 or Linf is missing")) return;
    const double lfr = limit_.lfr(l50);
    limit_.set(l50, advice);
    advice.set_max_size(std::min(lfr, linf) + slot_ * std::abs(linf - lfr));
  }

 private:
  SizeLimit limit_;
  double slot_;
};

/// A size limit whose reference length is Lopt.
class OptimalLimit {
 public:
  explicit OptimalLimit(const Parameters& given) : limit_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double lopt = optimal_length(data, call);
    if (!call.declined()) limit_.set(lopt, advice);
  }

 private:
  SizeLimit limit_;
};

/// The TAC is MSEtool's code for no fishing, 1e-15, which the host reads as such in any unit.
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

void declare_size_limits(Library& library) {
  auto& maturity =
      library.add<MaturityLimit>("matlenlim", "Sets the size limit at the length of 50% maturity");
  SizeLimit::declare(maturity, 1, 0.95).source(kDlmtoolPackage).needs({SEAMARK_L50});
  library.preset(maturity, "matlenlim2", "Sets the size limit 10% above the length of 50% maturity",
                 {{"multiple", 1.1}});

  auto& slot = library.add<SlotLimit>("slotlim", "Sets a smallest and a largest size to retain");
  SizeLimit::declare(slot, 1.1, 0.95)
      .source(kDlmtoolPackage)
      .needs({SEAMARK_L50, SEAMARK_LINF})
      .parameter(Parameter("slot", "how far the largest size lies from LFR towards Linf")
                     .within(0, 1)
                     .fallback(0.75));

  auto& optimal = library.add<OptimalLimit>(
      "minlenLopt1", "Sets the size limit below the length of greatest cohort biomass");
  SizeLimit::declare(optimal, 0.8, 0.9)
      .source("Hordyk et al. (2015)")
      .needs({SEAMARK_LINF, SEAMARK_K, SEAMARK_M, SEAMARK_WEIGHT_B});
}

}  // namespace
}  // namespace seamark::mp

SEAMARK_PLUGIN("controls", SEAMARK_PLUGINS_VERSION, library) {
  using namespace seamark::mp;

  const Declaration& effort =
      library.add<ConstantEffort>("curE", "Holds effort at the last historical year's level")
          .source(kDlmtoolPackage)
          .parameter(Parameter("effort", "effort relative to the last historical year")
                         .at_least(0)
                         .fallback(1));
  library.preset(effort, "curE75", "Holds effort at 75% of the last historical year's level",
                 {{"effort", 0.75}});

  declare_size_limits(library);

  auto& reserve =
      library.add<Reserve>("MRreal", "Closes area 1 and moves its effort to the other areas");
  Reserve::declare(reserve, 1).source(kDlmtoolPackage);
  library.preset(reserve, "MRnoreal", "Closes area 1, whose effort is lost", {{"reallocate", 0}});

  library.preset(effort, "curEref", "Reference: exactly the last historical year's effort", {})
      .source("MSEtool")
      .reference();
  library.add<NoFishing>("NFref", "Reference: no fishing").source("MSEtool").reference();

  const Declaration& fmsy =
      library.add<FishAtFmsy>("FMSYref", "Reference: fishes at each year's true FMSY")
          .source("MSEtool")
          .reference()
          .parameter(Parameter("multiple", "F as a multiple of FMSY").at_least(0).fallback(1));
  library.preset(fmsy, "FMSYref75", "Reference: fishes at 75% of each year's true FMSY",
                 {{"multiple", 0.75}});
  library.preset(fmsy, "FMSYref50", "Reference: fishes at 50% of each year's true FMSY",
                 {{"multiple", 0.5}});
}
