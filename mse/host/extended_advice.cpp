#include "mse/host/extended_advice.hpp"

#include <fmt/format.h>

#include <cmath>
#include <span>

#include "mse/host/advice_parts.hpp"

namespace seamark::mse {
namespace {

bool sets_all(const seamark_advice& advice, std::uint32_t parts) {
  return (advice.set & parts) == parts;
}

std::string fault_in_advised_value(std::string_view name, double value, bool is_share) {
  if (std::isfinite(value) && value >= 0.0 && (!is_share || value <= 1.0)) return {};
  return fmt::format("it advised {} = {}, but that must be {}", name, value,
                     is_share ? "from 0 to 1" : "finite and not negative");
}

std::string fault_in_advised_list(const AdvicePart& part, const seamark_advice& advice,
                                  const seamark_advice& blank) {
  constexpr double kRoundingOfSum = 1e-6;
  const seamark_list& list = advice.*part.list;
  const seamark_list& lent = blank.*part.list;
  if (list.values != lent.values)
    return fmt::format("it replaced the host's array of {}", part.label);
  const bool by_area = part.bit == SEAMARK_SET_AREA_SHARES;
  const int fewest = by_area || blank.fleets > 0 ? lent.capacity : 1;
  if (list.count < fewest || list.count > lent.capacity) {
    return fmt::format("it advised a list of {} for {}, which needs one value for each {}",
                       list.count, part.label, by_area ? "area" : "fleet");
  }
  double sum = 0.0;
  for (const double value : std::span(list.values, list.count)) {
    std::string fault = fault_in_advised_value(part.label, value, part.is_share);
    if (!fault.empty()) return fault;
    sum += value;
  }
  if (!part.is_share || std::abs(sum - 1.0) <= kRoundingOfSum) return {};
  return fmt::format("it advised values of {} that add up to {}, not 1", part.label, sum);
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
  for (const AdvicePart& part : kExtendedAdviceParts) {
    if (!fault.empty() || !sets_all(advice, part.bit)) continue;
    if (part.value != nullptr)
      fault = fault_in_advised_value(part.label, advice.*part.value, part.is_share);
    if (part.list != nullptr) fault = fault_in_advised_list(part, advice, blank);
  }
  return fault;
}

std::vector<std::pair<std::string, double>> extended_advice_values(const seamark_advice& advice) {
  std::vector<std::pair<std::string, double>> values;
  for (const AdvicePart& part : kExtendedAdviceParts) {
    if (!sets_all(advice, part.bit)) continue;
    if (part.list == nullptr) {
      values.emplace_back(part.label, part.value != nullptr ? advice.*part.value : 1.0);
      continue;
    }
    const seamark_list& list = advice.*part.list;
    for (int i = 0; i < list.count; ++i)
      values.emplace_back(fmt::format("{}{}", part.label, i + 1), list.values[i]);
  }
  return values;
}

}  // namespace seamark::mse
