// California's SPR trigger. The trigger is CDFW's; the response to it is Seamark's assumption.
#include <algorithm>
#include <cmath>
#include <map>
#include <seamark/procedure.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "assess/optimise.hpp"
#include "assess/spr/estimate.hpp"
#include "common/inputs.hpp"

namespace seamark::mp {
namespace {

// The California spiny lobster's values, which stand in for any that are not given.
constexpr int kCaliforniaFrom = 2000;
constexpr int kCaliforniaTo = 2007;
constexpr assess::ReserveLayout kCaliforniaReserves{
    .movement = 0.01, .width = 3.0, .edge = 0.75, .edge_fishing = 0.2};

/// The model takes the data's life history, so it shares the observed weights' unit and species.
class SprTrigger {
 public:
  explicit SprTrigger(const Parameters& given)
      : from_(given.has("reference_from") ? given.integer("reference_from") : kCaliforniaFrom),
        to_(given.has("reference_to") ? given.integer("reference_to") : kCaliforniaTo),
        legal_size_(given.number("legal_size")),
        reference_size_(given.number("reference_size")),
        dome_length_(given.number("dome_length")),
        mpa_(given.number("mpa")),
        reference_mpa_(given.number("reference_mpa")),
        cap_(given.number("cap")),
        size_step_(given.number("size_step")),
        max_steps_(given.integer("max_steps")) {
    if (to_ < from_) throw std::invalid_argument("reference_to must be at least reference_from");
    biology_.dome_power = given.number("dome_power");
    assess::ReserveLayout reserves = kCaliforniaReserves;
    if (given.has("movement")) reserves.movement = given.number("movement");
    reserves.edge_fishing = given.number("edge_fishing");
    biology_.reserves = reserves;
    if (!given.has("reference_from") || !given.has("reference_to")) {
      borrowed_.emplace_back(
          "the reference period is taken from the California spiny lobster's, 2000 to 2007; give "
          "reference_from and reference_to");
    }
    if (mpa_ + reference_mpa_ > 0.0 && !given.has("movement")) {
      borrowed_.emplace_back(
          "animals leave reserves at the California spiny lobster's rate; give movement");
    }
  }

  void advise(const Data& data, Call& call, Advice& advice) {
    for (const std::string& warning : std::exchange(borrowed_, {})) call.warn(warning);
    try {
      if (is_missing(threshold_)) start(data, call);
      const double weight = data.series(SEAMARK_MEAN_WEIGHT).latest();
      if (!call.require(weight > 0.0, "last year has no mean weight")) return;
      const assess::SprCurve& now = curve(size_limit(), mpa_);
      const assess::SprPoint estimate = estimate_from(now, weight, "last year's mean weight");
      call.note("SPR", estimate.spr);
      call.note("F", estimate.f);
      call.note("threshold", threshold_);
      if (size_step_ > 0.0) {
        respond_by_size(estimate, advice);
      } else {
        respond_by_effort(now, estimate, advice);
      }
    } catch (const assess::FitFailure& failure) {
      call.decline(failure.what());
    }
  }

 private:
  /// The cause has no figures in it, so that a run can count the calls that share it.
  static assess::SprPoint estimate_from(const assess::SprCurve& curve, double weight,
                                        const char* what) {
    try {
      return curve.at_mean_weight(weight);
    } catch (const assess::FitFailure&) {
      throw assess::FitFailure(std::string("no single F gives ") + what +
                               (weight > curve.model().at(0.0).mean_weight
                                    ? ": it is above the model's unfished one"
                                    : ": it is too low for the model"));
    }
  }

  /// One sex that is fished and spawns all year, with eggs in proportion to mature weight.
  void read_biology(const Data& data, Call& call) {
    const Inputs inputs(data, call);
    const assess::Growth growth = inputs.stated_growth();
    const double l50 = data.value(SEAMARK_L50);
    const double slope = std::log(19.0) / (data.value(SEAMARK_L95) - l50);
    if (is_missing(legal_size_)) legal_size_ = data.value(SEAMARK_LFS);
    if (is_missing(legal_size_))
      throw assess::FitFailure("give legal_size, as the data have no LFS");
    if (is_missing(reference_size_)) reference_size_ = legal_size_;
    if (!(slope > 0.0) || !(data.value(SEAMARK_M) >= 0.01)) {
      throw assess::FitFailure("M must be at least 0.01, and L95 above L50");
    }
    biology_.sexes = {{"female", true, growth, {}, {}}};
    biology_.m = data.value(SEAMARK_M);
    // Until 0.1% are left. A stated maximum age is often a plus group, whose weight counts.
    biology_.steps = static_cast<int>(std::ceil(4 * std::log(1000.0) / biology_.m));
    biology_.fishing = biology_.spawning = {0.25, 0.25, 0.25, 0.25};
    biology_.maturity = {slope * l50, slope};
    biology_.fecundity_b = growth.weight_b;
    if (!is_missing(dome_length_)) biology_.dome_length = dome_length_;
  }

