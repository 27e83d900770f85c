// Rules that compare a recent index or mean length with its historical level.
#include <stdexcept>

#include "common.hpp"

namespace seamark::mp {
namespace {

/// last(X, years) / hist(X, 2 years). It is missing unless the historical level is positive.
double recent_over_historical(const Data& data, seamark_item item, int years) {
  const double level = data.history(item).last(2 * years).mean();
  return level > 0.0 ? data.series(item).last(years).mean() / level : kMissing;
}

/// TAC = (1 - reduction) hist(C, years) f. With r the ratio of recent to historical level,
///
///   f = (1 + (r - limit) / (target - limit)) / 2   if r >= limit
///   f = (r / limit)^2 / 2                          otherwise
template <seamark_item kSignal>
class Target {
 public:
  explicit Target(const Parameters& given)
      : base_(given), limit_(given.number("limit")), target_(given.number("target")) {
    if (target_ <= limit_) throw std::invalid_argument("target must be above limit");
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio = recent_over_historical(data, kSignal, base_.years());
    call.note("ratio", ratio);
    const double factor = ratio >= limit_ ? (1 + (ratio - limit_) / (target_ - limit_)) / 2
                                          : (ratio / limit_) * (ratio / limit_) / 2;
    const double mean = base_.historical(data).mean();
    advise_tac(call, advice,
               [&](Draw& draw) { return factor * base_.draw_from(mean, data, draw); });
  }

 private:
  BaseCatch base_;
  double limit_;
  double target_;
};

template <seamark_item kSignal>
void declare_target(Library& library, const char* name, const char* summary, double limit,
                    double target) {
  BaseCatch::declare(library.add<Target<kSignal>>(name, summary), 0.0)
      .source(kGeromont2015)
      .needs({kSignal})
      .parameter(Parameter("limit", "the share of the historical level that halves the TAC")
                     .at_least(0)
                     .fallback(limit))
      .parameter(Parameter("target", "the multiple of that level that earns the whole catch")
                     .at_least(0)
                     .fallback(target));
}

/// With r the ratio of recent to historical mean length, the TAC is S times 1 - 2 step if
/// r < 0.96, 1 - step if r < 0.98, 1 + step if r > 1.05, and otherwise 1.
///
/// S is T, except that it is (1 - reduction) hist(C, years), with no catch missing, if T is
/// missing or the data end with the history.
class LengthStep {
 public:
  explicit LengthStep(const Parameters& given) : base_(given), step_(given.number("step")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio = recent_over_historical(data, SEAMARK_MEAN_LENGTH, base_.years());
    call.note("ratio", ratio);
    const double previous = data.value(SEAMARK_PREVIOUS_TAC);
    const bool starts = is_missing(previous) || data.years() == data.historical_years();
    const double mean = base_.historical(data).complete_mean();
    advise_tac(call, advice, [&](Draw& draw) {
      return factor(ratio) * (starts ? base_.draw_from(mean, data, draw) : previous);
    });
  }

 private:
  [[nodiscard]] double factor(double ratio) const {
    if (is_missing(ratio)) return kMissing;
    if (ratio < 0.96) return 1 - 2 * step_;
    if (ratio < 0.98) return 1 - step_;
    return ratio > 1.05 ? 1 + step_ : 1.0;
  }

  BaseCatch base_;
  double step_;
};

}  // namespace

void declare_target_rules(Library& library) {
  declare_target<SEAMARK_INDEX>(library, "Itarget1",
                                "Scales the TAC by how near the index is to a target", 0.8, 1.5);
  declare_target<SEAMARK_MEAN_LENGTH>(
      library, "Ltarget1", "Scales the TAC by how near mean length is to a target", 0.9, 1.05);

  BaseCatch::declare(
      library.add<LengthStep>("LstepCC1", "Steps the TAC up or down as mean length changes"), 0.0)
      .source(kGeromont2015)
      .needs({SEAMARK_MEAN_LENGTH})
      .wants({SEAMARK_PREVIOUS_TAC})
      .parameter(Parameter("step", "the relative size of one step").within(0, 0.5).fallback(0.05));
}

}  // namespace seamark::mp
