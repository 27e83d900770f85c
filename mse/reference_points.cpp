#include "mse/reference_points.hpp"

#include <array>

namespace seamark::mse {

std::span<const ReferencePoint> reference_points() {
  using W = const om::World&;
  using R = const om::References&;
  using M = Measure;
  static constexpr auto kPoints = std::to_array<ReferencePoint>({
      {"SSB0", M::weight, "Unfished spawning biomass", [](W w, R) { return w.stock_recruit.ssb0; }},
      {"B0", M::weight, "Unfished total biomass", [](W w, R) { return w.b0(); }},
      {"R0", M::number, "Unfished recruitment", [](W w, R) { return w.stock_recruit.r0; }},
      {"q", M::none, "Catchability of the first fleet in history; 0 if its catch is given",
       [](W w, R) { return w.fleets.front().q; }},
      {"MSY", M::weight, "Maximum sustainable yield, as removals",
       [](W, R r) { return r.msy.yield; }},
      {"FMSY", M::rate, "The F that gives MSY", [](W, R r) { return r.msy.f; }},
      {"SSBMSY", M::weight, "Spawning biomass at MSY", [](W, R r) { return r.msy.ssb; }},
      {"BMSY", M::weight, "Total biomass at MSY", [](W, R r) { return r.bmsy; }},
      {"RefY", M::weight, "The best mean removals in the last five years under a constant F",
       [](W, R r) { return r.reference_yield; }},
      {"F01", M::rate, "F0.1; infinite if above 10", [](W, R r) { return r.f01; }},
      {"Fmax", M::rate, "The F of highest yield per recruit; infinite if above 10",
       [](W, R r) { return r.fmax; }},
      {"Fcrash", M::rate, "The F at which the stock collapses; infinite if above 10",
       [](W, R r) { return r.fcrash; }},
      {"F_SPR20", M::rate, "The F at SPR 20%; infinite if above 10",
       [](W, R r) { return r.f_spr[0]; }},
      {"F_SPR30", M::rate, "The F at SPR 30%; infinite if above 10",
       [](W, R r) { return r.f_spr[1]; }},
      {"F_SPR40", M::rate, "The F at SPR 40%; infinite if above 10",
       [](W, R r) { return r.f_spr[2]; }},
      {"F_SPR50", M::rate, "The F at SPR 50%; infinite if above 10",
       [](W, R r) { return r.f_spr[3]; }},
      {"F_SPR60", M::rate, "The F at SPR 60%; infinite if above 10",
       [](W, R r) { return r.f_spr[4]; }},
  });
  return kPoints;
}

}  // namespace seamark::mse
