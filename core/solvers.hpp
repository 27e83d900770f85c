// Roots and maxima in one dimension, for functions that are costly and have a good first guess.
#pragma once

#include "core/function_ref.hpp"

namespace seamark {

using Curve = FunctionRef<double(double)>;

struct RootSearch {
  double low;
  double high;
  double start;
  double slope;      ///< A guess at the slope near the root. It must be negative.
  double tolerance;  ///< A point with |f| at most this is a root.
};

struct Root {
  double x;      ///< The root, or the end of the range that it lies beyond.
  bool found;    ///< False if the function keeps its sign to that end, or jumps over zero.
  double slope;  ///< The last slope seen: a good guess for a neighbouring problem.
};

/// Where a function falls through zero. Secant and inverse quadratic steps are kept inside the
/// bracket by bisection, as in Brent (1973), but the search needs no bracket to start from and so
/// takes few steps from a good start. The last call of `f` is at the returned x.
[[nodiscard]] Root find_falling_root(Curve f, const RootSearch& search);

struct PeakSearch {
  double low;
  double high;
  double start;
  double step;       ///< The first stride from the start.
  double tolerance;  ///< The search ends when the next step would gain less than this share.
};

struct Peak {
  double x;
  double value;
};

/// The maximum reached by climbing from the start, by parabolic and golden-section steps.
[[nodiscard]] Peak climb_to_peak(Curve f, const PeakSearch& search);

}  // namespace seamark
