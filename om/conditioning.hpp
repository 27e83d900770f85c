// Conditioning: making a simulation's history end at its drawn depletion.
#pragma once

#include <cstdint>
#include <memory>

#include "om/world.hpp"

namespace seamark::om {

inline constexpr int kMostRedraws = 50;

/// Draws simulation `sim` (from 0) and solves q so that SSB / SSB0 in the last historical year is
/// D. If no q in 1e-4..15 does, the whole simulation is drawn again; values from `cpars` stay.
/// After kMostRedraws, throws an InputError that states the depletion that can be reached.
[[nodiscard]] std::unique_ptr<World> condition(const Model& model, std::uint64_t seed,
                                               std::int64_t sim);

}  // namespace seamark::om
