// The procedure that repeats its parameters as advice.
#include <seamark/procedure.hpp>
#include <stdexcept>

namespace seamark::mp {
namespace {

class Fixed {
 public:
  explicit Fixed(const Parameters& given)
      : tac_(given.number("tac")),
        effort_(given.number("effort")),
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

  void advise(const Data& /*data*/, Call& /*call*/, Advice& advice) const {
    if (!is_missing(tac_)) advice.set_tac(tac_);
    if (!is_missing(effort_)) advice.set_effort(effort_);
    if (!is_missing(lr5_)) advice.set_lr5(lr5_);
    if (!is_missing(lfr_)) advice.set_lfr(lfr_);
    if (!is_missing(max_size_)) advice.set_max_size(max_size_);
    if (!is_missing(reallocate_)) advice.set_reallocate(reallocate_);
    if (sets_areas_) advice.open_all_areas();
    for (int i = 0; i < closed_.size(); ++i) advice.set_open(static_cast<int>(closed_[i]) - 1, 0.0);
  }

 private:
  double tac_;
  double effort_;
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
                     .within(0, 1));
}
