#include "obs/residuals.hpp"

#include <algorithm>

#include "om/model/yearly_draws.hpp"

namespace seamark::obs {
namespace {

bool is_amount(double value) { return std::isfinite(value) && value >= 0.0; }

double ratio_of_means(std::span<const double> observed, std::span<const double> truth) {
  double real = 0.0;
  double simulated = 0.0;
  for (std::size_t y = 0; y < observed.size(); ++y) {
    if (!is_amount(observed[y]) || !is_amount(truth[y])) continue;
    real += observed[y];
    simulated += truth[y];
  }
  return real > 0.0 && simulated > 0.0 ? real / simulated : NAN;
}

void estimate_spread(Fit& fit) {
  constexpr double kRoundingSd = 1e-6;  // Smaller residuals are the solvers', and have no pattern.
  const std::vector<double>& r = fit.residuals;
  double mean = 0.0;
  for (const double each : r) mean += std::isnan(each) ? 0.0 : each / fit.count;
  double squares = 0.0;
  double products = 0.0;
  int pairs = 0;
  for (std::size_t y = 0; y < r.size(); ++y) {
    if (std::isnan(r[y])) continue;
    squares += (r[y] - mean) * (r[y] - mean);
    if (y == 0 || std::isnan(r[y - 1])) continue;
    products += (r[y] - mean) * (r[y - 1] - mean);
    ++pairs;
  }
  fit.sd = std::sqrt(squares / (fit.count - 1));
  if (pairs < kFewestResiduals) return;
  fit.ac = fit.sd < kRoundingSd
               ? 0.0
               : std::clamp(products / (pairs + 1) / (squares / fit.count), 0.0, kHighestFittedAc);
}

}  // namespace

Fit::Fit(std::span<const double> observed, std::span<const double> truth)
    : Fit(observed, truth, ratio_of_means(observed, truth)) {}

Fit::Fit(std::span<const double> observed, std::span<const double> truth, double known_scale)
    : scale(known_scale), expected(observed.size()), residuals(observed.size(), NAN) {
  for (std::size_t y = 0; y < observed.size(); ++y) {
    expected[y] = scale * truth[y];
    if (!is_amount(observed[y]) || !is_amount(expected[y])) continue;
    if (observed[y] > 0.0 && expected[y] > 0.0) {
      residuals[y] = std::log(observed[y] / expected[y]);
      ++count;
    } else if (observed[y] != expected[y]) {
      ++zeros;
    }
  }
  if (count >= kFewestResiduals) estimate_spread(*this);
}

std::vector<double> continued_errors(const Fit& fit, double sd, double ac, StreamKey stream,
                                     int years) {
  std::vector<double> errors = om::draw_ar1(stream, ac, years);
  for (double& error : errors) error = sd * (error - 0.5 * sd);
  int last = static_cast<int>(fit.residuals.size()) - 1;
  while (last >= 0 && std::isnan(fit.residuals[last])) --last;
  double memory = last < 0 ? 0.0 : fit.residuals[last] - errors[last];
  for (int y = last + 1; y < years; ++y) {
    memory *= ac;
    errors[y] += memory;
  }
  for (double& error : errors) error = std::exp(error);
  return errors;
}

}  // namespace seamark::obs
