// Total mortality from length frequencies, by the length-converted catch curve (Pauly 1983).
#pragma once

#include <span>
#include <vector>

#include "assess/draw_summary.hpp"
#include "assess/life_history.hpp"
#include "core/random.hpp"

namespace seamark::assess {

/// Near Linf a length says little about age, so a curve usually stops at this share of it.
inline constexpr double kLastShareOfLinf = 0.9;

struct LengthClass {
  double low;
  double high;
  double count;
};

[[nodiscard]] double animals_in(std::span<const LengthClass> classes);
/// Whether every count is a whole number, as it is unless the sample was raised or scaled.
[[nodiscard]] bool are_whole(std::span<const LengthClass> classes);

/// The classes that lie wholly within from..to and below Linf.
[[nodiscard]] std::vector<LengthClass> classes_within(const std::vector<LengthClass>& classes,
                                                      const Growth& growth, double from, double to);

/// The least-squares line ln(count / dt) = intercept - Z age. Age is that at a class's middle
/// length, and dt the years taken to grow through the class.
struct CatchCurve {
  double z = 0.0;  ///< Per year. It may be 0 or negative.
  double intercept = 0.0;
  double r_squared = 0.0;
  int empty_classes = 0;  ///< They have no logarithm, and are left out.
  std::vector<double> ages;
  std::vector<double> log_rates;
};

/// Z is NaN with fewer than three points.
[[nodiscard]] CatchCurve regress_on_age(const std::vector<LengthClass>& classes,
                                        const Growth& growth);

/// Fits fully selected classes. Throws FitFailure unless three have animals and numbers fall.
[[nodiscard]] CatchCurve fit_catch_curve(const std::vector<LengthClass>& classes,
                                         const Growth& growth);

/// Z from multinomial resamples of `animals` among the classes. A resample with fewer than three
/// occupied classes is undefined.
[[nodiscard]] DrawSummary bootstrap_catch_curve(std::vector<LengthClass> classes,
                                                const Growth& growth, std::int64_t animals,
                                                int draws, StreamKey key);

}  // namespace seamark::assess
