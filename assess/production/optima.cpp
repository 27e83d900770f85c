#include "assess/production/optima.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "assess/optimise.hpp"
#include "assess/production/path.hpp"

namespace seamark::assess {
namespace {

constexpr std::array kScannedRates{0.005, 0.03, 0.07, 0.12, 0.19, 0.28, 0.4,
                                   0.55,  0.75, 1.0,  1.3,  1.65, 1.98};
/// Mean depletions, as shares of that of the same stock without the catches.
constexpr std::array kScannedLevels{0.995, 0.97, 0.92, 0.85, 0.76, 0.66, 0.56,
                                    0.46,  0.37, 0.29, 0.22, 0.15, 0.09, 0.04};

struct ScannedPath {
  double sigma;
  ProductionPath path;
};

/// Ever smaller stocks of one r, down to about the least that survives the catches.
std::vector<ScannedPath> scan_levels(const ProductionProblem& problem,
                                     const ProductionModel& model) {
  ProductionPath path(problem.data().catches, model);
  const double unfished = path.mean_depletion();
  std::vector<ScannedPath> row;
  for (const double level : kScannedLevels) {
    path.approach(level * unfished);
    if (std::isinf(path.model().k)) break;
    row.push_back({problem.sigma_of(path), path});
    const bool is_at_edge = path.mean_depletion() > level * unfished + 1e-4;
    if (is_at_edge || path.model().k < problem.k_range().low) break;
  }
  return row;
}

/// The best few cells that fit better than their neighbours. A valley that runs across the grid
/// leaves several.
std::vector<ScannedPath> scan_for_hollows(const ProductionProblem& problem, ProductionModel model) {
  constexpr std::size_t kMostHollows = 6;
  std::vector<std::vector<ScannedPath>> grid;
  for (const double r : kScannedRates) {
    model.r = r;
    grid.push_back(scan_levels(problem, model));
  }
  // A step back from 0 wraps round, and so is off the grid too.
  const auto sigma_at = [&](std::size_t row, std::size_t level) {
    return row < grid.size() && level < grid[row].size() ? grid[row][level].sigma : HUGE_VAL;
  };
  std::vector<ScannedPath> hollows;
  for (std::size_t row = 0; row < grid.size(); ++row) {
    for (std::size_t level = 0; level < grid[row].size(); ++level) {
      const double around = std::min({sigma_at(row - 1, level), sigma_at(row + 1, level),
                                      sigma_at(row, level - 1), sigma_at(row, level + 1)});
      if (sigma_at(row, level) <= around) hollows.push_back(grid[row][level]);
    }
  }
  std::stable_sort(hollows.begin(), hollows.end(),
                   [](const ScannedPath& a, const ScannedPath& b) { return a.sigma < b.sigma; });
  hollows.erase(hollows.begin() + std::min(hollows.size(), kMostHollows), hollows.end());
  return hollows;
}

bool is_same_optimum(const ProductionFit& a, const ProductionFit& b) {
  const auto is_near = [](double x, double y) { return std::abs(x - y) <= 1e-3 * x; };
  return is_near(a.model.r, b.model.r) && is_near(a.model.k, b.model.k) &&
         is_near(a.depletion(), b.depletion());
}

}  // namespace

void add_production_optimum(const ProductionProblem& problem, const ProductionPath& start,
                            std::vector<ProductionFit>& optima) {
  ProductionFit fit = problem.fit_from(start);
  if (std::isnan(fit.sigma)) return;
  const auto same = std::find_if(optima.begin(), optima.end(),
                                 [&](const auto& other) { return is_same_optimum(fit, other); });
  if (same != optima.end()) {
    if (same->sigma <= fit.sigma) return;
    optima.erase(same);
  }
  const auto worse = std::find_if(optima.begin(), optima.end(),
                                  [&](const auto& other) { return other.sigma > fit.sigma; });
  optima.insert(worse, std::move(fit));
}

std::vector<ProductionFit> production_optima(const ProductionProblem& problem) {
  const auto starts = [](const std::optional<double>& fixed, const std::vector<double>& free) {
    return fixed ? std::vector{*fixed} : free;
  };
  std::vector<ProductionFit> optima;
  for (const double shape : starts(problem.form().shape, {0.05, 1.0, 3.0, 8.0})) {
    for (const double first : starts(problem.form().initial_depletion, {0.1, 0.3, 0.6, 0.95})) {
      for (const ScannedPath& hollow :
           scan_for_hollows(problem, {.shape = shape, .initial_depletion = first})) {
        add_production_optimum(problem, hollow.path, optima);
      }
    }
  }
  if (optima.empty()) throw FitFailure("the search found no stock that survives the catches");
  return optima;
}

}  // namespace seamark::assess
