// What the control shows: how an unlimited quota, held back only by the cap on F, fares against a
// study's objectives.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "results/scoring/performance.hpp"

namespace seamark::results {

/// A procedure's failed_advice, shortfall or f_at_cap.
[[nodiscard]] double trouble_of(const Scorecard& card, std::size_t procedure, const char* name);

[[nodiscard]] bool any_guards_the_stock(const Scorecard& card);

/// Whether the cap could earn a pass on it: it is about the stock, or no objective is.
[[nodiscard]] bool tests_the_cap(const Scorecard& card, std::size_t objective);

/// The verdicts on an unlimited quota, or null if there are none.
[[nodiscard]] const std::vector<Verdict>* control_of(const Scorecard& card);

/// The names of the objectives that it does not meet.
[[nodiscard]] std::string missed_by_control(const Scorecard& card);

/// Whether the cap is protection enough. An erratic catch does not show that it is not.
[[nodiscard]] bool control_passes(const Scorecard& card);

/// Whether it fails an objective that tests the cap by more than Monte Carlo error.
[[nodiscard]] bool control_plainly_fails(const Scorecard& card);

/// The models in which an unlimited quota fails, so that a pass there means something.
[[nodiscard]] std::vector<std::size_t> telling_models(const Scorecard& card);

/// What the control shows, if some procedure passes: each is a sentence, or empty.
struct ControlWords {
  std::string assurance;  ///< The objectives that it fails.
  std::string warning;    ///< That it nearly passes, or keeps the stock as well as is asked.
  std::string absence;    ///< That the results have no control.
};
[[nodiscard]] ControlWords control_in_words(const Scorecard& card);

}  // namespace seamark::results
