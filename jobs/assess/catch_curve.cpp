#include "jobs/assess/catch_curve.hpp"

#include <fmt/format.h>

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "core/table.hpp"
#include "input/assess/lengths/frequencies.hpp"
#include "jobs/assess/catch_curve_fit.hpp"
#include "jobs/assess/cohort_source.hpp"
#include "jobs/assess/slips.hpp"
#include "report/assess/cohort_figures.hpp"

namespace seamark::jobs {
namespace {

/// To end a refusal, for which the built-in biology may be to blame.
std::string whose_biology(const CatchCurveRequest& chosen) {
  return chosen.source.path.empty() ? ". " + built_in_biology_warning(kBuiltInCohort) : "";
}

const input::CohortSex& sex_of_sample(const input::CohortFile& file,
                                      const input::LengthSample& sample,
                                      const CatchCurveRequest& chosen) {
  const std::string& name = sample.sex.empty() ? chosen.sex : sample.sex;
  std::string known;
  for (const input::CohortSex& each : file.sexes) {
    if (each.name == name || (name.empty() && file.sexes.size() == 1)) return each;
    known += (known.empty() ? "" : " and ") + each.name;
  }
  throw InputError({chosen.path},
                   "the biology has " + known +
                       (name.empty() ? ", which grow differently: give --sex, or a column 'sex'"
                                     : ", but not '" + name + "'") +
                       whose_biology(chosen));
}

void add_catch_curve(report::Assessment& out, const SexCatchCurve& fit,
                     const CatchCurveChoices& chosen) {
  const auto add = [&](const std::string& name, const Cell& value, const std::string& meaning) {
    out.quantities.push_back({name + fit.suffix, value, meaning});
  };
  const double m = fit.sex.biology.m;
  const double f = fit.curve.z >= m ? fit.curve.z - m : assess::kNotEstimated;
  add("Z", fit.curve.z, "Total mortality, per year");
  add("M", m, "Natural mortality, per year: an input (" + fit.sex.name + ")");
  add("F", f, "Fishing mortality, Z - M");
  if (chosen.draws > 0) {
    add("F_low", fit.bootstrap.quantile(0.025) - m, "The bootstrap's 2.5% quantile of Z, less M");
    add("F_high", fit.bootstrap.quantile(0.975) - m, "Its 97.5% quantile, less M");
    add("F_cv", fit.bootstrap.sd() / f, "Its standard deviation, over F");
    add("undefined", std::int64_t{fit.bootstrap.undefined()},
        fmt::format("Resamples, of {}, with under 3 classes to fit", chosen.draws));
  }
  add("r_squared", fit.curve.r_squared, "The share of the variance that the line explains");
  add("from", fit.used.front().low, "The shortest length fitted");
  add("to", fit.used.back().high, "The longest");
  add("classes", static_cast<std::int64_t>(fit.curve.ages.size()), "Length classes fitted");
  add("empty_classes", std::int64_t{fit.curve.empty_classes}, "Those left out for being empty");
  add("animals", assess::animals_in(fit.used), "Animals in the classes fitted");
  double outside = 0.0;
  for (const assess::LengthClass& each : fit.all) {
    if (each.low < fit.used.front().low || each.low > fit.used.back().low) outside += each.count;
  }
  add("animals_outside", outside, "Animals that are shorter or longer");
}

report::CatchCurveFigures figures_of_curve(const SexCatchCurve& fit, const std::string& unit) {
  report::CatchCurveFigures shown;
  shown.length_unit = unit;
  shown.edges = {fit.all.front().low};
  for (const assess::LengthClass& each : fit.all) {
    const bool is_used = each.low >= fit.used.front().low && each.low <= fit.used.back().low;
    shown.edges.push_back(each.high);
    shown.counts.push_back(is_used ? 0.0 : each.count);
    shown.counts_used.push_back(is_used ? each.count : 0.0);
  }
  shown.ages = fit.curve.ages;
  shown.observed = fit.curve.log_rates;
  for (const double age : shown.ages)
    shown.fitted.push_back(fit.curve.intercept - fit.curve.z * age);
  shown.bootstrap = fit.bootstrap.defined();
  return shown;
}

}  // namespace

report::Assessment assess_catch_curve(const CatchCurveRequest& chosen, Listener& listener) {
  const input::CohortFile file =
      load_cohort(chosen.source, input::CohortUse::catch_curve, listener);
  report::Assessment out;
  out.title = "Length-converted catch curve: " + file.name;
  out.source = "After Pauly (1983). Recruitment and mortality are taken to have been steady.";
  out.inputs = {chosen.path};
  if (chosen.source.path.empty()) {
    out.warnings.push_back(built_in_biology_warning(kBuiltInCohort));
  } else {
    out.inputs.emplace_back(chosen.source.path);
  }
  std::vector<SexCatchCurve> fits;
  Problems notices;
  input::LengthClassChoices classes = chosen.classes;
  classes.unit = file.length_unit;
  const auto samples = input::read_length_frequencies(chosen.path, chosen.table, classes, notices);
  for (const Problem& notice : notices) out.warnings.push_back(to_string(notice));
  for (const auto& sample : samples) {
    if (!sample.sex.empty() && !chosen.sex.empty() && sample.sex != chosen.sex) continue;
    const input::CohortSex& sex = sex_of_sample(file, sample, chosen);
    try {
      fits.push_back(fit_length_sample(sample, sex, chosen.fit, chosen.source.seed));
    } catch (const assess::FitFailure& failure) {
      throw InputError({chosen.path}, failure.what() + whose_biology(chosen));
    }
    add_catch_curve(out, fits.back(), chosen.fit);
    for (const std::string& each : fits.back().warnings)
      out.warnings.push_back(sex.name + ": " + each);
  }
  if (fits.empty()) throw InputError({chosen.path}, "no row has the sex '" + chosen.sex + "'");
  out.draw = [fits, file](report::Page& page) {
    for (const SexCatchCurve& fit : fits) {
      page.section(fit.sex.name, "Sex: " + fit.sex.name,
                   report::catch_curve_figures(figures_of_curve(fit, file.length_unit)));
    }
  };
  return out;
}

}  // namespace seamark::jobs
