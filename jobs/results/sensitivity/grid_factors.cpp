#include "jobs/results/sensitivity/grid_factors.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace seamark::jobs {
namespace {

using ModelNames = std::vector<std::string>;

/// The factor of names that are all FACTOR_LEVEL.
std::optional<GridFactor> as_one_factor(const ModelNames& names) {
  const std::string& first = names.front();
  std::size_t shared = first.size();
  for (const std::string& name : names) {
    shared = std::min<std::size_t>(shared, std::ranges::mismatch(first, name).in1 - first.begin());
  }
  const std::size_t end = first.substr(0, shared).rfind('_');
  if (end == std::string::npos || end == 0) return std::nullopt;
  GridFactor factor{.name = first.substr(0, end)};
  for (const std::string& name : names) factor.levels.push_back(name.substr(end + 1));
  return factor;
}

/// If each run of names is one stem followed by each of the endings, gives the stems.
std::optional<ModelNames> stems_before(const ModelNames& names, const ModelNames& endings) {
  ModelNames stems;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string ending = "_" + endings[i % endings.size()];
    if (!names[i].ends_with(ending)) return std::nullopt;
    const std::string stem = names[i].substr(0, names[i].size() - ending.size());
    if (i % endings.size() == 0) stems.push_back(stem);
    if (stem != stems.back()) return std::nullopt;
  }
  return stems;
}

/// Takes the last factor off the names, if there is another before it.
std::optional<GridFactor> take_last_factor(ModelNames& names) {
  const std::string first = names.front();
  for (std::size_t levels = 2; 2 * levels <= names.size(); ++levels) {
    if (names.size() % levels != 0) continue;
    for (std::size_t cut = first.find('_'); cut != std::string::npos;
         cut = first.find('_', cut + 1)) {
      ModelNames endings;
      for (const std::string& name : std::span(names).first(levels)) {
        endings.push_back(name.substr(std::min(cut + 1, name.size())));
      }
      std::optional<GridFactor> factor = as_one_factor(endings);
      std::optional<ModelNames> stems = factor ? stems_before(names, endings) : std::nullopt;
      if (!stems) continue;
      names = std::move(*stems);
      return factor;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<GridFactor> grid_factors(const std::vector<std::string>& models) {
  if (models.size() < 2) return {};
  std::vector<GridFactor> factors;
  ModelNames stems = models;
  while (auto factor = take_last_factor(stems)) factors.push_back(std::move(*factor));
  const std::optional<GridFactor> first = as_one_factor(stems);
  if (!first && factors.empty()) return {};
  factors.push_back(first.value_or(GridFactor{.levels = stems}));
  std::size_t run = 1;
  for (GridFactor& factor : factors) {
    for (std::size_t m = 0; m < models.size(); ++m) {
      factor.level_of.push_back(m / run % factor.levels.size());
    }
    run *= factor.levels.size();
  }
  std::ranges::reverse(factors);
  return factors;
}

}  // namespace seamark::jobs
