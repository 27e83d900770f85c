#include "assess/production/profile.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "assess/optimise.hpp"
#include "assess/production/optima.hpp"
#include "assess/production/tracer.hpp"

namespace seamark::assess {
namespace {

constexpr double kWidestRatio = 10.0;

/// Any point that fits better than `best_seen` replaces it.
ProductionProfile profile_of(ProductionQuantity quantity, const ProductionProblem& problem,
                             std::span<const ProductionFit> fits, ProductionFit& best_seen) {
  using Point = ProfileTracer::Point;
  const ProfileTracer tracer(quantity, problem, fits.front().sigma);
  std::vector<Point> trace{tracer.point(fits.front())};
  const double best = trace.front().value;
  if (best == 0.0) return {{0.0}, {0.0}, 0.0, 0.0};  // F in a year without catch.

  ProductionProfile profile{.lower = best, .upper = best};
  for (const int side : {-1, 1}) {
    double& limit = side < 0 ? profile.lower : profile.upper;
    for (const ProductionFit& fit : fits) {
      const Point start = tracer.point(fit);
      if (start.loss <= kProfileDrop && side * (start.value - limit) >= 0.0) {
        const double reached = tracer.walk(start, side, trace);
        if (!(side * (reached - limit) < 0.0)) limit = reached;
      }
    }
  }
  std::sort(trace.begin(), trace.end(),
            [](const Point& a, const Point& b) { return a.value < b.value; });
  for (const Point& each : trace) {
    if (each.fit.sigma < best_seen.sigma) best_seen = each.fit;
    profile.values.push_back(each.value);
    profile.losses.push_back(each.loss);
  }
  return profile;
}

/// The reasons that need no profile.
std::vector<std::string> faults_of_best_fit(const ProductionProblem& problem,
                                            const ProductionFit& best) {
  std::vector<std::string> reasons;
  if (!best.converged) reasons.emplace_back("the search for the best fit did not converge");
  const boost::math::chi_squared chance(problem.form().estimated());
  if (2 * problem.loss(problem.constant_sigma(), best.sigma) < quantile(chance, 0.95)) {
    reasons.emplace_back("the model fits no better than a constant index");
  }
  if (problem.k_range().at_end(best.model.k)) {
    reasons.emplace_back("K runs to a bound of its range, 1 to 1000 times the largest catch");
  }
  if (kGrowthRange.at_end(best.model.r)) {
    reasons.emplace_back("r runs to a bound of its range, 0.005 to 2");
  }
  if (best.depletion() < kCollapsedDepletion) {
    reasons.emplace_back("the best fit is at the edge of extinction, with under 0.1% of K left");
  }
  return reasons;
}

}  // namespace

double value_of(ProductionQuantity quantity, const ProductionProblem& problem,
                const ProductionFit& fit) {
  const std::vector<double>& catches = problem.data().catches;
  using enum ProductionQuantity;
  switch (quantity) {
    case r:
      return fit.model.r;
    case k:
      return fit.model.k;
    case msy:
      return fit.model.msy();
    case bmsy:
      return fit.model.bmsy();
    case fmsy:
      return fit.model.fmsy();
    case b_bmsy:
      return fit.biomass.back() / fit.model.bmsy();
    case f_fmsy:
      return catches.back() / fit.biomass[catches.size() - 1] / fit.model.fmsy();
    case shape:
      return fit.model.shape;
    case initial_depletion:
      return fit.model.initial_depletion;
  }
  return kNotEstimated;
}

ProductionProfiles profiles_of(const std::vector<ProductionQuantity>& quantities,
                               const ProductionProblem& problem, std::vector<ProductionFit>& fits) {
  constexpr int kMostRounds = 10;
  constexpr double kClearGain = 1e-3;  // Of log-likelihood: more than a search leaves.
  for (int round = 1;; ++round) {
    ProductionProfiles profiles;
    ProductionFit best_seen = fits.front();
    for (const ProductionQuantity each : quantities) {
      profiles[each] = profile_of(each, problem, fits, best_seen);
    }
    const double sigma = fits.front().sigma;
    if (problem.loss(sigma, best_seen.sigma) < kClearGain) return profiles;
    if (round == kMostRounds) {
      fits.front().converged = false;
      return profiles;
    }
    add_production_optimum(problem, {problem.data().catches, best_seen}, fits);
    // The gain may lie beyond a parameter's range, where a profile's pull can take it.
    if (fits.front().sigma == sigma) return profiles;
  }
}

double profile_coverage(const ProductionProblem& problem) {
  const double n = problem.observations();
  const double freedom = n - problem.form().estimated() - 1;
  const double t = std::sqrt(freedom * std::expm1(2 * kProfileDrop / n));
  return 2 * cdf(boost::math::students_t(freedom), t) - 1;
}

double residual_correlation(const ProductionProblem& problem, const ProductionFit& fit) {
  const std::vector<double> errors = problem.residuals(fit);
  return std::inner_product(errors.begin() + 1, errors.end(), errors.begin(), 0.0) /
         std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0);
}

