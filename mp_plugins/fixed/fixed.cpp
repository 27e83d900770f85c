// The procedure that repeats its parameters as advice.
#include <cmath>
#include <seamark/procedure.hpp>
#include <stdexcept>

namespace seamark::mp {
namespace {

/// A TAC and a limit on effort, whole or in parts, that may come to an end.
class Amounts {
 public:
  explicit Amounts(const Parameters& given)
      : tac_(given.number("tac")),
        effort_(given.number("effort")),
        until_(given.number("until")),
        tac_by_fleet_(given.list("tac_by_fleet")),
        tac_by_area_(given.list("tac_by_area")),
        effort_by_fleet_(given.list("effort_by_fleet")),
        sets_tac_(given.has("tac") || given.has("tac_by_fleet") || given.has("tac_by_area")),
        sets_effort_(given.has("effort") || given.has("effort_by_fleet")) {
    if (given.has("effort") && given.has("effort_by_fleet"))
      throw std::invalid_argument("give effort or effort_by_fleet, not both");
    if (given.has("until") && !sets_tac_ && !sets_effort_)
      throw std::invalid_argument("until ends a TAC or a limit on effort, and neither is given");
    const double by_fleet = tac_by_fleet_.mean() * tac_by_fleet_.size();
    const double by_area = tac_by_area_.mean() * tac_by_area_.size();
    if (differ(tac_, by_fleet) || differ(tac_, by_area) || differ(by_fleet, by_area))
      throw std::invalid_argument("tac, tac_by_fleet and tac_by_area must have the same total");
  }

  void advise(int year, Advice& advice) const {
    if (year > until_) {
      if (sets_tac_) advice.lift_tac();
      if (sets_effort_) advice.lift_effort();
      return;
    }
    if (tac_by_fleet_.size() > 0) advice.set_tac_by_fleet(tac_by_fleet_);
    if (tac_by_area_.size() > 0) advice.set_tac_by_area(tac_by_area_);
    if (!is_missing(tac_)) advice.set_tac(tac_);
    if (!is_missing(effort_)) advice.set_effort(effort_);
    if (effort_by_fleet_.size() > 0) advice.set_effort_by_fleet(effort_by_fleet_);
  }

 private:
  /// False if either is missing.
  static bool differ(double a, double b) { return std::abs(a - b) > 1e-9 * (a + b); }

  double tac_;
  double effort_;
  double until_;
  Series tac_by_fleet_;
  Series tac_by_area_;
  Series effort_by_fleet_;
  bool sets_tac_;
  bool sets_effort_;
};

/// Selectivity and discarding.
class GearRules {
 public:
  explicit GearRules(const Parameters& given)
      : l5_(given.number("L5")),
        lfs_(given.number("LFS")),
        vmaxlen_(given.number("Vmaxlen")),
        rmaxlen_(given.number("Rmaxlen")),
        discard_rate_(given.number("DR")),
        discard_mortality_(given.number("Fdisc")) {
    if (lfs_ < l5_) throw std::invalid_argument("LFS must be at least L5");
  }

  void advise(Advice& advice) const {
    if (!is_missing(l5_)) advice.set_l5(l5_);
    if (!is_missing(lfs_)) advice.set_lfs(lfs_);
    if (!is_missing(vmaxlen_)) advice.set_vmaxlen(vmaxlen_);
    if (!is_missing(rmaxlen_)) advice.set_rmaxlen(rmaxlen_);
    if (!is_missing(discard_rate_)) advice.set_discard_rate(discard_rate_);
    if (!is_missing(discard_mortality_)) advice.set_discard_mortality(discard_mortality_);
  }

 private:
  double l5_;
  double lfs_;
  double vmaxlen_;
  double rmaxlen_;
  double discard_rate_;
  double discard_mortality_;
};

class Fixed {
 public:
  explicit Fixed(const Parameters& given)
      : amounts_(given),
        gear_(given),
        lr5_(given.number("LR5")),
        lfr_(given.number("LFR")),
        max_size_(given.number("max_size")),
        reallocate_(given.number("reallocate")),
        closed_(given.list("close")),
        sets_areas_(given.has("close")) {
    // A comparison with a missing value is false.
    if (lfr_ < lr5_) throw std::invalid_argument("LFR must be at least LR5");
    if (max_size_ < lr5_) throw std::invalid_argument("max_size must be at least LR5");
  }

  void advise(const Data& /*data*/, Call& call, Advice& advice) const {
    amounts_.advise(call.year(), advice);
    gear_.advise(advice);
    if (!is_missing(lr5_)) advice.set_lr5(lr5_);
    if (!is_missing(lfr_)) advice.set_lfr(lfr_);
    if (!is_missing(max_size_)) advice.set_max_size(max_size_);
    if (!is_missing(reallocate_)) advice.set_reallocate(reallocate_);
    if (sets_areas_) advice.open_all_areas();
    for (int i = 0; i < closed_.size(); ++i) advice.set_open(static_cast<int>(closed_[i]) - 1, 0.0);
  }

 private:
  Amounts amounts_;
  GearRules gear_;
  double lr5_;
  double lfr_;
  double max_size_;
  double reallocate_;
  Series closed_;
  bool sets_areas_;
};

}  // namespace
}  // namespace seamark::mp

SEAMARK_PLUGIN("fixed", SEAMARK_PLUGINS_VERSION, library) {
  using namespace seamark::mp;
  library.add<Fixed>("fixed", "Gives its parameters as constant advice, and changes nothing else")
      .parameter(Parameter("tac", "the TAC, in the unit of the catch").at_least(0))
      .parameter(Parameter("effort", "effort relative to the last historical year").at_least(0))
      .parameter(Parameter("LR5", "the length at 5% retention").at_least(0))
      .parameter(Parameter("LFR", "the length at full retention").at_least(0))
      .parameter(Parameter("max_size", "the greatest length that is retained").at_least(0))
      .parameter(Parameter("close", "the areas to close; all others are open").list().area())
      .parameter(Parameter("reallocate", "the share of displaced effort that moves to open ground")
                     .within(0, 1))
      .parameter(Parameter("tac_by_fleet", "each fleet's quota").by_fleet().at_least(0))
      .parameter(Parameter("tac_by_area", "each area's quota").by_area().at_least(0))
      .parameter(
          Parameter("effort_by_fleet", "each fleet's relative effort").by_fleet().at_least(0))
      .parameter(
          Parameter("until", "the calendar year after which TAC and effort are lifted").integer())
      .parameter(Parameter("L5", "the length at 5% selection").at_least(0))
      .parameter(Parameter("LFS", "the length at full selection").at_least(0))
      .parameter(Parameter("Vmaxlen", "selection at Linf").within(0, 1))
      .parameter(Parameter("Rmaxlen", "retention at Linf").within(0, 1))
      .parameter(
          Parameter("DR", "the share of the retainable catch that is discarded").within(0, 1))
      .parameter(Parameter("Fdisc", "the share of discards that die").within(0, 1));
}
