// The estimates of `assess spr`, from one mean weight or a series of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "assess/spr/estimate.hpp"
#include "cli/commands/assess/output.hpp"
#include "jobs/assess/spr_case.hpp"
#include "input/tables/choices.hpp"

namespace seamark::cli {

inline constexpr const char* kBuiltInSpr =
    "the California spiny lobster's, with its fishery and reserves, and weights in pounds";

struct SprSettings {
  std::optional<double> mean_weight;
  std::optional<double> f;
  std::string seasons;
  std::optional<double> mpa;
  std::optional<double> ghost_fishing;
  std::optional<double> handling_mortality;
  std::string growth = "vb";
  std::string biology;
  std::vector<std::string> overrides;
  bool curves = false;
  input::TableChoices table;
  AssessOutput output;
};

// Each of these throws InputError where the model or the weights allow no estimate.

[[nodiscard]] assess::SprCurve spr_curve(const SprSettings& chosen, const SprCase& found);

[[nodiscard]] assess::SprPoint spr_at_weight(const SprSettings& chosen, SprCase& found,
                                             const assess::SprCurve& curve, double weight,
                                             const Place& place);

/// Fills in the series, and leaves the latest season as the estimate.
void assess_spr_seasons(const SprSettings& chosen, SprCase& found, Assessment& result);

}  // namespace seamark::cli
