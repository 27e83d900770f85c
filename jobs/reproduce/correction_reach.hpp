// What one operating model and some procedures use, as far as a correction could bear on it.
#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/store/comparison.hpp"

namespace seamark::jobs {

struct Reach {
  /// Whether the key is written, for the stock or for any fleet.
  [[nodiscard]] bool states(om::Key key) const;
  [[nodiscard]] bool has_areas_that_differ() const;
  /// Whether its reference points need more than the stock as one area. It tries some simulations.
  [[nodiscard]] bool has_equilibria_by_area() const;
  /// Whether it has several fleets, whose closures or shares of a TAC can part them.
  [[nodiscard]] bool has_quotas_on_other_ground() const;
  /// Whether its fleets, or one whose catch is by area, did not fish in the last historical year.
  [[nodiscard]] bool ends_with_a_closure() const;
  [[nodiscard]] bool has_changing_catchability() const;

  // Each of these is true if it holds for any of the procedures.
  [[nodiscard]] bool is_shown(seamark_item item) const;
  [[nodiscard]] bool is_shown_biology() const;
  [[nodiscard]] bool binds_some_fleets() const;
  /// Whether a previous TAC matters, and starts from removals that exceed the landings.
  [[nodiscard]] bool starts_from_removals() const;
  /// Whether it is known to close a fishery, or could be kept closed by a limit.
  [[nodiscard]] bool can_close() const;
  /// Whether a fleet's quota is by area, and the results differ under one that could have set both
  /// a TAC and an effort.
  [[nodiscard]] bool limits_effort_on_quotas_by_area() const;
  /// Whether it has several fleets, and its SPR differs, or its scores do where one is of SPR.
  [[nodiscard]] bool has_other_spr_with_fleets() const;
  /// Whether its scores differ although its projection does not, or because it fishes at FMSY.
  [[nodiscard]] bool had_ties() const;
  /// Whether the name that its plugin gives it holds one of these.
  [[nodiscard]] bool uses(std::initializer_list<std::string_view> parts) const;

  /// Whether a dataset whose path starts so was found to differ: under this procedure, if one is
  /// named.
  [[nodiscard]] bool differs(std::string_view path, std::string_view procedure = {}) const;

  const mse::Study& study;
  std::size_t position;  ///< Of the model.
  const om::Model& model;
  const std::vector<mse::Procedure>& procedures;
  const results::Differences& differences;
};

}  // namespace seamark::jobs
