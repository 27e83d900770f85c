#include "mse/host/extended_advice.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <span>

namespace seamark::mse {
namespace {

struct GearPart {
  std::uint32_t bit;
  const char* name;
  double seamark_advice::*value;
  bool is_share;
};

constexpr auto kGearParts = std::to_array<GearPart>({
    {SEAMARK_SET_L5, "L5", &seamark_advice::l5, false},
    {SEAMARK_SET_LFS, "LFS", &seamark_advice::lfs, false},
    {SEAMARK_SET_VMAXLEN, "Vmaxlen", &seamark_advice::vmaxlen, true},
    {SEAMARK_SET_RMAXLEN, "Rmaxlen", &seamark_advice::rmaxlen, true},
    {SEAMARK_SET_DISCARD_RATE, "DR", &seamark_advice::discard_rate, true},
    {SEAMARK_SET_DISCARD_MORTALITY, "Fdisc", &seamark_advice::discard_mortality, true},
});

struct ListPart {
  std::uint32_t bit;
  const char* name;
  seamark_list seamark_advice::*list;
  bool is_share;
};

constexpr auto kListParts = std::to_array<ListPart>({
    {SEAMARK_SET_FLEET_SHARES, "FleetShare", &seamark_advice::fleet_shares, true},
    {SEAMARK_SET_AREA_SHARES, "AreaShare", &seamark_advice::area_shares, true},
    {SEAMARK_SET_FLEET_EFFORT, "FleetEffort", &seamark_advice::fleet_effort, false},
});

bool sets_all(const seamark_advice& advice, std::uint32_t parts) {
  return (advice.set & parts) == parts;
}

std::string fault_in_advised_value(std::string_view name, double value, bool is_share) {
  if (std::isfinite(value) && value >= 0.0 && (!is_share || value <= 1.0)) return {};
  return fmt::format("it advised {} = {}, but that must be {}", name, value,
                     is_share ? "from 0 to 1" : "finite and not negative");
}

std::string fault_in_advised_list(const ListPart& part, const seamark_advice& advice,
                                  const seamark_advice& blank) {
  constexpr double kRoundingOfSum = 1e-6;
  const seamark_list& list = advice.*part.list;
  const seamark_list& lent = blank.*part.list;
  if (list.values != lent.values)
    return fmt::format("it replaced the host's array of {}", part.name);
  const bool by_area = part.bit == SEAMARK_SET_AREA_SHARES;
  const int fewest = by_area || blank.fleets > 0 ? lent.capacity : 1;
  if (list.count < fewest || list.count > lent.capacity) {
    return fmt::format("it advised a list of {} for {}, which needs one value for each {}",
                       list.count, part.name, by_area ? "area" : "fleet");
  }
  double sum = 0.0;
  for (const double value : std::span(list.values, list.count)) {
    std::string fault = fault_in_advised_value(part.name, value, part.is_share);
    if (!fault.empty()) return fault;
    sum += value;
  }
  if (!part.is_share || std::abs(sum - 1.0) <= kRoundingOfSum) return {};
  return fmt::format("it advised values of {} that add up to {}, not 1", part.name, sum);
}

std::string contradiction_in(const seamark_advice& advice) {
  if (sets_all(advice, SEAMARK_LIFT_TAC | SEAMARK_SET_TAC)) return "it both set and lifted the TAC";
  if (sets_all(advice, SEAMARK_LIFT_EFFORT | SEAMARK_SET_EFFORT) ||
      sets_all(advice, SEAMARK_LIFT_EFFORT | SEAMARK_SET_FLEET_EFFORT)) {
    return "it both set and lifted the limit on effort";
  }
  if (sets_all(advice, SEAMARK_SET_EFFORT | SEAMARK_SET_FLEET_EFFORT))
    return "it advised both one effort for all fleets and an effort for each";
  if (sets_all(advice, SEAMARK_SET_L5 | SEAMARK_SET_LFS) && advice.lfs < advice.l5)
    return fmt::format("it advised LFS = {}, below L5 = {}", advice.lfs, advice.l5);
  return {};
}

}  // namespace

void lend_lists(seamark_advice& blank, int fleets, int areas, std::vector<double>& room) {
  constexpr int kRoomForUnknownFleets = 256;
  const int capacity = fleets > 0 ? fleets : kRoomForUnknownFleets;
  room.assign(2 * capacity + areas, std::nan(""));  // A value that is not written is invalid.
  blank.fleets = fleets;
  blank.fleet_shares = {room.data(), capacity, 0};
  blank.fleet_effort = {blank.fleet_shares.values + capacity, capacity, 0};
  blank.area_shares = {blank.fleet_effort.values + capacity, areas, 0};
}

std::string fault_in_extended_advice(const seamark_advice& advice, const seamark_advice& blank) {
  if (advice.set < SEAMARK_LIFT_TAC) return {};
  std::string fault = contradiction_in(advice);
  for (const GearPart& part : kGearParts) {
    if (fault.empty() && sets_all(advice, part.bit))
      fault = fault_in_advised_value(part.name, advice.*part.value, part.is_share);
  }
  for (const ListPart& part : kListParts) {
    if (fault.empty() && sets_all(advice, part.bit))
      fault = fault_in_advised_list(part, advice, blank);
  }
  return fault;
}

std::vector<std::pair<std::string, double>> extended_advice_values(const seamark_advice& advice) {
  std::vector<std::pair<std::string, double>> values;
  if (sets_all(advice, SEAMARK_LIFT_TAC)) values.emplace_back("LiftTAC", 1.0);
  if (sets_all(advice, SEAMARK_LIFT_EFFORT)) values.emplace_back("LiftEffort", 1.0);
  for (const GearPart& part : kGearParts) {
    if (sets_all(advice, part.bit)) values.emplace_back(part.name, advice.*part.value);
  }
  for (const ListPart& part : kListParts) {
    const seamark_list& list = advice.*part.list;
    for (int i = 0; sets_all(advice, part.bit) && i < list.count; ++i)
      values.emplace_back(fmt::format("{}{}", part.name, i + 1), list.values[i]);
  }
  return values;
}

}  // namespace seamark::mse
