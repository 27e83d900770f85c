// What a procedure is told of life history and targets: the truth times each one's lasting bias.
#pragma once

#include "obs/observer.hpp"
#include "om/reference_points/references.hpp"

namespace seamark::obs {

/// With two sexes or several areas, life history is that of females in the first area, and the
/// gear is the first fleet's.
struct Estimates {
  /// Life history and gear are those of `year`; targets come from the headline reference points.
  Estimates(const om::World& world, const om::References& references, const Observer& observer,
            int year);

  double m, steepness, sigma_r;
  double linf, k, t0, length_cv, weight_a, weight_b, l50, l95;
  double lfc, lfs;
  double fmsy_m, bmsy_b0, cref, bref, iref;
};

}  // namespace seamark::obs
