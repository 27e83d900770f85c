// Rules that set the TAC by how a recent index or mean length compares with a target.
#include "signals.hpp"

namespace seamark::mp {
namespace {

/// TAC = (1 - reduction) hist(C, years) f, with f the target curve of recent over historical level.
template <seamark_item kSignal>
class Target {
 public:
  explicit Target(const Parameters& given) : base_(given), curve_(given) {}

  static Declaration& declare(Declaration& rule) {
    return TargetCurve::declare(BaseCatch::declare(rule, 0.0), kSignal);
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio = recent_over_historical(data, call, kSignal, base_.years(), Gaps::kSkipped);
    if (!call.declined()) base_.advise_scaled(curve_(ratio), data, call, advice);
  }

 private:
  BaseCatch base_;
  TargetCurve curve_;
};
using IndexTarget = Target<SEAMARK_INDEX>;
using LengthTarget = Target<SEAMARK_MEAN_LENGTH>;

/// The index target, with a closure if it gives a TAC.
class IndexTargetWithReserve {
 public:
  explicit IndexTargetWithReserve(const Parameters& given) : target_(given), reserve_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    target_.advise(data, call, advice);
    if (!call.declined()) reserve_.advise(data, call, advice);
  }

 private:
  IndexTarget target_;
  Reserve reserve_;
};

/// TAC = (1 - reduction) hist(C, years) f(last(L, years), limit L50, target L95).
class MaturityTarget {
 public:
  explicit MaturityTarget(const Parameters& given)
      : base_(given),
        limit_(given.number("limit")),
        target_(given.number("target")),
        at_limit_(given.number("at_limit")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double length = signal_mean(data.series(SEAMARK_MEAN_LENGTH).last(base_.years()),
                                      SEAMARK_MEAN_LENGTH, Gaps::kSkipped, call);
    const double limit = limit_ * data.value(SEAMARK_L50);
    const double target = target_ * data.value(SEAMARK_L95);
    if (call.declined() || !known(call, limit + target, "L50 or L95 is missing")) return;
    if (target <= limit) call.warn("the target length is not above the limit length");
    base_.advise_scaled(target_curve(length, limit, target, at_limit_), data, call, advice);
  }

 private:
  BaseCatch base_;
  double limit_;
  double target_;
  double at_limit_;
};

/// TAC = Cref f(last(I, years), limit last(I, years + 1), Iref), held within `cap` of C[n].
class ReferenceTarget {
 public:
  explicit ReferenceTarget(const Parameters& given)
      : years_(given.integer("years")),
        limit_(given.number("limit")),
        at_limit_(given.number("at_limit")),
        cap_(given.number("cap")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series index = data.series(SEAMARK_INDEX);
    const double recent = mean_of_last(index, years_, SEAMARK_INDEX, Gaps::kSkipped, call);
    const double limit = limit_ * window_holding(index, years_ + 1).mean();
    const double cref = data.value(SEAMARK_CREF);
    const double iref = data.value(SEAMARK_IREF);
    const LatestCatch latest(data);
    if (call.declined() || !known(call, cref + iref, "the reference catch or index is missing") ||
        !latest.is_known(call)) {
      return;
    }
    warn_if_stuck(call, latest.value(), kLastCatch);
    if (iref <= limit) call.warn("the reference index is not above the limit, so the rule inverts");
    advise_tac(call, advice, [&](Draw& draw) {
      const double target_catch = draw.lognormal(cref, data.cv(SEAMARK_CREF));
      const double target = draw.lognormal(iref, data.cv(SEAMARK_IREF));
      return capped(target_catch * target_curve(recent, limit, target, at_limit_), latest.value(),
                    cap_);
    });
  }

