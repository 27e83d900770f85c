// seamark assess catch-curve: current F from length frequencies.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "assess/optimise.hpp"
#include "cli/assess_output.hpp"
#include "cli/cohort_source.hpp"
#include "cli/table_options.hpp"
#include "input/length_frequencies.hpp"
#include "report/cohort_figures.hpp"

namespace seamark::cli {
namespace {

struct CatchCurveSettings {
  std::string path;
  CohortSource source;
  std::string sex;
  input::TableChoices table;
  input::LengthClassChoices classes;
  std::optional<double> from;
  std::optional<double> to;
  int draws = 1000;
  int sample_size = 0;  ///< 0 if not given.
  AssessOutput output;
};

struct SexCatchCurve {
  input::CohortSex sex;
  std::string suffix;  ///< Of its quantities' names.
  std::vector<assess::LengthClass> all;
  std::vector<assess::LengthClass> used;
  double animals = 0.0;  ///< In the classes used.
  assess::CatchCurve curve;
  assess::DrawSummary bootstrap;
};

const input::CohortSex& sex_of_sample(const input::CohortFile& file,
                                      const input::LengthSample& sample,
                                      const CatchCurveSettings& chosen) {
  const std::string& name = sample.sex.empty() ? chosen.sex : sample.sex;
  std::string known;
  for (const input::CohortSex& each : file.sexes) {
    if (each.name == name || (name.empty() && file.sexes.size() == 1)) return each;
    known += (known.empty() ? "" : " and ") + each.name;
  }
  throw InputError({chosen.path},
                   "the biology has " + known +
                       (name.empty() ? ", which grow differently: give --sex, or a column 'sex'"
                                     : ", but not '" + name + "'"));
}

SexCatchCurve fit_length_sample(const input::LengthSample& sample, const input::CohortSex& sex,
                                const CatchCurveSettings& chosen) {
  const assess::Growth& growth = sex.biology.growth;
  const double from = chosen.from.value_or(sex.biology.capture_length);
  const double to = chosen.to.value_or(assess::kLastShareOfLinf * growth.linf);
  SexCatchCurve fit;
  fit.sex = sex;
  fit.suffix = sample.sex.empty() ? "" : "_" + sample.sex;
  fit.all = sample.classes;
  fit.used = assess::classes_within(fit.all, growth, from, to);
  for (const assess::LengthClass& each : fit.used) fit.animals += each.count;
  try {
    fit.curve = assess::fit_catch_curve(fit.used, growth);
  } catch (const assess::FitFailure& failure) {
    throw InputError({chosen.path}, fmt::format("{} ({}, lengths {:.4g} to {:.4g})", failure.what(),
                                                sex.name, from, to));
  }
  fit.bootstrap = assess::bootstrap_catch_curve(
      fit.used, growth, chosen.sample_size > 0 ? chosen.sample_size : std::llround(fit.animals),
      chosen.draws, StreamKey(static_cast<std::uint64_t>(chosen.source.seed)).with(sex.name));
  return fit;
}

void add_catch_curve(Assessment& out, const SexCatchCurve& fit, const CatchCurveSettings& chosen) {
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
  add("animals", fit.animals, "Animals in the classes fitted");
  double outside = 0.0;
  for (const assess::LengthClass& each : fit.all) {
    if (each.low < fit.used.front().low || each.low > fit.used.back().low) outside += each.count;
  }
  add("animals_outside", outside, "Animals that are shorter or longer");
}

void warn_of_catch_curve(Assessment& out, const SexCatchCurve& fit,
                         const CatchCurveSettings& chosen) {
  const auto warn = [&](const std::string& text) {
    out.warnings.push_back(fit.sex.name + ": " + text);
  };
  if (fit.curve.z < fit.sex.biology.m) {
    warn("Z is below M, so there is no estimate of F. Check M, the growth curve and the lengths");
  }
  if (fit.curve.empty_classes > 0) {
    warn("empty classes were left out, which makes Z too low. Use wider classes, or --to");
  }
  const auto& rates = fit.curve.log_rates;
  if (std::max_element(rates.begin(), rates.end()) - rates.begin() > 1) {
    warn("numbers rise over the first classes, which may not be fully selected. Try --from");
  }
  const auto is_broken = [](const auto& each) { return each.count != std::round(each.count); };
  if (chosen.draws > 0 && chosen.sample_size == 0 &&
      std::any_of(fit.used.begin(), fit.used.end(), is_broken)) {
    warn(
        "counts are not whole, yet the bootstrap takes their sum as the number measured. Give "
        "--sample-size");
  }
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

int assess_catch_curve(const CatchCurveSettings& chosen) {
  const input::CohortFile file = load_cohort(chosen.source, input::CohortUse::catch_curve);
  Assessment out;
  out.title = "Length-converted catch curve: " + file.name;
  out.source = "After Pauly (1983). Recruitment and mortality are taken to have been steady.";
  out.inputs = {chosen.path};
  if (!chosen.source.path.empty()) out.inputs.emplace_back(chosen.source.path);
  std::vector<SexCatchCurve> fits;
  Problems notices;
  input::LengthClassChoices classes = chosen.classes;
  classes.unit = file.length_unit;
  const auto samples = input::read_length_frequencies(chosen.path, chosen.table, classes, notices);
  for (const Problem& notice : notices) out.warnings.push_back(to_string(notice));
  for (const auto& sample : samples) {
    if (!sample.sex.empty() && !chosen.sex.empty() && sample.sex != chosen.sex) continue;
    fits.push_back(fit_length_sample(sample, sex_of_sample(file, sample, chosen), chosen));
    add_catch_curve(out, fits.back(), chosen);
    warn_of_catch_curve(out, fits.back(), chosen);
  }
  if (fits.empty()) throw InputError({chosen.path}, "no row has the sex '" + chosen.sex + "'");
  out.draw = [&](report::Page& page) {
    for (const SexCatchCurve& fit : fits) {
      page.section(fit.sex.name, "Sex: " + fit.sex.name,
                   report::catch_curve_figures(figures_of_curve(fit, file.length_unit)));
    }
  };
  print_assessment(chosen.output, out);
  return 0;
}

void declare_catch_curve(Command& command) {
  auto& chosen = command.settings<CatchCurveSettings>();
  command.argument("LENGTHS.csv", chosen.path, "Columns length and count, and perhaps sex");
  add_cohort_options(command, chosen.source);
  command.option("--sex", "SEX", chosen.sex, "The sex to fit: male, female or combined");
  command.flag("--lower-edges", chosen.classes.lower_edges,
               "Each length is the lower edge of its class (default: the middle)");
  command.option("--class-width", "LENGTH", chosen.classes.width,
                 "For a table with a row for each animal: the width of the classes to count");
  command.option("--from", "LENGTH", chosen.from,
                 "Where full selection starts (default: the biology's capture_length)");
  command.option("--to", "LENGTH", chosen.to, "Where the fit ends (default: 0.9 Linf)");
  command.option("--draws", "N", chosen.draws, 0, 1000000,
                 "Bootstrap resamples, or 0 for none (default: 1000)");
  command.option("--sample-size", "N", chosen.sample_size, 3, 1000000000,
                 "The animals in each resample (default: the sum of the counts fitted)");
  add_table_options(command, chosen.table, "length=TL");
  add_assess_options(command, chosen.output);
  command.examples = {"seamark assess catch-curve configs/assess/example_lengths.csv"};
  command.action = [&chosen] { return assess_catch_curve(chosen); };
}

const Registration kCatchCurveCommand({630, "assess catch-curve",
                                       "Estimate current F from length frequencies",
                                       declare_catch_curve});

}  // namespace
}  // namespace seamark::cli
