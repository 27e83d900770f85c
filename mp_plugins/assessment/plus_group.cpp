#include "plus_group.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace seamark::mp {
namespace {

/// The chance that a fish of a plus group is recorded at its own, greater age.
constexpr double kStrayShare = 0.02;
/// The log likelihood ratio at which an age is taken as a plus group.
constexpr double kEnoughEvidence = 6.0;
/// The most that one year counts against the others, since years may be pooled at different ages.
constexpr double kMostDissent = 1.0;

double fish_from(const std::vector<double>& counts, int age) {
  return std::accumulate(counts.begin() + age, counts.end(), 0.0);
}

/// What one fish counts for in a sample that may have been scaled: the least step between counts.
/// It is at least 1, or a hundredth of a sample that is given as shares.
double count_of_one_fish(std::vector<double> counts) {
  counts.push_back(0.0);
  std::ranges::sort(counts);
  double least = kInfinity;
  for (std::size_t i = 1; i < counts.size(); ++i) {
    if (counts[i] > counts[i - 1]) least = std::min(least, counts[i] - counts[i - 1]);
  }
  return std::max(least, std::min(1.0, fish_from(counts, 0) / 100));
}

/// Yearly survival from the modal age up to `age`: the fish that outlive each age over those that
/// reach it. Pooling at `age` does not change it.
double survival_up_to(const std::vector<double>& counts, int age) {
  const auto mode = std::max_element(counts.begin(), counts.begin() + age) - counts.begin();
  double older = fish_from(counts, age);
  double outlived = 0.0;
  double reached = 0.0;
  for (int younger = age - 1; younger >= mode; --younger) {
    outlived += older;
    older += counts[younger];
    reached += older;
  }
  return outlived / reached;
}

/// The log likelihood ratio of a plus group to an ordinary age, for n fish at that age and m older:
///
///   n ln((1 - e) / (1 - s)) + m ln(e / s)
///
/// where s is survival and e is kStrayShare. More than a few strays mean a strong cohort instead.
double evidence_of_pooling(double n, double m, double s) {
  if (m > 1.5 + kStrayShare * n) return -kInfinity;
  return n * std::log((1 - kStrayShare) / (1 - s)) + m * std::log(kStrayShare / s);
}

/// Whether the age has a quarter more fish than the catch curve of the younger ages predicts, in
/// the years that look pooled there, and chance is unlikely to explain that: there are too many for
/// so few to be older, or the curve is all but exact.
bool is_pooled_at(const AgeSamples& samples, const std::vector<double>& one_fish, int age) {
  const double survival = survival_up_to(samples.total, age);
  if (!(survival > kStrayShare && survival < 1)) return false;
  double evidence = 0.0;
  std::vector<double> pooled;
  for (std::size_t year = 0; year < one_fish.size(); ++year) {
    const std::vector<double>& counts = samples.by_year[year];
    const double own = evidence_of_pooling(counts[age] / one_fish[year],
                                           fish_from(counts, age + 1) / one_fish[year], survival);
    evidence += std::max(own, -kMostDissent);
    if (!(own > 0.0)) continue;
    pooled.resize(counts.size());
    std::ranges::transform(counts, pooled, pooled.begin(), std::plus());
  }
  if (pooled.empty()) return false;
  const Trend curve = age_catch_curve(pooled, age);
  const double excess = std::log(pooled[age]) - curve.predict(age);
  if (curve.points() < 3 || excess < std::log(1.25)) return false;
  return evidence > kEnoughEvidence ||
         (curve.points() > 4 && excess > 50 * curve.prediction_error(age));
}

}  // namespace

std::optional<int> early_plus_group(const AgeSamples& samples) {
  std::vector<double> one_fish(samples.by_year.size());
  std::ranges::transform(samples.by_year, one_fish.begin(), count_of_one_fish);
  for (int age = 3; age + 1 < std::ssize(samples.total); ++age) {
    if (samples.total[age] > 0.0 && is_pooled_at(samples, one_fish, age)) return age;
  }
  return std::nullopt;
}

}  // namespace seamark::mp
