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

double range_residual(double value, const SearchRange& range) {
  const double nearest = std::clamp(value, range.low, range.high);
  return value == nearest ? 0.0 : kRangeStiffness * std::log(value / nearest);
}

/// Gives the fit the biomass of these depletions.
void take_stock(std::span<const double> depletions, ProductionFit& fit) {
  fit.biomass.assign(depletions.size(), 0.0);
  add_multiple(fit.model.k, depletions, fit.biomass);
  // The stiff residual lets the last depletion pass its bound by a hair.
  fit.biomass.back() = fit.model.k * std::max(depletions.back(), kLeastLastDepletion / 2);
}

SEAMARK_WIDE void divide(std::span<double> x, std::span<const double> by) {
  std::size_t i = 0;
  for (; i + kLanes <= by.size(); i += kLanes) store(load(&x[i]) / load(&by[i]), &x[i]);
  for (; i < by.size(); ++i) x[i] /= by[i];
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

void ProductionProblem::pick_indexed(std::span<const double> yearly, std::span<double> out) const {
  if (out.size() == data_.index.size()) {
    std::copy_n(yearly.begin(), out.size(), out.begin());
  } else {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = yearly[indexed_years_[i]];
  }
}

double ProductionProblem::fill_residuals(const ProductionPath& path,
                                         std::span<double> residuals) const {
  pick_indexed(path.depletions(), residuals);
  take_logs(residuals);
  return centre_differences(log_index_, residuals);
}

ProductionFit ProductionProblem::fit_of(const ProductionPath& path) const {
  ProductionFit fit{.model = path.model()};
  take_stock(path.depletions(), fit);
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

/// One search. It moves the log of each parameter over the top of its range, and in place of K that
/// of the mean biomass, so the units do not matter. The residuals are those of the index, and then
/// the restraints: each range, K's range, extinction and the penalty.
class ProductionProblem::Search {
 public:
  Search(const ProductionProblem& problem, ProductionPath start, Penalty penalty)
      : problem_(problem),
        penalty_(penalty),
        observations_(problem.observations_),
        path_(start),
        nearest_(std::move(start)),
        zeros_(observations_) {
    seek(&ProductionModel::r, kGrowthRange);
    if (!problem.form_.shape) seek(&ProductionModel::shape, kShapeRange);
    if (!problem.form_.initial_depletion)
      seek(&ProductionModel::initial_depletion, kInitialDepletionRange);
    tangents_.resize((sought_.size() + 1) * (path_.depletions().size() + 1));
  }

  ProductionFit run() {
    const ProductionModel model = path_.model();
    std::vector<double> first(sought_.size() + 1);
    for (std::size_t i = 0; i < sought_.size(); ++i)
      first[i] = std::log(model.*sought_[i] / ranges_[i].high);
    first.back() = std::log(path_.mean_depletion() * model.k / problem_.k_range().high);
    const auto residuals = [&](std::span<const double> x, std::span<double> out) {
      try_out(x, out);
    };
    const auto slopes = [&](std::span<double> jacobian) { return fill_slopes(jacobian); };
    const bool converged =
        least_squares(residuals, static_cast<int>(count()), std::move(first), slopes).converged;
    if (least_squares_seen_ == HUGE_VAL) return {.model = model, .sigma = kNotEstimated};
    ProductionFit fit = problem_.fit_of(nearest_);
    fit.converged = converged;
    return fit;
  }

 private:
  void seek(double ProductionModel::*member, SearchRange range) {
    sought_.push_back(member);
    ranges_.push_back(range);
  }
  [[nodiscard]] std::size_t count() const { return observations_ + sought_.size() + 3; }

  void fill_restraints(const ProductionModel& model, std::span<const double> depletions,
                       std::span<double> out) {
    shown_.model = model;
    take_stock(depletions, shown_);
    std::size_t at = 0;
    for (; at < sought_.size(); ++at) out[at] = range_residual(model.*sought_[at], ranges_[at]);
    out[at++] = range_residual(model.k, problem_.k_range());
    out[at++] = kExtinctionStiffness * std::min(depletions.back() - kLeastLastDepletion, 0.0);
    out[at] = penalty_(shown_);
  }

  void try_out(std::span<const double> x, std::span<double> out) {
    path_.restart_from(nearest_);
    ProductionModel model = path_.model();
    for (std::size_t i = 0; i < sought_.size(); ++i)
      model.*sought_[i] = ranges_[i].high * std::exp(x[i]);
    if (!path_.move_to_biomass(model, problem_.k_range().high * std::exp(x.back()))) {
      out.back() = kNotEstimated;
      return;
    }
    problem_.fill_residuals(path_, out.first(observations_));
    fill_restraints(path_.model(), path_.depletions(), out.subspan(observations_));
    restraints_.assign(out.data() + observations_, out.data() + out.size());
    const double squares = dot(out, out);
    if (squares < least_squares_seen_) {
      least_squares_seen_ = squares;
      nearest_.restart_from(path_);
    }
  }

  /// The slopes of the index's residuals are exact. Those of the restraints, which have corners,
  /// are differences along the path's tangent.
  bool fill_slopes(std::span<double> jacobian) {
    constexpr double kNudge = 1e-7;
    const std::vector<double>& depletions = path_.depletions();
    const std::size_t points = depletions.size();
    if (!path_.find_slopes(sought_, tangents_)) return false;
    for (std::size_t j = 0; j <= sought_.size(); ++j) {
      const std::span<double> tangent = std::span(tangents_).subspan(j * (points + 1), points + 1);
      const std::span<double> of_index = jacobian.subspan(j * count(), observations_);
      const std::span<double> of_restraints =
          jacobian.subspan(j * count() + observations_, restraints_.size());
      ProductionModel model = path_.model();
      if (j < sought_.size()) model.*sought_[j] *= 1 + kNudge;
      model.k = 1 / (1 / model.k + kNudge * tangent.back());
      nudged_ = depletions;
      add_multiple(kNudge, tangent.first(points), nudged_);
      fill_restraints(model, nudged_, of_restraints);
      for (std::size_t i = 0; i < restraints_.size(); ++i)
        of_restraints[i] = (of_restraints[i] - restraints_[i]) / kNudge;

      divide(tangent, depletions);
      problem_.pick_indexed(tangent, of_index);
      centre_differences(zeros_, of_index);
    }
    return true;
  }

  const ProductionProblem& problem_;
  Penalty penalty_;
  std::size_t observations_;
  std::vector<double ProductionModel::*> sought_;
  std::vector<SearchRange> ranges_;
  ProductionPath path_;             ///< The last that was tried.
  std::vector<double> restraints_;  ///< Those of that path.
  ProductionPath nearest_;          ///< The best so far, from which the next trial is solved.
  double least_squares_seen_ = HUGE_VAL;
  // Room to work in.
  ProductionFit shown_;
  std::vector<double> tangents_;
  std::vector<double> nudged_;
  std::vector<double> zeros_;
};

ProductionFit ProductionProblem::fit_penalised(ProductionPath path, Penalty penalty) const {
  return Search(*this, std::move(path), penalty).run();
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
