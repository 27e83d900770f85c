// A TAC from a statistical catch-at-age assessment: next year's catch at
//
//   F = fraction FMSY ramp(SSB / SSB0)
//
// where SSB is the fitted spawning biomass at the start of the year after the data.
#include <cmath>

#include "assess/age_model/sca/assessor.hpp"
#include "assess/age_model/sca/preset.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

using age_model::Values;

/// A yearly item with log-scale sds, from the given CV or else from those that the data state.
age_model::Observations observed_series(const Data& data, seamark_item item, double cv,
                                        double least_sd) {
  const Series series = data.series(item);
  Values values(data.years());
  Values cvs(data.years());
  for (int y = 0; y < data.years(); ++y) {
    values[y] = series[y];
    cvs[y] = is_missing(cv) ? data.cv(item, y) : cv;
  }
  return {values, age_model::log_sds(cvs, least_sd)};
}

/// If a survey stands in for the index, the model sees the stock as that survey does.
void describe_index(const Data& data, int ages, age_model::Index& index) {
  const Surveys surveys(data);
  for (int s = 0; s < surveys.size(); ++s) {
    const Survey survey = surveys[s];
    bool is_same = true;
    for (int y = 0; y < data.years() && is_same; ++y) {
      const double own = index.observed.values[y];
      is_same = is_missing(own) ? is_missing(survey.index()[y]) : own == survey.index()[y];
    }
    if (!is_same) continue;
    using enum age_model::Index::Sees;
    index.sees = survey.of() == SEAMARK_OF_TOTAL      ? all
                 : survey.of() == SEAMARK_OF_SPAWNING ? mature
                                                      : fleet;
    index.in_numbers = survey.in_numbers();
    index.timing = survey.timing();
    const Series selected = survey.selectivity();
    for (int a = 0; a < ages && selected.size() > 0; ++a)
      index.at_age.push_back(selected[std::min(a, selected.size() - 1)]);
    return;
  }
}

age_model::Index usable_index(const Data& data, Call& call, double cv, int ages) {
  age_model::Index index{
      .observed = observed_series(data, SEAMARK_INDEX, cv, age_model::kLeastStatedIndexSd)};
  describe_index(data, ages, index);
  int usable = 0;
  bool has_zero = false;
  for (double& value : index.observed.values) {
    has_zero = has_zero || value <= 0.0;
    if (value <= 0.0 || std::isinf(value)) value = kMissing;
    usable += is_missing(value) ? 0 : 1;
  }
  if (has_zero) call.warn("index values of 0 or less are left out");
  if (usable == 0) throw FitFailure("no year has an index above 0");
  return index;
}

std::vector<Values> age_counts(const Data& data, int ages) {
  if (data.columns(SEAMARK_CATCH_AT_AGE) < ages)
    throw FitFailure("the age samples must have a column for each age up to the maximum");
  std::vector<Values> counts(data.years());
  for (int y = 0; y < data.years(); ++y) {
    const Series row = data.row(SEAMARK_CATCH_AT_AGE, y);
    counts[y].resize(row.size());
    for (int a = 0; a < row.size(); ++a) {
      if (row[a] < 0.0) throw FitFailure("no count in the age samples may be below 0");
      counts[y][a] = row[a];
    }
  }
  return counts;
}

void set_biology(const Data& data, Call& call, age_model::Specification& spec) {
  const Inputs inputs(data, call);
  spec.groups = {age_model::stated_group({inputs.stated_growth(), inputs.max_age(),
                                          data.value(SEAMARK_L50), data.value(SEAMARK_L95)})};
  spec.ages = inputs.max_age() + 1;
  spec.m.value = data.value(SEAMARK_M);
  spec.h.value = data.value(SEAMARK_STEEPNESS);
  if (!(spec.m.value > 0.0)) throw FitFailure("M must be above 0");
  if (!(spec.h.value > 0.2 && spec.h.value <= 1.0))
    throw FitFailure("steepness must be above 0.2 and at most 1");
  // Without any variation the deviations would have no penalty to scale.
  constexpr double kLeastSigmaR = 0.001;
  const double stated = data.value(SEAMARK_SIGMA_R);
  if (!is_missing(stated)) spec.sigma_r = std::max(stated, kLeastSigmaR);
}

