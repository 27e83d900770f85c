// Conditioning: making a simulation's history end at its drawn depletion.
#pragma once

#include <cstdint>
#include <memory>

#include "om/world.hpp"

namespace seamark::om {

inline constexpr int kMostRedraws = 50;

/// Draws simulation `sim` (from 0) and makes SSB / SSB0 in the last historical year equal D: by
/// solving q in 1e-4..15 if effort drives any fleet, and otherwise by solving R0. Nothing is solved
/// if q, or with catches alone the scale, is given.
///
/// If D cannot be reached, or a catch cannot be supplied, the whole simulation is drawn again;
/// values from `cpars` stay. After kMostRedraws, throws an InputError that says what went wrong.
[[nodiscard]] std::unique_ptr<World> condition(const Model& model, std::uint64_t seed,
                                               std::int64_t sim);

}  // namespace seamark::om
