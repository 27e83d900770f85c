#include "assess/production/production.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <string>
#include <utility>

#include "assess/lanes.hpp"
#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"
#include "assess/production/path.hpp"

namespace seamark::assess {
namespace {

/// The residual for each unit of log by which a parameter leaves its range.
constexpr double kRangeStiffness = 300.0;
/// No index sees the biomass after the last catch, so a like residual keeps that above 0.
constexpr double kLeastLastDepletion = 1e-5;
constexpr double kExtinctionStiffness = 3000.0;
/// Keeps the likelihood of data without error finite.
constexpr double kLeastProductionSigma = 1e-6;

struct Sought {
  double ProductionModel::*member;
  SearchRange range;
};

double range_residual(double value, const SearchRange& range) {
  const double nearest = std::clamp(value, range.low, range.high);
  return value == nearest ? 0.0 : kRangeStiffness * std::log(value / nearest);
}

void take_stock(const ProductionPath& path, ProductionFit& fit) {
  fit.model = path.model();
  fit.biomass.assign(path.depletions().size(), 0.0);
  add_multiple(fit.model.k, path.depletions(), fit.biomass);
  // The stiff residual lets the last depletion pass its bound by a hair.
  fit.biomass.back() = fit.model.k * std::max(path.depletions().back(), kLeastLastDepletion / 2);
}

/// Replaces each x by a - x, less the mean of that, and gives the mean.
SEAMARK_WIDE double centre_differences(std::span<const double> a, std::span<double> x) {
  const std::size_t grouped = x.size() / kLanes * kLanes;
  Lanes sums{};
  for (std::size_t i = 0; i < grouped; i += kLanes) sums += load(&a[i]) - load(&x[i]);
  double mean = sum_of(sums);
  for (std::size_t i = grouped; i < x.size(); ++i) mean += a[i] - x[i];
  mean /= static_cast<double>(x.size());
  for (std::size_t i = 0; i < grouped; i += kLanes) store(load(&a[i]) - load(&x[i]) - mean, &x[i]);
  for (std::size_t i = grouped; i < x.size(); ++i) x[i] = a[i] - x[i] - mean;
  return mean;
}

double root_mean_square(std::span<const double> x) {
  return std::sqrt(dot(x, x) / static_cast<double>(x.size()));
}

}  // namespace

double ProductionModel::bmsy() const {
  return shape == 0.0 ? k / std::numbers::e : k * std::exp(-std::log1p(shape) / shape);
}

ProductionProblem::ProductionProblem(ProductionData data, ProductionForm form)
    : data_(std::move(data)), form_(form) {
  if (data_.catches.size() != data_.index.size()) {
    throw FitFailure("the catch and the index cover different years");
  }
  for (const double each : data_.catches) {
    if (!std::isfinite(each) || each < 0.0) throw FitFailure("a catch is missing or negative");
    largest_catch_ = std::max(largest_catch_, each);
  }
  for (std::size_t year = 0; year < data_.index.size(); ++year) {
    const double each = data_.index[year];
    if (each <= 0.0 || std::isinf(each)) throw FitFailure("an index is not positive and finite");
    if (std::isnan(each)) continue;
    indexed_years_.push_back(year);
    log_index_.push_back(std::log(each));
    ++observations_;
  }
  const int least = form_.estimated() + 3;  // For q and sigma, and one to spare.
  if (observations_ < least) {
    throw FitFailure("too few points: the fit needs an index in at least " + std::to_string(least) +
                     " years, but has " + std::to_string(observations_));
  }
  if (largest_catch_ == 0.0) throw FitFailure("every catch is zero, so nothing sets the scale");
}

double ProductionProblem::loss(double sigma, double best) const {
  return observations_ *
         std::log(std::max(sigma, kLeastProductionSigma) / std::max(best, kLeastProductionSigma));
}

double ProductionProblem::constant_sigma() const {
  double mean = 0.0;
  for (const double each : log_index_) mean += each / observations_;
  double squares = 0.0;
  for (const double each : log_index_) squares += std::pow(each - mean, 2);
  return std::sqrt(squares / observations_);
}

double ProductionProblem::fill_residuals(const ProductionPath& path, std::span<double> residuals) const {
  const std::vector<double>& depletions = path.depletions();
  if (residuals.size() == data_.index.size()) {
    std::copy_n(depletions.begin(), residuals.size(), residuals.begin());
  } else {
    for (std::size_t i = 0; i < residuals.size(); ++i) residuals[i] = depletions[indexed_years_[i]];
  }
  take_logs(residuals);
  return centre_differences(log_index_, residuals);
}

ProductionFit ProductionProblem::fit_of(const ProductionPath& path) const {
  ProductionFit fit;
  take_stock(path, fit);
  std::vector<double> errors(observations_);
  fit.q = std::exp(fill_residuals(path, errors)) / fit.model.k;
  fit.sigma = root_mean_square(errors);
  return fit;
}

std::vector<double> ProductionProblem::residuals(const ProductionFit& fit) const {
  std::vector<double> errors(observations_);
  fill_residuals({data_.catches, fit}, errors);
  return errors;
}

double ProductionProblem::sigma_of(const ProductionPath& path) const {
  std::vector<double> errors(observations_);
  fill_residuals(path, errors);
  return root_mean_square(errors);
}

ProductionFit ProductionProblem::fit_penalised(ProductionPath path, Penalty penalty) const {
  std::vector<Sought> sought{{&ProductionModel::r, kGrowthRange}};
  if (!form_.shape) sought.push_back({&ProductionModel::shape, kShapeRange});
  if (!form_.initial_depletion) {
    sought.push_back({&ProductionModel::initial_depletion, kInitialDepletionRange});
  }

  // The search moves the log of each parameter over the top of its range, and in place of K that of
  // the mean biomass, so the units do not matter.
  ProductionModel model = path.model();
  ProductionFit fit{.model = model, .sigma = kNotEstimated};
  ProductionPath nearest = path;  // The best so far, from which the next trial is solved.
  double least_squares_seen = HUGE_VAL;
  const auto residuals = [&](std::span<const double> x, std::span<double> out) {
    std::size_t at = observations_;
    for (std::size_t i = 0; i < sought.size(); ++i) {
      model.*sought[i].member = sought[i].range.high * std::exp(x[i]);
      out[at++] = range_residual(model.*sought[i].member, sought[i].range);
    }
    path.restart_from(nearest);
    if (!path.move_to_biomass(model, k_range().high * std::exp(x.back()))) {
      out.back() = kNotEstimated;
      return;
    }
    fill_residuals(path, out.first(observations_));
    take_stock(path, fit);
    out[at++] = range_residual(fit.model.k, k_range());
    out[at++] =
        kExtinctionStiffness * std::min(path.depletions().back() - kLeastLastDepletion, 0.0);
    out[at] = penalty(fit);
    const double squares = dot(out, out);
    if (squares < least_squares_seen) {
      least_squares_seen = squares;
      nearest.restart_from(path);
    }
  };
  std::vector<double> first;
  first.reserve(sought.size() + 1);
  for (const Sought& each : sought) first.push_back(std::log(model.*each.member / each.range.high));
  first.push_back(std::log(path.mean_depletion() * model.k / k_range().high));
  const int count = observations_ + form_.estimated() + 2;
  const bool converged = least_squares(residuals, count, std::move(first), ResidualKind::iterated).converged;
  if (least_squares_seen == HUGE_VAL) return {.model = model, .sigma = kNotEstimated};
  fit = fit_of(nearest);
  fit.converged = converged;
  return fit;
}

ProductionFit ProductionProblem::fit_from(const ProductionPath& start) const {
  constexpr int kMostRestarts = 8;
  constexpr double kNoGain = 1e-5;  // Of log-likelihood.
  const auto none = [](const ProductionFit&) { return 0.0; };
  ProductionFit fit = fit_penalised(start, none);
  // A search can stall, or use up its steps on a long ridge. Only a fresh one shows that it did
  // not.
  for (int restarts = 0; restarts < kMostRestarts && !std::isnan(fit.sigma); ++restarts) {
    ProductionFit again = fit_penalised({data_.catches, fit}, none);
    if (std::isnan(again.sigma)) break;
    again.converged = loss(fit.sigma, again.sigma) < kNoGain;
    if (again.converged) return again;
    fit = std::move(again);
  }
  fit.converged = false;
  return fit;
}

}  // namespace seamark::assess
