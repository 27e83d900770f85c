#include "assess/least_squares.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "assess/lanes.hpp"
#include "assess/trust_region.hpp"

namespace seamark::assess {
namespace {

/// The residual of impossible parameters: large enough that the search steps back.
constexpr double kImpossible = 1e30;
constexpr double kDifferenceStep = 1e-7;
/// A search ends when the sum of squares, or the parameters, can change by no more than a share.
constexpr double kLeastGain = 1e-10;
constexpr double kLeastRadius = 0x1p-26;
constexpr int kMostTrials = 200;

/// Fills the residuals, and gives their length.
double evaluated(Residuals residuals, std::span<const double> x, std::span<double> out) {
  residuals(x, out);
  const double squares = dot(out, out);
  if (std::isfinite(squares)) return std::sqrt(squares);
  std::ranges::fill(out, kImpossible);
  return std::sqrt(dot(out, out));
}

SEAMARK_WIDE void subtract_and_scale(std::span<double> x, std::span<const double> origin,
                                     double factor) {
  std::size_t i = 0;
  for (; i + kLanes <= x.size(); i += kLanes)
    store((load(&x[i]) - load(&origin[i])) * factor, &x[i]);
  for (; i < x.size(); ++i) x[i] = (x[i] - origin[i]) * factor;
}

template <std::size_t kSize>
void forward_differences(Residuals residuals, const std::array<double, kSize>& x,
                         std::span<const double> here, std::span<double> jacobian) {
  for (std::size_t j = 0; j < kSize; ++j) {
    const std::span<double> column = jacobian.subspan(j * here.size(), here.size());
    std::array<double, kSize> moved = x;
    moved[j] += kDifferenceStep;
    evaluated(residuals, moved, column);
    subtract_and_scale(column, here, 1 / kDifferenceStep);
  }
}

/// What a step did to the sum of squares, and what the linear problem foresaw, as shares of it.
struct StepOutcome {
  /// From the lengths of the new residuals, of J p and of sqrt(damping) p, each over that of f.
  StepOutcome(double after, double linear, double damped)
      : is_wild(after >= 10),
        gain(is_wild ? -1.0 : 1 - after * after),
        foreseen(linear * linear + 2 * damped * damped),
        descent(linear * linear + damped * damped),
        ratio(foreseen == 0.0 ? 0.0 : gain / foreseen) {}

  void adjust(double stride, double& radius, double& damping) const {
    if (ratio <= 0.25) {
      const double parabola = gain >= 0.0 ? 0.5 : descent / (2 * descent - gain);
      const double cut = is_wild ? 0.1 : std::max(parabola, 0.1);
      radius = cut * std::min(radius, 10 * stride);
      damping /= cut;
    } else if (damping == 0.0 || ratio >= 0.75) {
      radius = 2 * stride;
      damping /= 2;
    }
  }
  [[nodiscard]] bool is_kept() const { return ratio >= 1e-4; }
  [[nodiscard]] bool is_last() const {
    return std::abs(gain) <= kLeastGain && foreseen <= kLeastGain && ratio <= 2;
  }

  bool is_wild;
  double gain;
  double foreseen;
  double descent;
  double ratio;
};

template <std::size_t kSize>
LeastSquares search_least_squares(Residuals residuals, std::size_t count, std::vector<double> start,
                                  std::optional<Slopes> slopes) {
  using Region = TrustRegion<kSize>;
  std::vector<double> room((kSize + 3) * count);
  const std::span<double> columns(room.data(), (kSize + 1) * count);
  const std::span<double> jacobian = columns.first(kSize * count);
  std::span<double> here = std::span(room).subspan(columns.size(), count);
  std::span<double> there = std::span(room).last(count);

  typename Region::Vector x{};
  std::ranges::copy(start, x.begin());
  double length = evaluated(residuals, x, here);
  if (length >= kImpossible) return {std::move(start), length * length};
  double radius = Region::length(x) > 0.0 ? Region::length(x) : 1.0;
  double damping = 0.0;
  int trials = 1;
  for (bool is_first = true;; is_first = false) {
    if (!slopes) {
      forward_differences(residuals, x, here, jacobian);
    } else if (!(*slopes)(jacobian)) {
      evaluated(residuals, x, there);
      forward_differences(residuals, x, there, jacobian);
    }
    std::copy(here.begin(), here.end(), columns.last(count).begin());
    const Region region(columns);
    const auto ending = [&](bool converged) {
      std::ranges::copy(x, start.begin());
      return LeastSquares{std::move(start), length * length, converged,
                          converged ? region.spread() : std::vector<double>()};
    };
    const double cosine = region.largest_cosine(length);
    if (cosine == 0.0) return ending(true);

    for (bool has_moved = false; !has_moved;) {
      const auto step = region.step(radius, damping);
      const double stride = Region::length(step);
      if (is_first) radius = std::min(radius, stride);
      auto tried = x;
      for (std::size_t j = 0; j < kSize; ++j) tried[j] += step[j];
      const double tried_length = evaluated(residuals, tried, there);
      const StepOutcome outcome(tried_length / length, region.change(step) / length,
                                std::sqrt(damping) * stride / length);
      outcome.adjust(stride, radius, damping);
      has_moved = outcome.is_kept();
      if (has_moved) {
        x = tried;
        length = tried_length;
        std::swap(here, there);
      }
      if (outcome.is_last() || radius <= kLeastRadius * Region::length(x)) return ending(true);
      if (++trials >= kMostTrials) return ending(false);
      if (cosine <= std::numeric_limits<double>::epsilon()) return ending(true);
    }
  }
}

}  // namespace

LeastSquares least_squares(Residuals residuals, int residual_count, std::vector<double> start,
                           std::optional<Slopes> slopes) {
  if (start.empty() || residual_count < std::ssize(start)) return {.parameters = std::move(start)};
  constexpr std::array kSearches{search_least_squares<1>, search_least_squares<2>,
                                 search_least_squares<3>, search_least_squares<kMostSought>};
  const auto search = kSearches.at(start.size() - 1);
  return search(residuals, residual_count, std::move(start), slopes);
}

}  // namespace seamark::assess
