#include "assess/production.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <string>
#include <utility>

#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// The residual for each unit of log by which a parameter leaves its range.
constexpr double kRangeStiffness = 300.0;
/// Keeps the likelihood of data without error finite.
constexpr double kLeastProductionSigma = 1e-6;

struct Sought {
  double ProductionModel::*member;
  SearchRange range;
};

}  // namespace

double ProductionModel::production(double biomass) const {
  if (shape == 1.0) return r * biomass * (1 - biomass / k);
  const double log_depletion = std::log(biomass / k);
  return -r * biomass * (shape == 0.0 ? log_depletion : std::expm1(shape * log_depletion) / shape);
}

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

bool ProductionProblem::evaluate(ProductionFit& fit, double* residuals) const {
  const std::size_t years = data_.catches.size();
  fit.biomass.resize(years + 1);
  double biomass = fit.model.initial_depletion * fit.model.k;
  double log_q = 0.0;
  for (std::size_t year = 0, at = 0; year < years; ++year) {
    fit.biomass[year] = biomass;
    if (!std::isnan(log_index_[year])) {
      residuals[at] = log_index_[year] - std::log(biomass);
      log_q += residuals[at++];
    }
    biomass += fit.model.production(biomass) - data_.catches[year];
    if (!(biomass > 0.0) || std::isinf(biomass)) return false;
  }
  fit.biomass[years] = biomass;
  log_q /= observations_;
  double squares = 0.0;
  for (int at = 0; at < observations_; ++at) {
    residuals[at] -= log_q;
    squares += residuals[at] * residuals[at];
  }
  fit.q = std::exp(log_q);
  fit.sigma = std::sqrt(squares / observations_);
  return true;
}

struct ProductionProblem::Ending {
  ProductionFit fit;
  bool converged = false;
};

ProductionProblem::Ending ProductionProblem::search(ProductionModel start, Penalty penalty) const {
  std::vector<Sought> sought{{&ProductionModel::r, kGrowthRange}, {&ProductionModel::k, k_range()}};
  if (!form_.shape) sought.push_back({&ProductionModel::shape, kShapeRange});
  if (!form_.initial_depletion) {
    sought.push_back({&ProductionModel::initial_depletion, kInitialDepletionRange});
  }
  start.shape = form_.shape.value_or(start.shape);
  start.initial_depletion = form_.initial_depletion.value_or(start.initial_depletion);

  // The search must start from a stock that survives the catches.
  ProductionFit fit{.model = start};
  std::vector<double> scratch(observations_);
  for (double rise = 1.01; !evaluate(fit, scratch.data()); rise = std::min(rise * rise, 1.5)) {
    if (fit.model.k > k_range().high) return {{.model = start, .sigma = kNotEstimated}};
    fit.model.k *= rise;
  }

  // It moves the log of each parameter over the top of its range, so the units do not matter.
  const auto residuals = [&](std::span<const double> x, std::span<double> out) {
    for (std::size_t i = 0; i < sought.size(); ++i) {
      const SearchRange& range = sought[i].range;
      fit.model.*sought[i].member = range.high * std::exp(x[i]);
      out[observations_ + i] =
          kRangeStiffness * (x[i] - std::clamp(x[i], std::log(range.low / range.high), 0.0));
    }
    out.back() = evaluate(fit, out.data()) ? penalty(fit) : kNotEstimated;
  };
  std::vector<double> first;
  first.reserve(sought.size());
  for (const Sought& each : sought) {
    first.push_back(std::log(fit.model.*each.member / each.range.high));
  }
  const int count = observations_ + form_.estimated() + 1;
  const LeastSquares found = least_squares(residuals, count, first);
  scratch.resize(count);
  residuals(found.parameters, scratch);
  if (std::isnan(scratch.back())) return {{.model = start, .sigma = kNotEstimated}};
  return {fit, found.converged};
}

std::optional<ProductionFit> ProductionProblem::fit_from(const ProductionModel& start) const {
  const auto none = [](const ProductionFit&) { return 0.0; };
  Ending ending = search(start, none);
  // A long, bent ridge can use up one search's steps.
  for (int again = 0; again < 3 && !ending.converged; ++again) {
    ending = search(ending.fit.model, none);
  }
  return ending.converged ? std::optional(ending.fit) : std::nullopt;
}

ProductionFit ProductionProblem::fit_penalised(const ProductionModel& start,
                                               Penalty penalty) const {
  return search(start, penalty).fit;
}

std::vector<ProductionFit> ProductionProblem::fit_from_many_starts() const {
  const auto starts = [](const std::optional<double>& fixed, const std::vector<double>& free) {
    return fixed ? std::vector{*fixed} : free;
  };
  std::vector<ProductionFit> fits;
  for (const double shape : starts(form_.shape, {0.2, 1.0, 3.0})) {
    for (const double depletion : starts(form_.initial_depletion, {0.25, 0.6, 0.95})) {
      for (const double r : {0.03, 0.15, 0.5, 1.2}) {
        for (const double size : {3.0, 15.0, 100.0}) {
          if (auto fit = fit_from({r, size * largest_catch_, shape, depletion})) {
            fits.push_back(std::move(*fit));
          }
        }
      }
    }
  }
  if (fits.empty()) throw FitFailure("the fit converged from none of its starts");
  std::stable_sort(fits.begin(), fits.end(), [](const ProductionFit& a, const ProductionFit& b) {
    return a.sigma < b.sigma;
  });
  return fits;
}

}  // namespace seamark::assess