  /// The mean SPR of the reference years. Uneven recruitment can make one year's landings heavier
  /// than the unfished model's. Such a year counts as unfished, if the period as a whole is not.
  double find_threshold(const Data& data, Call& call) {
    if (to_ > data.last_year()) throw assess::FitFailure("the reference period has not ended");
    const Series weights =
        data.series(SEAMARK_MEAN_WEIGHT).first(to_ - data.first_year() + 1).last(to_ - from_ + 1);
    if (weights.observed() == 0) {
      throw assess::FitFailure("no year from reference_from to reference_to has a mean weight");
    }
    const assess::SprCurve& then = curve(reference_size_, reference_mpa_);
    const double unfished = then.model().at(0.0).mean_weight;
    if (weights.mean() > unfished) {
      throw assess::FitFailure(
          "the reference period's mean weight is above the model's unfished one");
    }
    double sum = 0.0;
    int heavy = 0;
    for (int i = 0; i < weights.size(); ++i) {
      if (weights[i] > unfished) {
        sum += 1.0;
        ++heavy;
      } else if (!is_missing(weights[i])) {
        sum += estimate_from(then, weights[i], "a reference year's mean weight").spr;
      }
    }
    if (heavy > 0) {
      call.warn("reference years above the unfished mean weight, taken as SPR 1: " +
                std::to_string(heavy));
    }
    if (weights.observed() < weights.size()) call.warn("some reference years have no mean weight");
    return sum / weights.observed();
  }

  void start(const Data& data, Call& call) {
    read_biology(data, call);
    threshold_ = find_threshold(data, call);
    effort_ = data.value(SEAMARK_PREVIOUS_EFFORT);
    most_effort_ = std::max(effort_, 1.0);
  }

  /// Each curve is tabulated once.
  const assess::SprCurve& curve(double legal_size, double mpa) {
    biology_.legal_size = legal_size;
    return curves_.try_emplace({legal_size, mpa}, biology_, mpa).first->second;
  }

  [[nodiscard]] double size_limit() const { return legal_size_ * (1 + size_step_ * steps_); }

  /// Effort changes by F(threshold) / F, within the cap.
  void respond_by_effort(const assess::SprCurve& now, const assess::SprPoint& estimate,
                         Advice& advice) {
    if (is_missing(effort_)) throw assess::FitFailure("the previous effort is missing");
    const bool always_met = now.model().at(assess::kSprMaxF).spr >= threshold_;
    const double ratio =
        always_met || estimate.f == 0.0 ? kInfinity : now.at_spr(threshold_).f / estimate.f;
    effort_ = std::min(effort_ * std::clamp(ratio, 1 - cap_, 1 + cap_), most_effort_);
    advice.set_effort(effort_);
  }

  /// Retention is nearly knife-edged: 5% at 0.99 of the limit.
  void respond_by_size(const assess::SprPoint& estimate, Advice& advice) {
    if (estimate.spr < threshold_ * (1 - 1e-12) && steps_ < max_steps_) ++steps_;
    advice.set_lr5(0.99 * size_limit());
    advice.set_lfr(size_limit());
  }

  int from_;
  int to_;
  double legal_size_;
  double reference_size_;
  double dome_length_;
  double mpa_;
  double reference_mpa_;
  double cap_;
  double size_step_;
  int max_steps_;
  std::vector<std::string> borrowed_;  ///< Warnings for the first call.
  assess::SprBiology biology_;
  std::map<std::pair<double, double>, assess::SprCurve> curves_;
  double threshold_ = kMissing;
  double effort_ = kMissing;
  double most_effort_ = kMissing;
  int steps_ = 0;
};

}  // namespace

void declare_spr_trigger(Library& library) {
  Declaration& rule =
      library
          .add<SprTrigger>("spr_trigger",
                           "Responds when SPR, from mean weight, is below its reference mean")
          .source("Coates, Mireles and Shiao (2016); the response is Seamark's assumption")
          .needs({SEAMARK_MEAN_WEIGHT, SEAMARK_M, SEAMARK_L50, SEAMARK_L95})
          .wants({SEAMARK_LFS, SEAMARK_PREVIOUS_EFFORT})
          .parameter(
              Parameter("reference_from", "the first year of the reference period; 2000 if unset")
                  .integer()
                  .within(0, 9999))
          .parameter(
              Parameter("reference_to", "the last year of the reference period; 2007 if unset")
                  .integer()
                  .within(0, 9999))
          .parameter(Parameter("legal_size", "today's minimum size; by default the data's LFS")
                         .at_least(1e-6))
          .parameter(Parameter("reference_size",
                               "the minimum size in the reference period; by default today's")
                         .at_least(1e-6))
          .parameter(
              Parameter("dome_length", "the length above which vulnerability falls").at_least(1e-6))
          .parameter(Parameter("dome_power", "how steeply it falls").within(0, 100).fallback(4))
          .parameter(
              Parameter("mpa", "the share of habitat in reserves").within(0, 0.99).fallback(0))
          .parameter(
              Parameter("reference_mpa", "the share of habitat in reserves in the reference period")
                  .within(0, 0.99)
                  .fallback(0))
          .parameter(Parameter("movement",
                               "the share that leaves a reserve's edge each quarter; 0.01 if unset")
                         .within(0, 0.5))
          .parameter(Parameter("edge_fishing", "F in that edge, as a share of F outside")
                         .within(0, 1)
                         .fallback(kCaliforniaReserves.edge_fishing))
          .parameter(Parameter("cap", "the largest change in effort, as a share")
                         .within(0, 1)
                         .fallback(0.3))
          .parameter(Parameter("size_step", "if above 0, the size limit responds, by this share")
                         .within(0, 1)
                         .fallback(0))
          .parameter(Parameter("max_steps", "the greatest number of increases in the size limit")
                         .integer()
                         .within(0, 100)
                         .fallback(5));
  needs_growth(rule);
}

}  // namespace seamark::mp
