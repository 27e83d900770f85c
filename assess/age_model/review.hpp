// The checks that a review of an assessment asks for: jittered starts, peels and profiles.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "assess/age_model/fit.hpp"
#include "core/random.hpp"

namespace seamark::age_model {

/// Calls a function with each number from 0 up to a count, in any order or at once.
using ForEach = std::function<void(std::int64_t, const std::function<void(std::int64_t)>&)>;

/// Objectives that differ by less than this belong to one minimum.
inline constexpr double kSameObjective = 0.01;

/// Another fit of the same data, or of fewer.
struct Refit {
  double objective = NAN;  ///< NaN if it gave no estimate.
  Values ssb;
  Values recruits;
};

struct Starts {
  Fit best;
  bool first_was_bettered = false;
  std::vector<Refit> jittered;

  [[nodiscard]] int agreeing() const;
};

/// Fits from the model's starting values, and again from so many that are jittered about its
/// estimates. The best has its Hessian.
[[nodiscard]] Starts fit_from_many_starts(const Model& start, int jitters, StreamKey stream,
                                          const ForEach& for_each);

struct Retrospective {
  std::vector<Refit> peels;  ///< Without the last year, the last two, and so on.
  /// Mohn's rho: the mean of peel / full - 1, at each peel's last SSB.
  double rho = NAN;
};

[[nodiscard]] Retrospective peel(const Fit& full, int peels, const ForEach& for_each);

struct Profile {
  std::string name;
  double estimate;  ///< Or its fixed value.
  Values values;
  /// At each value, less those of the fit. They are NaN where the search did not converge.
  Values objective;
  std::array<Values, kPartCount> parts;
};

/// Over R0, M and h.
[[nodiscard]] std::vector<Profile> profiles_of(const Fit& fit, const ForEach& for_each);

/// A fit with its checks.
struct Review {
  Starts starts;
  Outcome outcome;
  Values se_log_ssb = {};
  Values se_log_recruits = {};
  double se_log_ssb0 = NAN;
  double se_log_depletion = NAN;  ///< In the last year of data.
  Retrospective retrospective = {};
  std::vector<Profile> profiles = {};

  [[nodiscard]] const Fit& fit() const { return starts.best; }
  [[nodiscard]] const Specification& spec() const { return starts.best.model.spec; }
  /// A fleet's F on its most selected age, or the share of that age that a pulse takes.
  [[nodiscard]] double apical_rate(int fleet, int year) const;
};

}  // namespace seamark::age_model
