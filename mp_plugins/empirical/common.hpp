// What the empirical rules share. In their formulas C is the catch, I the index, L the mean length
// and T the previous TAC. The data cover years 1..n, and the history ends in year h. last(X, k) is
// the mean of X over the last k years of the data, and hist(X, k) that over the last k historical
// years. Means skip missing values.
#pragma once

#include <algorithm>
#include <cmath>
#include <seamark/procedure.hpp>
#include <string>

#include "../controls/measures.hpp"
#include "common/gaps.hpp"

namespace seamark::mp {

inline constexpr const char* kGeromont2014 = "Geromont and Butterworth (2014)";
inline constexpr const char* kGeromont2015 = "Geromont and Butterworth (2015)";
inline constexpr const char* kJardim2015 = "Jardim et al. (2015)";
inline constexpr const char* kCcsbt = "after the CCSBT's rules for southern bluefin tuna";
inline constexpr const char* kMaunder2014 = "after Maunder (2014) and Carruthers et al. (2015)";

void declare_catch_rules(Library& library);
void declare_slope_rules(Library& library);
void declare_ratio_rules(Library& library);
void declare_reference_index_rules(Library& library);
void declare_target_rules(Library& library);
void declare_length_ratio_rules(Library& library);
void declare_effort_rules(Library& library);
void declare_production_rules(Library& library);
void declare_smoothed_rules(Library& library);

/// A parameter that cannot be negative.
inline Parameter amount(const char* name, const char* meaning, double fallback) {
  return Parameter(name, meaning).at_least(0).fallback(fallback);
}
/// A parameter from 0 to 1.
inline Parameter share(const char* name, const char* meaning, double fallback) {
  return Parameter(name, meaning).within(0, 1).fallback(fallback);
}
/// The parameter `years`.
inline Parameter window(int fallback, int fewest = 1, int most = 1000) {
  return Parameter("years", "the years in a recent mean or trend")
      .integer()
      .within(fewest, most)
      .fallback(fallback);
}

/// Holds a value within (1 - cap) and (1 + cap) times a base. A missing value stays missing.
inline double capped(double value, double base, double cap) {
  return std::min(std::max(value, (1 - cap) * base), (1 + cap) * base);
}

/// Declines unless the value is known.
[[nodiscard]] inline bool known(Call& call, double value, const char* cause) {
  return call.require(!is_missing(value), cause);
}

inline constexpr const char* kLastCatch = "the last catch";
inline constexpr const char* kPreviousTac = "the previous TAC";

/// A rule that only scales some amount cannot leave 0, and should not stay there unnoticed.
inline void warn_if_stuck(Call& call, double amount, const char* name) {
  if (amount != 0.0) return;
  call.warn(std::string(name) +
            " is 0 and the rule only scales it, so the fishery stays closed; in a study, the limit "
            "min_tac would reopen it");
}

/// The position of the CV with which a series is drawn: the first year's, unless that year has
/// neither an index nor its CV. Then it is that of the first year with an index, unless the index
/// has lapsed.
inline int first_cv_year(const Data& data, seamark_item item) {
  if (item != SEAMARK_INDEX || !data.has_gap_in_cv(item)) return 0;
  const Series index = to_latest_value(data.series(item));
  if (is_missing(index.latest())) return 0;
  for (int year = 0; year < index.size(); ++year) {
    if (!is_missing(index[year])) return year;
  }
  return 0;
}
inline double index_cv(const Data& data) {
  return data.cv(SEAMARK_INDEX, first_cv_year(data, SEAMARK_INDEX));
}

/// Declines unless the first year's CV, with which catches or index values are drawn, is known.
[[nodiscard]] inline bool has_first_cv(const Data& data, Call& call, seamark_item item) {
  return call.require(!data.has_gap_in_cv(item, first_cv_year(data, item)),
                      item == SEAMARK_CATCH ? "the first year's catch CV is missing"
                                            : "the first year's index CV is missing");
}
/// The same, only if there are replicates.
[[nodiscard]] inline bool can_draw(const Data& data, Call& call, seamark_item item) {
  return call.reps() <= 1 || has_first_cv(data, call, item);
}

/// Some of DLMtool's rules refuse to run without the index's CV, even when they draw nothing.
class IndexCvCheck {
 public:
  explicit IndexCvCheck(const Parameters& given) : always_(given.integer("needs_cv") == 1) {}

  static Parameter parameter(double fallback) {
    return share("needs_cv", "1 to need the first year's index CV even with no draws", fallback)
        .integer();
  }
  [[nodiscard]] bool passes(const Data& data, Call& call) const {
    return always_ ? has_first_cv(data, call, SEAMARK_INDEX) : can_draw(data, call, SEAMARK_INDEX);
  }

 private:
  bool always_;
};

/// C[n], and its replicates.
class LatestCatch {
 public:
  explicit LatestCatch(const Data& data)
      : data_(data), value_(data.series(SEAMARK_CATCH).latest()) {}

  /// Each of these declines if it is false.
  [[nodiscard]] bool is_known(Call& call) const {
    return known(call, value_, "the last year's catch is missing");
  }
  [[nodiscard]] bool is_drawable(Call& call) const {
    return is_known(call) && can_draw(data_, call, SEAMARK_CATCH);
  }
  /// The same, for a rule whose TAC is a multiple of it.
  [[nodiscard]] bool is_scalable(Call& call) const {
    warn_if_stuck(call, value_, kLastCatch);
    return is_drawable(call);
  }

  [[nodiscard]] double value() const { return value_; }
  double drawn(Draw& draw) const { return draw.lognormal(value_, data_.cv(SEAMARK_CATCH)); }

 private:
  const Data& data_;
  double value_;
};

/// The catch that a rule starts from: a mean over some years, less a precautionary share.
class BaseCatch {
 public:
  explicit BaseCatch(const Parameters& given)
      : years_(given.integer("years")), reduction_(given.number("reduction")) {}

  /// Declares the parameters that the constructor reads, and the need for catches.
  static Declaration& declare(Declaration& rule, double reduction, int fewest_years = 1) {
    return rule.needs({SEAMARK_CATCH})
        .parameter(window(5, fewest_years))
        .parameter(share("reduction", "the share taken off the mean catch", reduction));
  }

  [[nodiscard]] int years() const { return years_; }
  [[nodiscard]] Series historical(const Data& data) const {
    return data.history(SEAMARK_CATCH).last(years_);
  }

  /// Declines unless there is a mean to start from.
  [[nodiscard]] static bool is_usable(double mean, const Data& data, Call& call) {
    warn_if_stuck(call, mean, "the mean catch that it starts from");
    return known(call, mean, "catches are missing from the years that the rule starts from") &&
           can_draw(data, call, SEAMARK_CATCH);
  }

  /// (1 - reduction) mean. The mean's CV is the first year's catch CV over sqrt(years).
  double draw_from(double mean, const Data& data, Draw& draw) const {
    return (1 - reduction_) * draw.lognormal(mean, data.cv(SEAMARK_CATCH) / std::sqrt(years_));
  }

  /// Advises TAC = factor (1 - reduction) hist(C, years).
  void advise_scaled(double factor, const Data& data, Call& call, Advice& advice) const {
    const double mean = historical(data).mean();
    if (!is_usable(mean, data, call)) return;
    advise_tac(call, advice, [&](Draw& draw) { return factor * draw_from(mean, data, draw); });
  }

 private:
  int years_;
  double reduction_;
};

}  // namespace seamark::mp
