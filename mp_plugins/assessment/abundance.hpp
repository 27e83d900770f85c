// The sources of a stock's abundance: as stated, from a catch curve, or from mean length.
#pragma once

#include "age_samples.hpp"
#include "assess/mean_length/mean_length.hpp"
#include "replicate.hpp"

namespace seamark::mp {

struct StatedAbundance {
  explicit StatedAbundance(const Parameters& /*given*/) {}
  static void declare(Declaration& rule) { rule.needs({SEAMARK_ABUNDANCE}); }
  double operator()(Replicate& replicate) const {
    return replicate.inputs.value(SEAMARK_ABUNDANCE);
  }
};

/// The catch that an estimate of abundance rests on.
enum class Catch { kLast, kMean };

/// What the two estimates of abundance from Z share.
class FromMortality {
 public:
  explicit FromMortality(const Parameters& given)
      : years_(given.integer("years")), is_mean_(given.integer("mean_catch") == 1) {}

  static Declaration& declare(Declaration& rule, Catch used) {
    return rule.needs({SEAMARK_CATCH, SEAMARK_M})
        .parameter(Parameter("years", "the number of recent years used to estimate Z")
                       .integer()
                       .within(1, 1000)
                       .fallback(3))
        .parameter(option("mean_catch", "1: use the mean of all catches, not the last",
                          used == Catch::kMean));
  }

  [[nodiscard]] int years() const { return years_; }
  double abundance(Replicate& replicate, double f) const {
    const Series catches = replicate.data.series(SEAMARK_CATCH);
    const double caught = is_mean_ ? catches.mean() : catches.latest();
    return abundance_behind(replicate.draw.lognormal(caught, replicate.data.cv(SEAMARK_CATCH)), f);
  }

 private:
  int years_;
  bool is_mean_;
};

/// Z is minus the slope of ln(count) on age, from the modal age up to the plus group.
class CatchCurveAbundance {
 public:
  explicit CatchCurveAbundance(const Parameters& given)
      : base_(given), least_f_(given.number("min_f")) {}

  static void declare(Declaration& rule, Catch used) {
    FromMortality::declare(rule, used)
        .needs({SEAMARK_CATCH_AT_AGE})
        .parameter(
            Parameter("min_f", "the lowest Z - M, per year").within(1e-6, 10).fallback(0.005));
  }

  double operator()(Replicate& replicate) const {
    const Trend curve = catch_curve(replicate);
    const double error = curve.points() > 2 ? curve.standard_error() : 0.0;
    do {
      const double z = replicate.note("Z", replicate.draw.normal(-curve.slope(), error));
      const double f = z - replicate.inputs.value(SEAMARK_M);
      if (!(f < least_f_)) return base_.abundance(replicate, f);
    } while (replicate.may_redraw());
    replicate.warn("the catch curve shows almost no fishing, so abundance is determined by min_f");
    return base_.abundance(replicate, least_f_);
  }

 private:
  [[nodiscard]] Trend catch_curve(Replicate& replicate) const {
    const AgeSamples samples = recent_ages(replicate, base_.years());
    const Trend curve = age_catch_curve(samples.total, samples.oldest_class);
    if (curve.points() < 2)
      throw FitFailure(
          "the catch curve needs fish of at least two ages, from the modal age upward");
    return curve;
  }

  FromMortality base_;
  double least_f_;
};

/// Z is that of a stock at equilibrium with the recent mean length.
class MeanLengthAbundance {
 public:
  explicit MeanLengthAbundance(const Parameters& given) : base_(given) {}

  static void declare(Declaration& rule) {
    FromMortality::declare(rule, Catch::kLast)
        .needs({SEAMARK_MODAL_LENGTH, SEAMARK_MEAN_LENGTH_ABOVE_MODE, SEAMARK_LINF, SEAMARK_K});
  }

  double operator()(Replicate& replicate) const {
    const Data& data = replicate.data;
    const double mean = data.series(SEAMARK_MEAN_LENGTH_ABOVE_MODE).last(base_.years()).mean();
    const double cutoff = cutoff_length(data);
    if (is_missing(mean)) throw FitFailure("no recent mean length above Lc is known");
    // If every fish is in the modal bin, the two differ by rounding error alone.
    if (mean <= cutoff * (1 + 1e-12))
      throw FitFailure("the mean length is not above the first year's Lc");
    do {
      const double z = assess::equilibrium_mortality(replicate.inputs.growth(), cutoff, mean);
      const double f = replicate.note("Z", z) - replicate.inputs.value(SEAMARK_M);
      if (!(f <= 0.0)) return base_.abundance(replicate, f);
    } while (replicate.may_redraw());
    throw FitFailure("the mean length gives a Z that is not above M");
  }

 private:
  FromMortality base_;
};

}  // namespace seamark::mp
