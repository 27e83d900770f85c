// Effort is scaled by a per-recruit target F over the F of a length-converted catch curve.
#include <algorithm>
#include <cmath>
#include <seamark/procedure.hpp>
#include <vector>

#include "assess/catch_curve/checks.hpp"
#include "assess/optimise.hpp"
#include "assess/per_recruit/cohort.hpp"
#include "common/inputs.hpp"

namespace seamark::mp {
namespace {

/// The lengths of the last `years`, summed. A year with a missing count is an error, unless all
/// of its counts are missing.
std::vector<assess::LengthClass> pooled_lengths(const Data& data, int years) {
  const Series edges = data.row(SEAMARK_LENGTH_BINS);
  const int bins = data.columns(SEAMARK_CATCH_AT_LENGTH);
  std::vector<assess::LengthClass> classes;
  classes.reserve(bins);
  for (int bin = 0; bin < bins; ++bin) classes.push_back({edges[bin], edges[bin + 1], 0.0});
  for (int year = std::max(data.years() - years, 0); year < data.years(); ++year) {
    const Series counts = data.row(SEAMARK_CATCH_AT_LENGTH, year);
    if (counts.observed() == 0) continue;
    int bin = 0;
    for (assess::LengthClass& each : classes) {
      if (!(counts[bin] >= 0.0)) throw assess::FitFailure("a length count is missing or negative");
      each.count += counts[bin++];
    }
  }
  return classes;
}

/// Empty bins may follow a plus group. A rule is called many times, so it asks for strong evidence.
bool ends_in_plus_group(const std::vector<assess::LengthClass>& classes,
                        const assess::CohortBiology& biology) {
  const assess::Growth& growth = biology.growth;
  const double end = assess::kLastShareOfLinf * growth.linf;
  if (classes.back().high > end) return false;
  const auto selected = assess::classes_within(classes, growth, biology.capture_length, end);
  return assess::plus_group_evidence(selected, growth) > 3 * assess::kPlusGroupEvidence;
}

/// The falling limb: from the class after the commonest, and from full selection, to the first
/// empty class or 0.9 Linf. Stray animals beyond a gap would flatten the line, and so would a plus
/// group. The last bin is taken to be one, as it always is in a simulation.
std::vector<assess::LengthClass> falling_limb(std::vector<assess::LengthClass> classes,
                                              const assess::CohortBiology& biology, Call& call) {
  if (assess::animals_in(classes) == 0.0) {
    throw assess::FitFailure("no lengths were sampled in the recent years");
  }
  const bool last_bin_is_empty = classes.back().count == 0.0;
  classes.pop_back();
  while (!classes.empty() && classes.back().count == 0.0) classes.pop_back();
  if (last_bin_is_empty && ends_in_plus_group(classes, biology)) {
    call.warn("the longest lengths pile up in one bin, which is left out as a plus group");
    classes.pop_back();
  }
  const auto mode =
      std::max_element(classes.begin(), classes.end(),
                       [](const auto& a, const auto& b) { return a.count < b.count; });
  if (mode == classes.end() || mode->count == 0.0) {
    throw assess::FitFailure("every length is in the last bin: are the bins and Linf in one unit?");
  }
  auto limb =
      assess::classes_within(classes, biology.growth, std::max(mode->high, biology.capture_length),
                             assess::kLastShareOfLinf * biology.growth.linf);
  limb.erase(std::find_if(limb.begin(), limb.end(), [](const auto& c) { return c.count == 0.0; }),
             limb.end());
  return limb;
}

/// Effort = previous effort x target F / current F, with that ratio held within `cap` of 1.
class CatchCurveEffort {
 public:
  explicit CatchCurveEffort(const Parameters& given)
      : percent_(given.number("spr_percent")),
        cap_(given.number("cap")),
        years_(given.integer("years")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    try {
      const assess::CohortBiology biology = stated_biology(data, call);
      if (assess::is_cut_short(biology.m, biology.max_age)) call.warn(assess::kCutShort);
      const assess::Cohort cohort(biology);
      const double target =
          is_missing(percent_) ? cohort.f01() : cohort.f_at_egg_share(percent_ / 100);
      if (!call.require(!is_missing(target), "no F up to 10 meets the per-recruit target")) return;
      const auto limb = falling_limb(pooled_lengths(data, years_), biology, call);
      const double z = assess::fit_catch_curve(limb, biology.growth).z;
      const double f = z - biology.m;
      call.note("F_target", target);
      call.note("Z", z);
      call.note("F", f);
      if (f <= 0.0) call.warn("the catch curve's Z is no more than M, so effort rises by the cap");
      const double ratio = f > 0.0 ? std::clamp(target / f, 1 - cap_, 1 + cap_) : 1 + cap_;
      const double previous = data.value(SEAMARK_PREVIOUS_EFFORT);
      advice.set_effort((is_missing(previous) ? 1.0 : previous) * ratio);
    } catch (const assess::FitFailure& failure) {
      call.decline(failure.what());
    }
  }

 private:
  /// Eggs are in proportion to mature weight, and maturity is logistic through L50 and L95.
  [[nodiscard]] assess::CohortBiology stated_biology(const Data& data, Call& call) const {
    const Inputs inputs(data, call);
    assess::CohortBiology biology{inputs.stated_growth(),
                                  data.value(SEAMARK_M),
                                  data.value(SEAMARK_LFS),
                                  inputs.max_age(),
                                  {}};
    const assess::Growth& growth = biology.growth;
    if (!(biology.m > 0 && growth.linf > 0 && growth.k > 0 && growth.weight_a > 0) ||
        !std::isfinite(growth.t0 + growth.weight_b + biology.capture_length) ||
        biology.max_age == 0) {
      throw assess::FitFailure(
          "M, growth, weight, LFS or the maximum age is missing or impossible");
    }
    if (is_missing(percent_)) return biology;
    const double l50 = data.value(SEAMARK_L50);
    const double spread = data.value(SEAMARK_L95) - l50;
    if (!(spread > 0.0)) throw assess::FitFailure("spr_percent needs L50, and an L95 above it");
    biology.spawning = {growth.weight_a, growth.weight_b, l50, std::log(19.0) / spread};
    return biology;
  }

  double percent_;  ///< Missing for F0.1.
  double cap_;
  int years_;
};

}  // namespace

void declare_catch_curve_rules(Library& library) {
  Declaration& rule = library.add<CatchCurveEffort>(
      "catch_curve_F01", "Scales effort by F0.1 over the F of a catch curve from lengths");
  needs_growth(rule)
      .source("Chang et al. (2009) and Pauly (1983); the response of effort is Seamark's")
      .needs(
          {SEAMARK_CATCH_AT_LENGTH, SEAMARK_LENGTH_BINS, SEAMARK_M, SEAMARK_MAX_AGE, SEAMARK_LFS})
      .wants({SEAMARK_PREVIOUS_EFFORT, SEAMARK_L50, SEAMARK_L95})
      .parameter(Parameter("spr_percent", "x, to aim at Fx% in place of F0.1").within(1, 99))
      .parameter(
          Parameter("cap", "the largest relative change in effort").within(0, 1).fallback(0.3))
      .parameter(Parameter("years", "the recent years of lengths to pool")
                     .integer()
                     .within(1, 1000)
                     .fallback(2));
  library
      .preset(rule, "catch_curve_F40", "Scales effort by F40% over the F of a catch curve",
              {{"spr_percent", 40}})
      .needs({SEAMARK_L50, SEAMARK_L95});
}

}  // namespace seamark::mp