std::vector<std::string> why_not_identifiable(const ProductionProblem& problem,
                                              const ProductionFit& best,
                                              const ProductionProfiles& profiles) {
  const ProductionProfile& k = profiles.at(ProductionQuantity::k);
  const ProductionProfile& msy = profiles.at(ProductionQuantity::msy);
  std::vector<std::string> reasons = faults_of_best_fit(problem, best);
  if (std::isnan(k.lower) || std::isnan(k.upper)) {
    reasons.emplace_back("the likelihood profile of K is flat out to a bound");
  } else if (k.upper > kWidestRatio * k.lower) {
    reasons.emplace_back("the 95% limits of K are more than tenfold apart");
  }
  if (std::isnan(msy.upper)) {
    reasons.emplace_back("the likelihood profile of MSY sets no upper limit");
  } else if (msy.upper > kWidestRatio * best.model.msy()) {
    reasons.emplace_back("the upper limit of MSY is more than ten times its estimate");
  }
  return reasons;
}

bool fits_without_production(const ProductionProblem& problem, const ProductionFit& best) {
  const ProfileTracer tracer(ProductionQuantity::r, problem, best.sigma);
  const double least = kGrowthRange.low;
  const ProfileTracer::Point probe =
      tracer.pulled_with_r(tracer.point(best), least, std::log(least));
  return probe.loss <= kProfileDrop && !probe.is_stuck();
}

std::string first_reason_not_identifiable(const ProductionProblem& problem,
                                          std::vector<ProductionFit>& fits) {
  const ProductionFit& best = fits.front();
  std::vector<std::string> reasons = faults_of_best_fit(problem, best);
  if (!reasons.empty()) return reasons.front();

  const auto rules_out = [&](ProductionQuantity quantity, double factor) {
    const ProfileTracer tracer(quantity, problem, best.sigma);
    const ProfileTracer::Point start = tracer.point(best);
    const ProfileTracer::Point probe = tracer.pulled(start, start.target + std::log(factor));
    return probe.loss > kProfileDrop && !problem.k_range().at_end(probe.fit.model.k);
  };
  const bool has_rival = std::any_of(fits.begin(), fits.end(), [&](const ProductionFit& fit) {
    return problem.loss(fit.sigma, best.sigma) <= kProfileDrop &&
           std::abs(std::log(fit.model.k / best.model.k)) > 0.1;
  });
  if (!has_rival && rules_out(ProductionQuantity::k, 2.0) &&
      rules_out(ProductionQuantity::k, 0.5) && rules_out(ProductionQuantity::msy, 2.0)) {
    return {};
  }
  const ProductionProfiles profiles =
      profiles_of({ProductionQuantity::k, ProductionQuantity::msy}, problem, fits);
  reasons = why_not_identifiable(problem, fits.front(), profiles);
  return reasons.empty() ? std::string() : reasons.front();
}

}  // namespace seamark::assess
