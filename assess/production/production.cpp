#include "assess/production/production.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>
#include <string>
#include <utility>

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
  return kRangeStiffness * std::log(value / std::clamp(value, range.low, range.high));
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
  for (const double each : data_.index) {
    if (each <= 0.0 || std::isinf(each)) throw FitFailure("an index is not positive and finite");
    log_index_.push_back(std::log(each));
    if (!std::isnan(each)) ++observations_;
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
  for (const double each : log_index_) mean += std::isnan(each) ? 0.0 : each / observations_;
  double squares = 0.0;
  for (const double each : log_index_) squares += std::isnan(each) ? 0.0 : std::pow(each - mean, 2);
  return std::sqrt(squares / observations_);
}

void ProductionProblem::evaluate(const ProductionPath& path, ProductionFit& fit,
                                 double* residuals) const {
  const std::vector<double>& depletions = path.depletions();
  fit.model = path.model();
  fit.biomass.resize(depletions.size());
  double log_q = 0.0;
  for (std::size_t year = 0, at = 0; year < log_index_.size(); ++year) {
    fit.biomass[year] = fit.model.k * depletions[year];
    if (!std::isnan(log_index_[year])) {
      residuals[at] = log_index_[year] - std::log(depletions[year]);
      log_q += residuals[at++];
    }
  }
  // The stiff residual lets the last depletion pass its bound by a hair.
  fit.biomass.back() = fit.model.k * std::max(depletions.back(), kLeastLastDepletion / 2);
  log_q /= observations_;
  double squares = 0.0;
  for (int at = 0; at < observations_; ++at) {
    residuals[at] -= log_q;
    squares += residuals[at] * residuals[at];
  }
  fit.q = std::exp(log_q) / fit.model.k;
  fit.sigma = std::sqrt(squares / observations_);
}

std::vector<double> ProductionProblem::residuals(const ProductionFit& fit) const {
  std::vector<double> found(observations_);
  ProductionFit unused;
  evaluate({data_.catches, fit}, unused, found.data());
  return found;
}

double ProductionProblem::sigma_of(const ProductionPath& path) const {
  std::vector<double> unused(observations_);
  ProductionFit fit;
  evaluate(path, fit, unused.data());
  return fit.sigma;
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
    evaluate(path, fit, out.data());
    out[at++] = range_residual(fit.model.k, k_range());
    out[at++] =
        kExtinctionStiffness * std::min(path.depletions().back() - kLeastLastDepletion, 0.0);
    out[at] = penalty(fit);
    const double squares = std::inner_product(out.begin(), out.end(), out.begin(), 0.0);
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
  const bool converged = least_squares(residuals, count, first).converged;
  if (least_squares_seen == HUGE_VAL) return {.model = model, .sigma = kNotEstimated};
  std::vector<double> unused(observations_);
  evaluate(nearest, fit, unused.data());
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
