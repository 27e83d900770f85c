#include "assess/age_model/search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace seamark::age_model {
namespace {

using Vector = std::vector<double>;

constexpr int kMostSteps = 400;
constexpr std::size_t kStepsBetweenRenewals = 20;
constexpr double kLongestMove = 1.5;
/// Above this decrement H changes from step to step, so earlier steps say little.
constexpr double kFar = 2.0;
/// Below this one the objective is as good as quadratic.
constexpr double kNear = 1e-3;
constexpr int kMostStepsUphill = 6;
constexpr int kCarefulSteps = 5;

double inner(const Vector& a, const Vector& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Vector& to, double factor, const Vector& added) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * added[i];
}

double longest(const Vector& v) {
  double most = 0.0;
  for (const double each : v) most = std::max(most, std::abs(each));
  return most;
}

struct Point {
  Vector x;
  Vector gradient;
  Vector solved;  ///< H^-1 times the gradient.
  double value = NAN;
};

class Descent {
 public:
  Descent(Objective& objective, const Vector& start)
      : objective_(objective), here_{start, Vector(start.size()), {}}, next_(here_) {}

  Search run(Vector& x, double tolerance) {
    bool converged = false;
    bool can_go = evaluate(here_) && renew();
    best_ = here_;
    while (can_go && steps_ < kMostSteps) {
      if (decrement() < tolerance && steps_uphill_ == 0) {
        converged = is_fresh_;
        if (converged) break;
        can_go = renew();
      } else if (step()) {
        if (changes_.size() >= kStepsBetweenRenewals || decrement() > kFar || steps_uphill_ > 0)
          can_go = renew() || retreat();
      } else {
        can_go = (!is_fresh_ || steps_uphill_ > 0) && retreat();
      }
    }
    if (steps_uphill_ > 0) retreat();
    x = here_.x;
    return {here_.value, here_.solved.empty() ? NAN : decrement(), longest(here_.gradient), steps_,
            converged};
  }

 private:
  /// From one point to the next.
  struct Change {
    Point by;
    double curvature;  ///< The change in x times that in the gradient.
  };

  [[nodiscard]] double decrement() const { return inner(here_.gradient, here_.solved); }

  bool evaluate(Point& point) {
    point.value = objective_.evaluate(point.x, point.gradient);
    return std::isfinite(point.value) && std::isfinite(inner(point.gradient, point.gradient));
  }

  void solve(Point& point) {
    point.solved = point.gradient;
    objective_.solve(point.solved);
  }

  bool renew() {
    changes_.clear();
    is_fresh_ = objective_.renew();
    if (is_fresh_) solve(here_);
    return is_fresh_;
  }

  /// Nocedal's (1980) two loops. H^-1 is linear, so it needs no solution beyond the gradients' own.
  [[nodiscard]] Vector uphill() const {
    Vector rest = here_.gradient;
    Vector direction = here_.solved;
    Vector shares(changes_.size());
    for (std::size_t i = changes_.size(); i-- > 0;) {
      const Change& change = changes_[i];
      shares[i] = inner(change.by.x, rest) / change.curvature;
      add_multiple(rest, -shares[i], change.by.gradient);
      add_multiple(direction, -shares[i], change.by.solved);
    }
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      const Change& change = changes_[i];
      add_multiple(direction, shares[i] - inner(change.by.gradient, direction) / change.curvature,
                   change.by.x);
    }
    return direction;
  }

  /// Goes back to the best point, from which the next steps must go down.
  bool retreat() {
    if (steps_uphill_ > 0) careful_until_ = steps_ + kCarefulSteps;
    steps_uphill_ = 0;
    here_.x = best_.x;
    return evaluate(here_) && renew();
  }

  /// Backtracks along a parabola until Armijo's condition holds, apart from rounding error.
  ///
  /// Closely fitted catches make a narrow, curved valley, in which only very short steps go down. A
  /// whole step leaves it, and the next few come back to it much lower. So those may go uphill
  /// (the watchdog of Chamberlain et al. 1982).
  bool step() {
    constexpr int kMostTrials = 30;
    const Vector direction = uphill();
    const double slope = inner(direction, here_.gradient);
    double length = std::min(1.0, kLongestMove / longest(direction));
    for (int trial = 0; trial < kMostTrials && slope > 0.0; ++trial) {
      next_.x = here_.x;
      add_multiple(next_.x, -length, direction);
      const bool is_possible = evaluate(next_);
      const double rise = next_.value - here_.value;
      const bool falls = rise <= 1e-14 * std::abs(here_.value) - 1e-4 * length * slope;
      const bool may_climb = is_fresh_ && trial == 0 && steps_ >= careful_until_ && slope > kNear;
      if (is_possible && (falls || may_climb)) {
        const bool is_best = steps_uphill_ == 0 ? falls : next_.value < best_.value;
        steps_uphill_ = is_best ? 0 : steps_uphill_ + 1;
        if (is_best) best_ = next_;
        accept();
        return steps_uphill_ <= kMostStepsUphill;
      }
      length *=
          is_possible ? std::clamp(length * slope / (2 * (rise + length * slope)), 0.1, 0.5) : 0.25;
    }
    return false;
  }

  void accept() {
    solve(next_);
    Point by = next_;
    add_multiple(by.x, -1.0, here_.x);
    add_multiple(by.gradient, -1.0, here_.gradient);
    add_multiple(by.solved, -1.0, here_.solved);
    const double curvature = inner(by.x, by.gradient);
    if (curvature > 0.0) changes_.push_back({std::move(by), curvature});
    std::swap(here_, next_);
    is_fresh_ = false;
    ++steps_;
  }

  Objective& objective_;
  Point here_;
  Point next_;
  Point best_;
  int steps_uphill_ = 0;  ///< Since the best point.
  int careful_until_ = 0;
  std::vector<Change> changes_;  ///< Since H was formed.
  bool is_fresh_ = false;        ///< Whether H was formed here.
  int steps_ = 0;
};

}  // namespace

Search find_minimum(Objective& objective, std::vector<double>& x, double tolerance) {
  return Descent(objective, x).run(x, tolerance);
}

std::string reason_to_decline(const Search& search, double se_log_r0) {
  if (!std::isfinite(search.objective))
    return "the fit has not converged: the data are impossible at its starting values";
  if (se_log_r0 > 1.0)
    return "the data do not bound the stock's size: the standard error of ln R0 is above 1";
  if (search.converged && std::isfinite(se_log_r0)) return {};
  return search.steps == kMostSteps ? "the fit has not converged in 400 steps"
                                    : "the fit has not converged: its search can go no further";
}

}  // namespace seamark::age_model
