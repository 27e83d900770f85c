#include "report/managers/estimate_errors.hpp"

#include <algorithm>
#include <cmath>

#include "core/quantiles.hpp"
#include "results/store/estimates.hpp"

namespace seamark::report {
namespace {

bool holds_a_number(const Values& values) {
  return std::ranges::any_of(values, [](double value) { return !std::isnan(value); });
}

void extend_range(YearlyRange& range, const Values& simulations, const Sample& sample) {
  const Values found = sample.quantiles(simulations, {0.05, 0.5, 0.95});
  range.low.push_back(found[0]);
  range.median.push_back(found[1]);
  range.high.push_back(found[2]);
}

/// By year, then simulation.
std::vector<Values> true_series(const Sample& sample, const std::string& path,
                                const std::string& divisor, std::size_t procedure) {
  std::vector<Values> series = sample.by_year(path, procedure);
  if (divisor.empty()) return series;
  const Values by = sample.by_year(divisor, 0).front();
  for (Values& year : series) {
    for (std::size_t sim = 0; sim < year.size(); ++sim) year[sim] /= by[sim];
  }
  return series;
}

/// Adds a year to `found`, and gives each simulation's error in it.
Values compare_year(int year, const Values& estimated, Values truth, const Sample& sample,
                    EstimateErrors& found) {
  Values errors(estimated.size());
  for (std::size_t sim = 0; sim < errors.size(); ++sim) {
    if (std::isnan(estimated[sim])) truth[sim] = std::nan("");
    errors[sim] = truth[sim] > 0.0 ? estimated[sim] / truth[sim] - 1.0 : std::nan("");
  }
  found.years.push_back(year);
  extend_range(found.estimated, estimated, sample);
  extend_range(found.truth, truth, sample);
  extend_range(found.error, errors, sample);
  return errors;
}

/// `errors` is by year, then simulation.
void summarise_errors(const std::vector<Values>& errors, const Sample& sample,
                      EstimateErrors& found) {
  Values biases;
  Values sizes;
  for (std::size_t sim = 0; sim < errors.front().size(); ++sim) {
    Values own(errors.size());
    for (std::size_t t = 0; t < own.size(); ++t) own[t] = errors[t][sim];
    biases.push_back(quantiles(own, {0.5}).front());
    for (double& error : own) error = std::abs(error);
    sizes.push_back(quantiles(own, {0.5}).front());
  }
  const Values bias = sample.quantiles(biases, {0.05, 0.5, 0.95});
  found.low_bias = bias[0];
  found.bias = bias[1];
  found.high_bias = bias[2];
  found.typical_size = sample.quantiles(sizes, {0.5}).front();
}

}  // namespace

std::optional<EstimateErrors> estimate_errors(const results::Reader& reader, const Sample& sample,
                                              const EstimatedQuantity& quantity,
                                              std::size_t procedure) {
  const results::Layout& layout = reader.layout();
  EstimateErrors found;
  std::vector<Values> errors;
  for (const bool projected : {false, true}) {
    const std::string group = projected ? "/projection/" : "/history/";
    const std::string path = group + results::estimate_name(quantity.estimate);
    if (layout.find(path) < 0) continue;
    const std::vector<Values> estimated = sample.by_year(path, procedure);
    if (std::ranges::none_of(estimated, holds_a_number)) continue;
    const std::string true_path = group + quantity.truth;
    if (layout.find(true_path) < 0) {
      found.not_stored.push_back(true_path.substr(1));
      continue;
    }
    const std::vector<Values> truth =
        true_series(sample, true_path, quantity.divisor, projected ? procedure : 0);
    const std::vector<int>& years = projected ? layout.projection_years : layout.history_years;
    for (std::size_t t = 0; t < years.size(); ++t) {
      if (holds_a_number(estimated[t]))
        errors.push_back(compare_year(years[t], estimated[t], truth[t], sample, found));
    }
  }
  if (errors.empty() && found.not_stored.empty()) return std::nullopt;
  if (!errors.empty()) summarise_errors(errors, sample, found);
  return found;
}

}  // namespace seamark::report