class CatchAtAgeRule {
 public:
  explicit CatchAtAgeRule(const Parameters& given)
      : fraction_(given.number("fraction")),
        ramp_(given),
        catch_cv_(given.number("catch_cv")),
        index_cv_(given.number("index_cv")),
        largest_sample_(given.number("max_n")) {}

  void advise(const Data& data, Call& call, Advice& advice) {
    decline_on_failure(call, [&] {
      const age_model::ScaFit fit = assessor_.assess(specification(data, call));
      const age_model::Standing& stock = fit.standing;
      const age_model::Msy msy = find_msy(stock);
      if (msy.rate > 0.999 * stock.most_rate) call.warn("FMSY is at its upper limit of 3 a year");
      const double depletion = stock.ssb / stock.ssb0;
      call.note("R0", stock.r0);
      call.note("se_ln_R0", fit.se_log_r0);
      call.note("SSB0", stock.ssb0);
      call.note("F", fit.last_f);
      call.note("FMSY", msy.rate);
      call.note("MSY", msy.yield);
      call.note("SSBMSY", msy.ssb);
      call.note("objective", fit.search.objective);
      call.note("steps", fit.search.steps);
      call.record(SEAMARK_ESTIMATED_SSB, stock.ssb);
      call.record(SEAMARK_ESTIMATED_DEPLETION, depletion);
      call.record(SEAMARK_ESTIMATED_SSB_SSBMSY, stock.ssb / msy.ssb);
      advice.set_tac(next_catch(stock, fraction_ * ramp_(depletion) * msy.rate));
    });
  }

 private:
  [[nodiscard]] age_model::Specification specification(const Data& data, Call& call) const {
    age_model::Specification spec{.first_year = data.first_year(), .years = data.years()};
    set_biology(data, call, spec);
    const std::vector<Values> counts = age_counts(data, spec.ages);
    set_informed_deviations(counts, spec);
    spec.gears = {age_model::logistic_gear()};
    age_model::Fleet& fleet = spec.fleets.emplace_back();
    fleet.catches = observed_series(data, SEAMARK_CATCH, catch_cv_, age_model::kLeastCatchSd);
    fleet.catches.values = complete_catches(data);
    fleet.ages = age_model::samples_of(counts, spec.ages, largest_sample_);
    spec.indices = {usable_index(data, call, index_cv_, spec.ages)};
    return spec;
  }

  double fraction_;
  Ramp ramp_;
  double catch_cv_;  ///< Missing for those that the data state, as is the next.
  double index_cv_;
  double largest_sample_;
  age_model::Assessor assessor_;
};

}  // namespace

void declare_sca_rules(Library& library) {
  Declaration& rule = library.add<CatchAtAgeRule>(
      "SCA_MSY", "Fishes at the FMSY of a statistical catch-at-age assessment");
  needs_life_history(rule)
      .source("Huynh et al. (SAMtool)")
      .needs({SEAMARK_CATCH, SEAMARK_INDEX, SEAMARK_CATCH_AT_AGE, SEAMARK_L95})
      .wants({SEAMARK_SIGMA_R})
      .wants_surveys()
      .knows_errors()
      .records_estimates()
      .parameter(Parameter("fraction", "F above the trigger, over FMSY").within(0, 2).fallback(1));
  Ramp::declare(rule)
      .parameter(Parameter("catch_cv", "the CV of catches, in place of the data's").within(0, 5))
      .parameter(Parameter("index_cv", "the CV of the index, in place of the data's").within(0, 5))
      .parameter(Parameter("max_n", "the largest effective size of an age sample")
                     .within(1, 1e6)
                     .fallback(age_model::kScaLargestSample));
  library.preset(rule, "SCA_75MSY",
                 "Fishes at 75% of the FMSY of a statistical catch-at-age assessment",
                 {{"fraction", 0.75}});
  library.preset(
      rule, "SCA_4010",
      "Fishes at the FMSY of a statistical catch-at-age assessment, cut by the 40-10 rule",
      {{"limit", 0.1}, {"trigger", 0.4}});
}

}  // namespace seamark::mp
