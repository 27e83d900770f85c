// Rules that move the TAC until the index meets its reference level.
#include "signals.hpp"

namespace seamark::mp {
namespace {

/// TAC = T last(I, years) / Iref, held within `cap` of T. Replicates then get the index's CV.
void advise_towards_iref(int years, double cap, const Data& data, Call& call, Advice& advice) {
  const double ratio = index_over_target(data, call, years, Gaps::kSkipped);
  const double previous = data.value(SEAMARK_PREVIOUS_TAC);
  if (call.declined() || !known(call, previous, "the previous TAC is missing")) return;
  warn_if_stuck(call, previous, kPreviousTac);
  advise_tac(call, advice, [&](Draw& draw) {
    return draw.lognormal(previous * capped(ratio, 1, cap), index_cv(data));
  });
}

class ReferenceIndex {
 public:
  explicit ReferenceIndex(const Parameters& given)
      : years_(given.integer("years")), cap_(given.number("cap")), cv_check_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    if (cv_check_.passes(data, call)) advise_towards_iref(years_, cap_, data, call, advice);
  }

 private:
  int years_;
  double cap_;
  IndexCvCheck cv_check_;
};

/// The same, over floor(years_scale M^-0.25) years (1 to n) and with a cap of
/// min(cap, cap_base + cap_per_m M), so that short-lived stocks get a quicker rule.
class ReferenceIndexByM {
 public:
  explicit ReferenceIndexByM(const Parameters& given)
      : years_scale_(given.number("years_scale")),
        cap_(given.number("cap")),
        cap_base_(given.number("cap_base")),
        cap_per_m_(given.number("cap_per_m")),
        cv_check_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double m = data.value(SEAMARK_M);
    if (!call.require(m > 0.0, "M is missing or not positive") || !cv_check_.passes(data, call)) {
      return;
    }
    const double years = std::min<double>(years_scale_ * std::pow(m, -0.25), data.years());
    advise_towards_iref(std::max(1, static_cast<int>(years)),
                        std::min(cap_, cap_base_ + cap_per_m_ * m), data, call, advice);
  }

 private:
  double years_scale_;
  double cap_;
  double cap_base_;
  double cap_per_m_;
  IndexCvCheck cv_check_;
};

}  // namespace

void declare_reference_index_rules(Library& library) {
  const char* const largest = "the largest relative change in the TAC";
  const Declaration& fixed_cap =
      library.add<ReferenceIndex>("IT5", "Moves the TAC up to 5% by the index over its reference")
          .source(kDlmtoolPackage)
          .needs({SEAMARK_INDEX, SEAMARK_IREF, SEAMARK_PREVIOUS_TAC})
          .parameter(window(5))
          .parameter(share("cap", largest, 0.05))
          .parameter(IndexCvCheck::parameter(1));
  library.preset(fixed_cap, "IT10", "Moves the TAC up to 10% by the index over its reference",
                 {{"cap", 0.1}});

  library
      .add<ReferenceIndexByM>(
          "ITM",
          "Moves the TAC by the index over its reference, at a pace set by natural mortality")
      .source(kDlmtoolPackage)
      .needs({SEAMARK_INDEX, SEAMARK_IREF, SEAMARK_PREVIOUS_TAC, SEAMARK_M})
      .parameter(amount("years_scale", "the years in the recent mean if M is 1", 4))
      .parameter(share("cap", largest, 0.2))
      .parameter(share("cap_base", "the change allowed as M nears 0", 0.05))
      .parameter(amount("cap_per_m", "the further change allowed per unit of M", 0.25))
      .parameter(IndexCvCheck::parameter(1));
}

}  // namespace seamark::mp
