// Numbers at age by group, and the first half of the yearly step: ageing, movement, recruitment.
#pragma once

#include <vector>

#include "om/kernels.hpp"
#include "om/world.hpp"

namespace seamark::om {

/// Assigning one population to another of the same world allocates nothing.
struct Population {
  /// One that is `never_fished` starts unfished, and takes no given numbers.
  explicit Population(const World& its_world, bool never_fished = false);

  /// Starts year 0: N(a) = R0 x equilibrium numbers x P(maxage - a), unless they are given.
  void start();
  /// Starts the next year. Survivors age, then move; then SSB gives the recruits at age 0.
  /// If spawning is later in the year, both are provisional until the year has been fished.
  void advance();
  /// Sets the recruits from `by_group`'s SSB, unless they are known. Returns their relative change.
  double recruit_again();
  /// Puts this number of recruits in place of the year's, for good.
  void fix_recruits(double number);
  /// Changes each age by the share that given numbers changed it in another population.
  void follow_given_numbers(const Population& other);

  const World* world;
  int year = 0;
  AgeRows numbers;    ///< At the start of the year.
  AgeRows survivors;  ///< At its end. Fishing fills them in.
  std::vector<Census> by_group;
  Census total{};
  double recruits = 0.0;

 private:
  [[nodiscard]] double expected_recruits(double ssb) const;
  void settle(double number);
  [[gnu::noinline]] void move_by_age();
  [[gnu::noinline]] void take_given_numbers();
  void take_census();

  AgeRows expected_;  ///< In a year whose numbers are given: what they would otherwise have been.
  bool never_fished_;
  int given_years_;
  bool recruits_known_ = true;
};

}  // namespace seamark::om
