#include "replicate.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "assess/mean_length/mean_length.hpp"

namespace seamark::mp {
namespace {

/// Each year's mean length, weighted by the fish measured if the data give any such counts.
std::vector<assess::LengthSample> length_samples(const Data& data) {
  std::vector<assess::LengthSample> samples;
  for (int year = 0; year < data.years(); ++year) {
    const double mean = data.series(SEAMARK_MEAN_LENGTH_ABOVE_MODE)[year];
    const double weight =
        data.has(SEAMARK_CATCH_AT_LENGTH) ? data.row(SEAMARK_CATCH_AT_LENGTH, year).mean() : 1.0;
    if (mean > 0.0 && weight > 0.0) samples.push_back({year + 1.0, mean, weight});
  }
  return samples;
}

}  // namespace

void decline_on_failure(Call& call, FunctionRef<void()> work) {
  try {
    work();
  } catch (const FitFailure& failure) {
    call.decline(failure.what());
  }
}

void advise_fitted(const Data& data, Call& call, Advice& advice,
                   FunctionRef<double(Replicate&)> rule) {
  Replicate replicate{data, call};
  int failed = 0;
  decline_on_failure(call, [&] {
    advise_tac(call, advice, [&](Draw&) {
      try {
        return rule(replicate);
      } catch (const FitFailure& failure) {
        if (2 * ++failed > call.reps()) throw;
        if (failed == 1) call.warn(std::string("some replicates are left out: ") + failure.what());
        return kMissing;
      }
    });
    if (failed > 0) call.note("failed_replicates", failed);
  });
}

std::vector<double> amounts_in(const Series& series) {
  std::vector<double> values;
  values.reserve(series.size());
  for (int i = 0; i < series.size(); ++i) {
    if (!std::isfinite(series[i]) || series[i] < 0.0) return {};
    values.push_back(series[i]);
  }
  return values;
}

std::vector<double> complete_catches(const Data& data) {
  std::vector<double> catches = amounts_in(data.series(SEAMARK_CATCH));
  if (catches.empty()) throw FitFailure("the model needs a catch for every year");
  if (data.series(SEAMARK_CATCH).mean() == 0.0) throw FitFailure("every catch is 0");
  return catches;
}

double cutoff_length(const Data& data) {
  const Series modes = data.series(SEAMARK_MODAL_LENGTH);
  int year = 0;
  while (is_missing(modes[year]) && data.series(SEAMARK_CATCH)[year] == 0.0) ++year;
  const double length = modes[year];
  if (is_missing(length)) throw FitFailure("the first year's modal length (Lc) is missing");
  return length;
}

double abundance_behind(double caught, double f) { return caught / -std::expm1(-f); }

Declaration& LengthDepletion::declare(Declaration& rule) {
  return rule
      .needs({SEAMARK_CATCH, SEAMARK_MODAL_LENGTH, SEAMARK_MEAN_LENGTH_ABOVE_MODE, SEAMARK_M,
              SEAMARK_LINF, SEAMARK_K})
      .wants({SEAMARK_CATCH_AT_LENGTH})
      .parameter(Parameter("min_f", "the lowest Z - M, per year").within(1e-6, 10).fallback(0.05))
      .parameter(Parameter("max_depletion", "the upper bound on the estimate of depletion")
                     .within(0, 1)
                     .fallback(0.8));
}

double LengthDepletion::operator()(Replicate& replicate) const {
  const Data& data = replicate.data;
  const assess::MortalityChange z = assess::fit_mortality_change(
      replicate.inputs.growth(), cutoff_length(data), length_samples(data));
  if (z.has_rival) {
    replicate.warn(
        "a better fit to the mean lengths is set aside: it did not converge, or has a Z of 10 or "
        "more");
  }
  if (std::min(z.before, z.after) < 0.002) {
    replicate.warn("the fit to mean lengths ends on its bound, a Z near 0: they are too near Linf");
  }
  replicate.note("Z_before", z.before);
  replicate.note("Z_after", z.after);
  replicate.note("change_year", data.first_year() - 1 + z.year);

  const double m = replicate.inputs.value(SEAMARK_M);
  const Series catches = data.series(SEAMARK_CATCH);
  const double ratio = abundance_behind(catches.last(3).mean(), std::max(z.after - m, least_f_)) /
                       abundance_behind(catches.first(3).mean(), std::max(z.before - m, least_f_));
  if (!(ratio >= 0.0)) throw FitFailure("catches are needed in the first and last three years");
  replicate.note("abundance_ratio", ratio);
  return replicate.note("depletion", std::min(ratio, most_));
}

}  // namespace seamark::mp
