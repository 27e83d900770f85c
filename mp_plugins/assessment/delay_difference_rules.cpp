// A TAC or an effort from a delay-difference model, driven by the effort C / I.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "assess/delay_difference/delay_difference.hpp"
#include "common/gaps.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

/// The values from position `first`, which is known, with each gap bridged by a straight line.
std::vector<double> bridged(const Series& series, int first, Call& call) {
  if (is_missing(series.latest())) throw FitFailure("the last year's catch and index are needed");
  std::vector<double> values;
  for (int year = first; year < series.size(); ++year) {
    int next = year;
    while (is_missing(series[next])) ++next;
    values.push_back(next == year
                         ? series[year]
                         : values.back() + (series[next] - values.back()) / (next - year + 1));
  }
  if (series.last(series.size() - first).observed() < std::ssize(values)) {
    call.warn("gaps in the catch or the index are filled by interpolation");
  }
  return values;
}

struct DelayFit {
  assess::DelayDifference model;
  double historical_effort;  ///< In the last historical year; missing if that is before the fit's.
};

/// Fits the years from the first that has both a catch and an index.
DelayFit fit_delay_difference(const Data& data, Call& call, double prior_cv) {
  const Series all_catches = data.series(SEAMARK_CATCH);
  const Series all_indices = data.series(SEAMARK_INDEX);
  int first = 0;
  while (first < data.years() && is_missing(all_catches[first] + all_indices[first])) ++first;
  const std::vector<double> catches = bridged(all_catches, first, call);
  std::vector<double> effort = bridged(to_latest_value(all_indices), first, call);
  if (!effort.empty() && effort.size() < catches.size()) {
    call.warn("the latest index stands in for the years since");
    effort.resize(catches.size(), effort.back());
  }
  for (int year = 0; year < std::ssize(effort); ++year) {
    if (!(effort[year] > 0.0 && catches[year] >= 0.0)) {
      throw FitFailure("every index must be above 0, and no catch below 0");
    }
    effort[year] = catches[year] / effort[year];
  }
  const Series efforts(effort.data(), static_cast<int>(effort.size()));
  const double mean = efforts.mean();
  for (double& each : effort) each /= mean;

  const Inputs inputs(data, call);
  const assess::LifeHistory life{inputs.stated_growth(), data.value(SEAMARK_M), kMissing,
                                 inputs.maturity_age(), inputs.max_age()};
  DelayFit fit{{life, catches, effort, prior_cv}, efforts[data.historical_years() - 1 - first]};
  const assess::DelayDifference::Stock stock = fit.model.stock();
  call.note("UMSY", stock.umsy);
  call.note("MSY", stock.msy);
  call.note("catchability", stock.catchability);
  call.note("biomass", stock.biomass);
  call.note("depletion", stock.depletion);
  return fit;
}

/// TAC = UMSY x next year's biomass.
class DelayCatch {
 public:
  explicit DelayCatch(const Parameters& given)
      : ramp_(given), prior_cv_(given.number("prior_cv")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    decline_on_failure(call, [&] {
      const DelayFit fit = fit_delay_difference(data, call, prior_cv_);
      advise_fitted(data, call, advice, [&](Replicate& replicate) {
        Draw& draw = replicate.draw;
        const auto stock =
            fit.model.stock({draw.normal(0, 1), draw.normal(0, 1), draw.normal(0, 1)});
        return stock.umsy * stock.biomass * ramp_(stock.depletion);
      });
    });
  }

 private:
  Ramp ramp_;
  double prior_cv_;
};

/// Effort = previous effort x multiple x EMSY / the last historical effort, and at least 0.01,
/// where EMSY = -ln(1 - UMSY) / q.
class DelayEffort {
 public:
  explicit DelayEffort(const Parameters& given)
      : prior_cv_(given.number("prior_cv")),
        multiple_(given.number("multiple")),
        cap_(given.has("cap") ? given.number("cap") : kInfinity) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    decline_on_failure(call, [&] {
      const DelayFit fit = fit_delay_difference(data, call, prior_cv_);
      if (!(fit.historical_effort > 0.0)) {
        throw FitFailure("the last historical year needs a catch above 0 and an index");
      }
      const auto stock = fit.model.stock();
      const double ratio = -std::log1p(-stock.umsy) / stock.catchability / fit.historical_effort;
      const double stated = data.value(SEAMARK_PREVIOUS_EFFORT);
      const double previous = is_missing(stated) ? 1.0 : stated;
      advice.set_effort(
          std::max(previous * std::clamp(multiple_ * ratio, 1 - cap_, 1 + cap_), 0.01));
    });
  }

 private:
  double prior_cv_;
  double multiple_;
  double cap_;
};

Declaration& declare_delay_fit(Declaration& rule) {
  return needs_growth(rule)
      .source("Hilborn and Walters (1992)")
      .needs({SEAMARK_CATCH, SEAMARK_INDEX, SEAMARK_M, SEAMARK_L50, SEAMARK_MAX_AGE})
      .parameter(
          Parameter("prior_cv", "the CV of the prior on UMSY").within(0.001, 1).fallback(0.3));
}

}  // namespace

void declare_delay_difference_rules(Library& library) {
  const Declaration& tac = Ramp::declare(declare_delay_fit(
      library.add<DelayCatch>("DD", "Fishes at the MSY rate of a delay-difference model")));
  library.preset(tac, "DD4010",
                 "Fishes at the MSY rate of a delay-difference model, cut by the 40-10 rule",
                 {{"limit", 0.1}, {"trigger", 0.4}});

  const Declaration& effort =
      declare_delay_fit(library.add<DelayEffort>(
                            "DDe", "Sets effort to the MSY level of a delay-difference model"))
          .wants({SEAMARK_PREVIOUS_EFFORT})
          .parameter(Parameter("multiple", "of the MSY effort").at_least(0).fallback(1))
          .parameter(Parameter("cap", "the largest change, as a share").at_least(0));
  library.preset(effort, "DDe75", "Sets effort to 75% of the MSY level of a delay-difference model",
                 {{"multiple", 0.75}});
  library.preset(
      effort, "DDes",
      "Sets effort to the MSY level of a delay-difference model, in steps of at most 10%",
      {{"cap", 0.1}});
}

}  // namespace seamark::mp
