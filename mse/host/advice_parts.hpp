// The parts of advice: what each is called, and where seamark_advice holds it.
#pragma once

#include <seamark/procedure.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

namespace seamark::mse {

/// It has a `value`, a `list`, or neither.
struct AdvicePart {
  const char* plain;  ///< As a script returns it.
  const char* slot;   ///< Of a Rec, or "".
  const char* label;  ///< In messages and tables.
  std::uint32_t bit;
  double seamark_advice::*value = nullptr;
  seamark_list seamark_advice::*list = nullptr;
  bool is_share = false;
};

inline constexpr auto kAdviceParts = std::to_array<AdvicePart>({
    {"tac", "TAC", "TAC", SEAMARK_SET_TAC, &seamark_advice::tac},
    {"effort", "Effort", "Effort", SEAMARK_SET_EFFORT, &seamark_advice::effort},
    {"lr5", "LR5", "LR5", SEAMARK_SET_LR5, &seamark_advice::lr5},
    {"lfr", "LFR", "LFR", SEAMARK_SET_LFR, &seamark_advice::lfr},
    {"max_size", "HS", "HS", SEAMARK_SET_MAX_SIZE, &seamark_advice::max_size},
    {"open", "Spatial", "Spatial", SEAMARK_SET_OPEN},
    {"reallocate", "Allocate", "Allocate", SEAMARK_SET_REALLOCATE, &seamark_advice::reallocate},
    {"lift_tac", "", "LiftTAC", SEAMARK_LIFT_TAC},
    {"lift_effort", "", "LiftEffort", SEAMARK_LIFT_EFFORT},
    {"l5", "L5", "L5", SEAMARK_SET_L5, &seamark_advice::l5},
    {"lfs", "LFS", "LFS", SEAMARK_SET_LFS, &seamark_advice::lfs},
    {"vmaxlen", "Vmaxlen", "Vmaxlen", SEAMARK_SET_VMAXLEN, &seamark_advice::vmaxlen, nullptr, true},
    {"rmaxlen", "Rmaxlen", "Rmaxlen", SEAMARK_SET_RMAXLEN, &seamark_advice::rmaxlen, nullptr, true},
    {"discard_rate", "DR", "DR", SEAMARK_SET_DISCARD_RATE, &seamark_advice::discard_rate, nullptr,
     true},
    {"discard_mortality", "Fdisc", "Fdisc", SEAMARK_SET_DISCARD_MORTALITY,
     &seamark_advice::discard_mortality, nullptr, true},
    {"fleet_shares", "", "FleetShare", SEAMARK_SET_FLEET_SHARES, nullptr,
     &seamark_advice::fleet_shares, true},
    {"area_shares", "", "AreaShare", SEAMARK_SET_AREA_SHARES, nullptr, &seamark_advice::area_shares,
     true},
    {"fleet_effort", "", "FleetEffort", SEAMARK_SET_FLEET_EFFORT, nullptr,
     &seamark_advice::fleet_effort},
});

/// Those that lift a limit, change the gear, or have a value for each fleet or area.
inline constexpr std::span<const AdvicePart> kExtendedAdviceParts(
    std::ranges::find(kAdviceParts, std::uint32_t{SEAMARK_LIFT_TAC}, &AdvicePart::bit),
    kAdviceParts.end());

}  // namespace seamark::mse
