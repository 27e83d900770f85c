#include "om/conditioning/trial_history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "om/conditioning/history.hpp"

namespace seamark::om {

constexpr int kRecentYears = 5;

TrialHistory::TrialHistory(World& world)
    : world_(world),
      population_(world),
      fishery_(world),
      recent_(world.fleets.size() * world.model.areas),
      levels_(world.fleets.size()),
      pulls_(recent_.size()) {}

double TrialHistory::depletion() {
  std::fill(recent_.begin(), recent_.end(), 0.0);
  shortfall_.reset();
  run_history(
      population_, fishery_, [&] { note_year(); }, world_.model.nyears - kRecentYears);
  return population_.total.ssb / world_.stock_recruit.ssb0;
}

void TrialHistory::note_year() {
  const Model& model = world_.model;
  if (fishery_.shortfall() && !shortfall_) note_shortfall();
  if (world_.fleets.size() > 1 || !world_.fleets.front().catch_split.empty()) note_habits();
  if (population_.year < model.nyears - kRecentYears) return;
  for (int f = 0; f < model.fleet_count(); ++f) {
    for (int r = 0; r < model.areas; ++r)
      recent_[f * model.areas + r] += fishery_.harvest().landings(f, r);
  }
}

double TrialHistory::level_of(int fleet) const {
  const FleetWorld& its = world_.fleets[fleet];
  return its.catches.empty() ? its.q * its.effort[population_.year] : fishery_.level(fleet);
}

void TrialHistory::note_habits() {
  const Shape& shape = world_.shape;
  bool fished = false;
  for (int f = 0; f < shape.fleets; ++f) {
    if (!(level_of(f) > 0.0)) continue;
    fished = true;
    for (int r = 0; r < shape.areas; ++r)
      pulls_[f * shape.areas + r] = world_.space.size[r] * fishery_.harvest().rate(f, r);
  }
  for (int f = 0; f < shape.fleets && fished; ++f) levels_[f] = level_of(f);
}

/// Names the fleet and area that fell furthest short.
void TrialHistory::note_shortfall() {
  const Model& model = world_.model;
  double worst = HUGE_VAL;
  for (int f = 0; f < model.fleet_count(); ++f) {
    const Order& order = fishery_.order(f);
    const auto consider = [&](double wanted, double landed, const std::string& where) {
      if (wanted == kNoLimit || !(landed / wanted < worst)) return;
      worst = landed / wanted;
      shortfall_ = {
          model.fleets[f].parameters[Key::catches].place,
          fmt::format("the stock cannot supply the catch of {:.6g} in {}{}: it gives {:.4g} at the "
                      "highest rate allowed, with SSB0 {:.5g}",
                      wanted, model.calendar_year(population_.year), where, landed,
                      world_.stock_recruit.ssb0)};
    };
    double landed = 0.0;
    for (int r = 0; r < model.areas; ++r) {
      landed += fishery_.harvest().landings(f, r);
      if (order.split == nullptr) continue;
      consider(order.target * order.split[r], fishery_.harvest().landings(f, r),
               fmt::format(", area {}", r + 1));
    }
    if (order.split == nullptr) consider(order.target, landed, "");
  }
}

double TrialHistory::recent_landings(int fleet) const {
  const auto row = recent_.begin() + std::ptrdiff_t{fleet} * world_.model.areas;
  return std::accumulate(row, row + world_.model.areas, 0.0);
}

void TrialHistory::hand_over() {
  const Model& model = world_.model;
  std::vector<double> mix = levels_;
  for (int f = 0; f < model.fleet_count(); ++f) {
    FleetWorld& fleet = world_.fleets[f];
    fleet.last_level = level_of(f);
    if (model.fleets[f].parameters[Key::MSY_mix].is_set())
      mix[f] = world_.draws.fleet(f, Key::MSY_mix);
    fleet.tac_split = model.fleets[f].parameters[Key::tac_split].list;
    if (fleet.catch_split.empty()) continue;
    fleet.last_pull.assign(&pulls_[f * model.areas], &pulls_[f * model.areas] + model.areas);
    scale_to_shares(fleet.last_pull);
    if (!fleet.tac_split.empty()) continue;
    fleet.tac_split.assign(&recent_[f * model.areas], &recent_[f * model.areas] + model.areas);
    scale_to_shares(fleet.tac_split);
  }
  scale_to_shares(mix);
  for (int f = 0; f < model.fleet_count(); ++f) world_.fleets[f].mix = mix[f];
  share_tac();
}

/// Fleets without a stated share divide what is left as they divided recent landings.
void TrialHistory::share_tac() {
  double left = 1.0;
  std::vector<int> others;
  std::vector<double> shares;
  for (int f = 0; f < world_.model.fleet_count(); ++f) {
    const double stated = world_.fleets[f].tac_share = world_.draws.fleet(f, Key::tac_share);
    if (std::isnan(stated)) {
      others.push_back(f);
      shares.push_back(recent_landings(f));
    } else {
      left -= stated;
    }
  }
  scale_to_shares(shares);
  for (std::size_t i = 0; i < others.size(); ++i)
    world_.fleets[others[i]].tac_share = std::max(left, 0.0) * shares[i];
}

}  // namespace seamark::om
