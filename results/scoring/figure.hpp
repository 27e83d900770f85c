// A figure worked out from simulations, with its Monte Carlo error.
#pragma once

#include <cstdint>
#include <optional>

namespace seamark::results {

/// The half-width of a normal 95% interval, in standard errors.
inline constexpr double kZ95 = 1.959963984540054;
/// The chance that a 95% interval may miss on each side.
inline constexpr double kTail = 0.025;

/// An end is infinite where the simulations are too few to give one, and NaN if there is no error.
struct Interval {
  double low = 0.0;
  double high = 0.0;
};

/// What a simulation's score can be.
enum class Scores {
  amounts,       ///< It has no known bounds.
  shares,        ///< From 0 to 1.
  share_changes  ///< From -1 to 1.
};

struct Figure {
  double value = 0.0;          ///< NaN if no simulation has a score.
  double se = 0.0;             ///< NaN if fewer than two have, or a mean is infinite.
  std::int64_t count = 0;      ///< The simulations that it rests on.
  std::int64_t undefined = 0;  ///< Those left out, because their score is NaN.

  /// What the three functions below give for a figure that pools models.
  struct Weighting {
    double count = 0.0;
    double left_out = 0.0;
    double without_them = 0.0;
  };
  std::optional<Weighting> weighting = {};

  /// What a mean's interval needs besides its standard error.
  struct Shape {
    Scores scores = Scores::amounts;
    double third = 0.0;  ///< The third cumulant of the mean.
    /// The furthest that one simulation could lie below and above its model's mean, times its
    /// weight. For amounts, that is the furthest that one did.
    double pull_down = 0.0;
    double pull_up = 0.0;
  };
  Shape shape = {};
  /// The figure is the highest of this many means, as risk3 is of years, so it tends to be high.
  int highest_of = 1;
  /// The interval, if it has been worked out already. That of a quantile always has.
  std::optional<Interval> known_interval = {};

  /// The number of equally weighted simulations that would be as informative.
  [[nodiscard]] double effective_count() const {
    return weighting ? weighting->count : static_cast<double>(count);
  }
  /// The share of the simulations that is left out.
  [[nodiscard]] double left_out() const {
    return weighting ? weighting->left_out
                     : static_cast<double>(undefined) / static_cast<double>(count + undefined);
  }
  /// The mean, had those all scored 0.
  [[nodiscard]] double without_them() const {
    return weighting ? weighting->without_them : value * (1.0 - left_out());
  }

  /// The 95% interval. See intervals.hpp.
  [[nodiscard]] Interval interval() const;
  /// For a difference: whether the two can be told apart.
  [[nodiscard]] bool excludes_zero() const {
    const Interval ends = interval();
    return ends.low > 0.0 || ends.high < 0.0;
  }
};

}  // namespace seamark::results
