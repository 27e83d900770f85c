// A model's coefficients: which are estimated, on what scale, and with what penalty.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "assess/age_model/specification.hpp"

namespace seamark::age_model {

struct Parameter {
  /// The value is x; low + exp(x); low + (high - low) expit(x); or the anchor's, less or plus
  /// exp(x).
  enum class Scale { plain, log, interval, below, above };
  /// -alpha ln(u) - beta ln(1 - u), with u = expit(x).
  struct Beta {
    double alpha;
    double beta;
  };

  std::string name;  ///< Such as "LFS:trawl" or "deviation:1990".
  double x = 0.0;
  bool estimated = true;
  Scale scale = Scale::plain;
  double low = 0.0;
  double high = 0.0;
  int anchor = -1;  ///< An earlier parameter.
  Part part = kPriors;
  std::optional<Prior> on_x = {};  ///< Normal, as is the next.
  std::optional<Prior> on_value = {};
  std::optional<Beta> beta = {};
  double jitter = 0.0;  ///< The sd of x among jittered starts.
  bool is_yearly = false;

  [[nodiscard]] Real value_at(const Real& at, const Reals& earlier) const;
  /// Not for one that has an anchor.
  void set_value(double value);
};

/// The parameters, and the position of each coefficient among them.
struct Parameters {
  using Positions = std::vector<int>;
  using ByKey = std::map<std::string, Positions>;  ///< Each has a position for each group.
  static constexpr int kNone = -1;
  static constexpr int kR0 = 0;

  struct OfGear {
    ByKey keys;
    std::vector<Positions> shifts;  ///< By year of the span, and then group.
    std::vector<Positions> small_changes;
  };

  /// Their values are the starting values, apart from those of R0 and F.
  explicit Parameters(const Specification& spec);

  /// The x of those that are estimated.
  [[nodiscard]] Values estimates() const;
  void set_estimates(std::span<const double> x);

  std::vector<Parameter> all;
  int m = kNone;
  int h = kNone;
  ByKey growth;
  Positions share_odds;  ///< Each area's share of the recruits, over the first's.
  std::vector<OfGear> gears;
  Positions initial_deviations;             ///< By age.
  Positions deviations;                     ///< By year.
  std::vector<Positions> share_deviations;  ///< By year of the span, and then area.
  std::vector<Positions> f;                 ///< By fleet and year, if F is estimated.
};

/// Where the search for a logistic curve at age starts: its a95, with an a50 a year before.
[[nodiscard]] double starting_a95(int modal_age, int ages);

}  // namespace seamark::age_model
