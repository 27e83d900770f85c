// How an index or mean length becomes a multiplier, for rules on the TAC and on effort alike.
#pragma once

#include <stdexcept>

#include "common.hpp"

namespace seamark::mp {

/// What a mean does about missing years.
enum class Gaps { kSkipped, kRefused };

/// The mean of some years of the index or of mean length. Declines if it is missing.
inline double signal_mean(const Series& years, seamark_item item, Gaps gaps, Call& call) {
  const double mean = gaps == Gaps::kSkipped ? years.mean() : years.complete_mean();
  if (is_missing(mean) && !call.declined()) {
    call.decline(item == SEAMARK_INDEX ? "the index is missing in years that the rule needs"
                                       : "mean length is missing in years that the rule needs");
  }
  return mean;
}

/// The same over the last `years` of a series. An index need not be observed every year: only years
/// before the data begin can be refused, and a window without a value is widened to the latest one.
inline double mean_of_last(const Series& all, int years, seamark_item item, Gaps gaps, Call& call) {
  if (item != SEAMARK_INDEX || years > all.size())
    return signal_mean(all.last(years), item, gaps, call);
  return signal_mean(window_holding(all, years), item, Gaps::kSkipped, call);
}

/// last(X, years) / hist(X, 2 years). Declines unless the historical level is positive.
inline double recent_over_historical(const Data& data, Call& call, seamark_item item, int years,
                                     Gaps gaps) {
  const double recent = mean_of_last(data.series(item), years, item, gaps, call);
  const double level = mean_of_last(data.history(item), 2 * years, item, gaps, call);
  if (call.declined() ||
      !call.require(level > 0.0, "the historical level to compare with is not positive")) {
    return kMissing;
  }
  call.note("ratio", recent / level);
  return recent / level;
}

/// last(I, years) / Iref. Declines unless Iref is positive.
inline double index_over_target(const Data& data, Call& call, int years, Gaps gaps) {
  const double recent = mean_of_last(data.series(SEAMARK_INDEX), years, SEAMARK_INDEX, gaps, call);
  const double target = data.value(SEAMARK_IREF);
  if (call.declined() ||
      !call.require(target > 0.0, "the reference index is missing or not positive")) {
    return kMissing;
  }
  call.note("ratio", recent / target);
  return recent / target;
}

/// The target rule of Geromont and Butterworth, with w its value at the limit:
///
///   f = w + (1 - w) (value - limit) / (target - limit)   if value >= limit
///   f = w (value / limit)^2                              otherwise
inline double target_curve(double value, double limit, double target, double w) {
  if (value >= limit) return w + (1 - w) * (value - limit) / (target - limit);
  return w * (value / limit) * (value / limit);
}

inline Parameter at_limit_parameter() {
  return share("at_limit", "the multiplier when the signal is at its limit", 0.5);
}

/// That rule, applied to the ratio of recent to historical level.
class TargetCurve {
 public:
  explicit TargetCurve(const Parameters& given)
      : limit_(given.number("limit")),
        target_(given.number("target")),
        at_limit_(given.number("at_limit")) {
    if (target_ <= limit_) throw std::invalid_argument("target must be above limit");
  }

  /// The defaults are those of the first rule on that signal.
  static Declaration& declare(Declaration& rule, seamark_item signal) {
    const bool is_index = signal == SEAMARK_INDEX;
    return rule.source(kGeromont2015)
        .needs({signal})
        .parameter(amount("limit", "the share of the historical level below which cuts steepen",
                          is_index ? 0.8 : 0.9))
        .parameter(amount("target", "the multiple of that level at which the multiplier is 1",
                          is_index ? 1.5 : 1.05))
        .parameter(at_limit_parameter());
  }

  double operator()(double ratio) const { return target_curve(ratio, limit_, target_, at_limit_); }

 private:
  double limit_;
  double target_;
  double at_limit_;
};

/// With r the ratio of recent to historical mean length, the multiplier is 1 - 2 step if
/// r < double_below, 1 - step if r < cut_below, 1 + step if r > rise_above, and otherwise 1.
class Steps {
 public:
  explicit Steps(const Parameters& given)
      : step_(given.number("step")),
        double_below_(given.number("double_below")),
        cut_below_(given.number("cut_below")),
        rise_above_(given.number("rise_above")) {
    if (double_below_ > cut_below_ || cut_below_ > rise_above_) {
      throw std::invalid_argument("double_below, cut_below and rise_above must be in that order");
    }
  }

  static Declaration& declare(Declaration& rule) {
    return rule.source(kGeromont2015)
        .needs({SEAMARK_MEAN_LENGTH})
        .parameter(Parameter("step", "the relative size of one step").within(0, 0.5).fallback(0.05))
        .parameter(
            amount("double_below", "the length ratio below which the advice falls two steps", 0.96))
        .parameter(
            amount("cut_below", "the length ratio below which the advice falls one step", 0.98))
        .parameter(
            amount("rise_above", "the length ratio above which the advice rises one step", 1.05));
  }

  double operator()(double ratio) const {
    if (ratio < double_below_) return 1 - 2 * step_;
    if (ratio < cut_below_) return 1 - step_;
    return ratio > rise_above_ ? 1 + step_ : 1.0;
  }

 private:
  double step_;
  double double_below_;
  double cut_below_;
  double rise_above_;
};

}  // namespace seamark::mp
