// The kinds of yearly data that can be simulated.
#pragma once

#include <bitset>

namespace seamark::obs {

enum Stream : unsigned {
  kCatch,
  kEffort,
  kIndex,
  kSpawningIndex,
  kVulnerableIndex,
  kRecruitment,
  kMeanLength,
  kModalLength,
  kMeanLengthAboveMode,
  kMeanWeight,
  kCpue,           ///< By area, of the first fleet.
  kCatchAtAge,     ///< By age.
  kCatchAtLength,  ///< By length bin.
  kDepletion,
  kAbundance,  ///< Vulnerable biomass after half a year's natural mortality.
  kStreamCount
};

using Streams = std::bitset<kStreamCount>;

}  // namespace seamark::obs
