// Areas: their sizes, where recruits settle, movement, closures and the spread of fishing.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "om/model/draws.hpp"

namespace seamark::om {

struct Space {
  explicit Space(const Draws& draws);

  /// Where this year's recruits settle.
  [[nodiscard]] const double* settlement(int year) const {
    return yearly_share.empty() ? recruit_share.data() : &yearly_share[year * areas];
  }

  /// The matrix of arrivals for the fish of one sex that reach an age.
  [[nodiscard]] const double* arrivals_at(int sex, int age) const {
    if (by_age.empty()) return arrivals.data();
    return &by_age[static_cast<std::size_t>(sex * ages + age) * arrivals.size()];
  }

  /// A value for the whole stock: its mean over areas, weighted by their shares of the recruits. If
  /// the areas are alike, it is their value exactly.
  template <class InArea>
  [[nodiscard]] double mean(const InArea& in_area) const {
    const double first = in_area(0);
    double above = 0.0;
    for (int r = 1; r < areas; ++r) above += recruit_share[r] * (in_area(r) - first);
    return first + above;
  }

  int areas;
  int ages;
  std::array<double, 2> sex_share;    ///< Of the recruits.
  std::vector<double> size;           ///< Shares of the whole; they sum to 1.
  std::vector<double> recruit_share;  ///< Sums to 1.
  std::vector<double> yearly_share;   ///< A row of areas for each year; empty if they never vary.
  /// arrivals[to * areas + from] is the share of the survivors in `from` that is in `to` next year.
  std::vector<double> arrivals;
  /// Such a matrix for each sex and age, if movement is given by age. `arrivals` then moves none.
  std::vector<double> by_age;
  double most_leaving = 0.0;  ///< The largest share of any age that leaves an area.
};

/// Scales values to sum to 1, or makes them equal if all are 0. Returns what they summed to.
double scale_to_shares(std::span<double> values);

/// The open share of each area under a fleet's own closures: a row of areas for each year.
[[nodiscard]] std::vector<double> open_shares(const Model& model, const Fleet& fleet);

/// How far each area is each fleet's own ground. `open` and `grounds` have a row of areas for each
/// fleet, and `weight` is its share of all fishing.
///
/// Ground that is closed to all is a reserve, and is still part of the whole over which F is
/// averaged. Ground that is left to other fleets is not this one's, if they do fish it:
///
///   ground(f, r) = 1 - min(1 - open(f, r), 4 x sum over g of more(g, r) weight(g) / extent(g))
///
/// Here more is by how much r is more open to g than to f, and extent is the sum of size x open. So
/// the others take ground over by degrees, up to a quarter of the mean intensity of fishing.
void find_grounds(std::span<const double> open, std::span<const double> weight,
                  std::span<const double> size, std::span<double> grounds);

/// Turns each area's pull into its share of a fleet's effort, in place:
///
///   w(r) = open(r) pull(r) / sum of pull,   S = sum of w,
///   share(r) = w(r) (S + (1 - S) reallocate) / S,   and no fishing if S = 0.
inline void share_effort(std::span<double> pull, const double* open, double reallocate) {
  double all = 0.0;
  double reachable = 0.0;
  for (std::size_t r = 0; r < pull.size(); ++r) {
    all += pull[r];
    pull[r] *= open[r];
    reachable += pull[r];
  }
  const double scale = reachable > 0.0 ? (1.0 - reallocate) / all + reallocate / reachable : 0.0;
  for (double& share : pull) share *= scale;
}

}  // namespace seamark::om
