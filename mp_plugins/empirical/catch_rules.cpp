// Rules that set the TAC from past catches, with no index.
#include "common.hpp"
#include "common/inputs.hpp"
#include "common/ramp.hpp"

namespace seamark::mp {
namespace {

/// TAC = the mean of all historical catches. Replicates are lognormal with that median.
class AverageCatch {
 public:
  explicit AverageCatch(const Parameters& given) : log_sd_(given.number("log_sd")) {}

  static Declaration& declare(Declaration& rule) {
    return rule.source(kDlmtoolPackage)
        .needs({SEAMARK_CATCH})
        .parameter(amount("log_sd", "the log-scale sd of the replicates", 0.2));
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double mean = data.history(SEAMARK_CATCH).mean();
    if (!known(call, mean, "no historical catch is known")) return;
    advise_tac(call, advice, [&](Draw& draw) { return draw.around_median(mean, log_sd_); });
  }

 private:
  double log_sd_;
};

/// The average catch, with a size limit if L50 is known.
class AverageCatchWithLimit {
 public:
  explicit AverageCatchWithLimit(const Parameters& given) : average_(given), limit_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    average_.advise(data, call, advice);
    if (call.declined()) return;
    const double l50 = data.value(SEAMARK_L50);
    if (is_missing(l50)) {
      call.warn("the length at 50% maturity is missing, so no size limit is set");
    } else {
      limit_.set(l50, advice);
    }
  }

 private:
  AverageCatch average_;
  SizeLimit limit_;
};

/// TAC = (1 - reduction) hist(C, years).
class ConstantCatch {
 public:
  explicit ConstantCatch(const Parameters& given) : base_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    base_.advise_scaled(1.0, data, call, advice);
  }

 private:
  BaseCatch base_;
};

/// TAC = Cref, held within `cap` of C[n].
class ReferenceCatch {
 public:
  explicit ReferenceCatch(const Parameters& given) : cap_(given.number("cap")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double cref = data.value(SEAMARK_CREF);
    const LatestCatch latest(data);
    if (!known(call, cref, "the reference catch is missing") || !latest.is_known(call)) return;
    warn_if_stuck(call, latest.value(), kLastCatch);
    advise_tac(call, advice, [&](Draw& draw) {
      return capped(draw.lognormal(cref, data.cv(SEAMARK_CREF)), latest.value(), cap_);
    });
  }

 private:
  double cap_;
};

/// TAC = multiple D last(C, n), with depletion D kept within 0.01..0.99. The TAC then falls in a
/// line, from all of that at D = trigger to nothing at D = limit.
class DepletionCatch {
 public:
  explicit DepletionCatch(const Parameters& given)
      : multiple_(given.number("multiple")), ramp_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double mean = data.series(SEAMARK_CATCH).mean();
    if (!known(call, mean, "no catch is known") ||
        !known(call, data.value(SEAMARK_DEPLETION), "the current depletion is missing") ||
        !can_draw(data, call, SEAMARK_CATCH)) {
      return;
    }
    Inputs inputs(data, call);
    advise_tac(call, advice, [&](Draw& draw) {
      const double d = inputs.depletion();
      return multiple_ * d * ramp_(d) * draw.around_median(mean, data.cv(SEAMARK_CATCH));
    });
  }

 private:
  double multiple_;
  Ramp ramp_;
};

}  // namespace

void declare_catch_rules(Library& library) {
  AverageCatch::declare(
      library.add<AverageCatch>("AvC", "Holds the TAC at the mean of all historical catches"));
  auto& limited = library.add<AverageCatchWithLimit>(
      "AvC_MLL",
      "Holds the TAC at the mean catch, with a size limit at the length of 50% maturity");
  SizeLimit::declare(AverageCatch::declare(limited), 1, 0.95).wants({SEAMARK_L50});

  auto& constant =
      library.add<ConstantCatch>("CC1", "Holds the TAC at the last historical years' mean catch");
  BaseCatch::declare(constant, 0.0).source(kGeromont2015);
  library.preset(constant, "CC2",
                 "Holds the TAC at the last historical years' mean catch, less 10%",
                 {{"reduction", 0.1}});
  library.preset(constant, "CC3",
                 "Holds the TAC at the last historical years' mean catch, less 20%",
                 {{"reduction", 0.2}});
  library.preset(constant, "CC4",
                 "Holds the TAC at the last historical years' mean catch, less 30%",
                 {{"reduction", 0.3}});
  library.preset(constant, "CC5",
                 "Holds the TAC at the last historical years' mean catch, less 40%",
                 {{"reduction", 0.4}});
  library.preset(constant, "CurC", "Holds the TAC at the last historical catch", {{"years", 1}})
      .source(kDlmtoolPackage);

  library.add<ReferenceCatch>("GB_CC", "Moves the last catch towards a reference, within limits")
      .source(kGeromont2014)
      .needs({SEAMARK_CATCH, SEAMARK_CREF})
      .parameter(share("cap", "the largest relative change from the last catch", 0.2));

  Declaration& depletion =
      library.add<DepletionCatch>("MCD", "Scales the mean catch by twice the depletion")
          .source(kDlmtoolPackage)
          .needs({SEAMARK_CATCH, SEAMARK_DEPLETION})
          .parameter(amount("multiple", "the TAC over depletion times the mean catch", 2));
  Ramp::declare(depletion);
  library.preset(depletion, "MCD4010",
                 "Scales the mean catch by twice the depletion, with the 40-10 rule",
                 {{"limit", 0.1}, {"trigger", 0.4}});
}

}  // namespace seamark::mp
