// Finds a plus group that age samples do not label.
#pragma once

#include <optional>

#include "age_samples.hpp"

namespace seamark::mp {

/// The youngest age, short of the last, at which the fish of some years seem to have been pooled.
/// Leaving out a sound age costs a catch curve little, and fitting a plus group can double the TAC,
/// so modest evidence is enough.
[[nodiscard]] std::optional<int> early_plus_group(const AgeSamples& samples);

}  // namespace seamark::mp