 private:
  int years_;
  double limit_;
  double at_limit_;
  double cap_;
};

/// TAC = S x the step for recent over historical mean length.
///
/// S is T, except that it is (1 - reduction) hist(C, years), with no catch missing, if T is
/// missing or the data end with the history.
class LengthStep {
 public:
  explicit LengthStep(const Parameters& given) : base_(given), steps_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio =
        recent_over_historical(data, call, SEAMARK_MEAN_LENGTH, base_.years(), Gaps::kSkipped);
    const double previous = data.value(SEAMARK_PREVIOUS_TAC);
    const bool starts = is_missing(previous) || data.years() == data.historical_years();
    const double mean = base_.historical(data).complete_mean();
    if (call.declined() || (starts && !BaseCatch::is_usable(mean, data, call))) return;
    if (!starts) warn_if_stuck(call, previous, kPreviousTac);
    advise_tac(call, advice, [&](Draw& draw) {
      return steps_(ratio) * (starts ? base_.draw_from(mean, data, draw) : previous);
    });
  }

 private:
  BaseCatch base_;
  Steps steps_;
};

void declare_index_targets(Library& library) {
  const Declaration& index = IndexTarget::declare(
      library.add<IndexTarget>("Itarget1", "Scales the TAC by how near the index is to a target"));
  library.preset(
      index, "Itarget2",
      "Scales the TAC by how near the index is to a target, aiming at twice the historical index",
      {{"target", 2}});
  library.preset(index, "Itarget3",
                 "Scales the TAC by how near the index is to a target, aiming at 2.5 times the "
                 "historical index",
                 {{"target", 2.5}});
  library.preset(
      index, "Itarget4",
      "Scales the TAC by how near the index is to 2.5 times its historical level, less 30%",
      {{"target", 2.5}, {"reduction", 0.3}});
  auto& closed = library.add<IndexTargetWithReserve>(
      "Itarget1_MPA", "Scales the TAC by how near the index is to a target, and closes area 1");
  Reserve::declare(IndexTarget::declare(closed), kMissing);

  library.add<ReferenceTarget>("GB_target", "Scales a reference catch by the index, within limits")
      .source(kGeromont2014)
      .needs({SEAMARK_CATCH, SEAMARK_INDEX, SEAMARK_CREF, SEAMARK_IREF})
      .parameter(window(4))
      .parameter(amount("limit", "the limit, as a share of the mean over one more year", 0.2))
      .parameter(at_limit_parameter())
      .parameter(share("cap", "the largest relative change from the last catch", 0.2));
}

void declare_length_targets(Library& library) {
  const Declaration& length = LengthTarget::declare(library.add<LengthTarget>(
      "Ltarget1", "Scales the TAC by how near mean length is to a target"));
  library.preset(length, "Ltarget2",
                 "Scales the TAC by how near mean length is to a target, aiming 10% above the "
                 "historical length",
                 {{"target", 1.1}});
  library.preset(length, "Ltarget3",
                 "Scales the TAC by how near mean length is to a target, aiming 15% above the "
                 "historical length",
                 {{"target", 1.15}});
  library.preset(
      length, "Ltarget4",
      "Scales the TAC by how near mean length is to 15% above its historical level, less 20%",
      {{"target", 1.15}, {"reduction", 0.2}});

  auto& maturity = library.add<MaturityTarget>("L95target",
                                               "Scales the TAC by how near mean length is to a "
                                               "target, aiming at the length of 95% maturity");
  BaseCatch::declare(maturity, 0.0)
      .source(kGeromont2015)
      .needs({SEAMARK_MEAN_LENGTH, SEAMARK_L50, SEAMARK_L95})
      .parameter(amount("limit", "the limit length, as a multiple of L50", 0.9))
      .parameter(amount("target", "the target length, as a multiple of L95", 1))
      .parameter(at_limit_parameter());

  auto& step =
      library.add<LengthStep>("LstepCC1", "Steps the TAC up or down as mean length changes");
  Steps::declare(BaseCatch::declare(step, 0.0)).wants({SEAMARK_PREVIOUS_TAC});
  library.preset(step, "LstepCC2",
                 "Steps the TAC up or down as mean length changes, starting 10% lower",
                 {{"reduction", 0.1}});
  library.preset(step, "LstepCC3",
                 "Steps the TAC up or down as mean length changes, starting 20% lower",
                 {{"reduction", 0.2}});
  library.preset(step, "LstepCC4",
                 "Steps the TAC up or down as mean length changes, starting 30% lower",
                 {{"reduction", 0.3}});
}

}  // namespace

void declare_target_rules(Library& library) {
  declare_index_targets(library);
  declare_length_targets(library);
}

}  // namespace seamark::mp
