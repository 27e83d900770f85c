// Equilibrium yield, and next year's catch, of a fitted stock.
#pragma once

#include <vector>

#include "assess/age_model/model.hpp"

namespace seamark::age_model {

/// A stock at the start of the year after the data, and how it is fished.
struct Standing {
  /// By age.
  struct OfGroup {
    double recruit_share;
    Values numbers;
    Values m;
    Values eggs;
    Values catch_weight;
    Values selectivity;  ///< Of all fleets together, with a maximum of 1 over all groups.
  };

  std::vector<OfGroup> groups;
  double r0;
  double ssb0;
  double ssb;
  double h;
  bool ricker = false;
  bool pulse = false;  ///< A rate is then the share of the most selected age that is taken.
  double most_rate = 3.0;
};

/// The fleets keep their proportions in the last year with fishing.
[[nodiscard]] Standing standing_of(const Model& model, const Trajectory& stock);

struct Msy {
  double rate;  ///< FMSY, from 0.0001 to Standing::most_rate.
  double yield;
  double ssb;
};

[[nodiscard]] Msy find_msy(const Standing& standing);

/// The catch in the year after the data at this rate.
[[nodiscard]] double next_catch(const Standing& standing, double rate);

}  // namespace seamark::age_model
