#include "om/conditioning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/solvers.hpp"
#include "om/history.hpp"
#include "om/trial_history.hpp"

namespace seamark::om {
namespace {

constexpr double kLeastQ = 1e-4;
constexpr double kMostQ = 15.0;
constexpr double kDepletionTolerance = 1e-8;

class Conditioner {
 public:
  explicit Conditioner(World& world) : world_(world), model_(world.model), history_(world) {
    for (int f = 0; f < model_.fleet_count(); ++f) {
      if (!model_.fleets[f].is_driven_by_catch()) by_effort_.push_back({f, 1.0});
    }
  }

  /// Nothing if it succeeds. The cause is worked out in full only if `explain`.
  std::optional<Problem> condition(bool explain) {
    std::optional<Problem> fault;
    if (!by_effort_.empty() && std::isnan(world_.fleets[by_effort_.front().fleet].q)) {
      fault = solve_q(explain);
    } else if (std::isnan(world_.stock_recruit.r0)) {
      fault = solve_r0();
    } else {
      history_.depletion();
    }
    if (history_.shortfall()) return history_.shortfall();
    if (fault) return fault;
    history_.hand_over();
    if (world_.unfished_ssb.empty()) world_.unfished_ssb = unfished_trajectory(world_);
    return std::nullopt;
  }

 private:
  struct EffortFleet {
    int fleet;
    double relative_q;
  };

  [[nodiscard]] double wanted() const { return world_.draws(Key::D); }

  /// Fishing takes ln(depletion) down from its unfished value nearly in proportion to q, so the
  /// logarithm of that fall is nearly straight in ln q. With `fall` the one that is wanted and
  /// e = ln(depletion / D), this is -fall ln(1 - e / fall), which is e itself near the root.
  [[nodiscard]] double excess(double depletion, double fall) const {
    const double e = std::log(std::max(depletion, 1e-100) / wanted());
    return -fall * std::log1p(-std::min(e / fall, 1.0 - 1e-9));
  }

  double depletion_at(double q) {
    for (const EffortFleet& each : by_effort_) world_.fleets[each.fleet].q = q * each.relative_q;
    return history_.depletion();
  }

  /// Depletion is roughly M / (M + F), with F that of about the last 1 / M years.
  [[nodiscard]] double first_q() const {
    const double m = world_.biology.m(0, 0);
    const auto recent = static_cast<int>(std::min<double>(model_.nyears, std::ceil(1.0 / m) + 1.0));
    double effort = 1e-6;
    for (const EffortFleet& each : by_effort_) {
      const std::vector<double>& yearly = world_.fleets[each.fleet].effort;
      effort += std::accumulate(yearly.end() - recent, yearly.end(), 0.0) / recent;
    }
    return 0.6 * m * std::max(1.0 / wanted() - 1.0, 0.1) / effort;
  }

  /// Solves q, then moves the fleets' relative q toward their catch_share, until both hold.
  std::optional<Problem> solve_q(bool explain) {
    constexpr int kMostRounds = 60;
    world_.unfished_ssb = unfished_trajectory(world_);
    const double unfished = world_.unfished_ssb[model_.nyears - 1] / world_.stock_recruit.ssb0;
    const double fall = std::max(std::log(unfished / wanted()), 0.05);
    const auto at_log_q = [&](double log_q) { return excess(depletion_at(std::exp(log_q)), fall); };
    Root root{std::log(first_q()), false, -0.9 * fall};
    for (int round = 0;; ++round) {
      root = find_falling_root(
          at_log_q, {std::log(kLeastQ), std::log(kMostQ), root.x, root.slope, kDepletionTolerance});
      const int astray = rebalance();
      if (astray < 0) break;
      if (round == kMostRounds) {
        return Problem{model_.fleets[astray].parameters[Key::catch_share].place,
                       "no catchability gives this fleet its share of the landings"};
      }
    }
    if (root.found) return std::nullopt;
    Problem fault{model_.parameters[Key::D].place, "cannot reach its depletion"};
    if (!explain || history_.shortfall()) return fault;
    const double at_most_q = depletion_at(kMostQ);
    const double at_least_q = depletion_at(kLeastQ);
    fault.cause += fmt::format(
        ": the last draw wanted {:.3g}, and the reachable range was {:.3g} to {:.3g} (q from {:g} "
        "to {:g}, maxF {:g}, {} "
        "historical years). Change D, maxF or the effort history",
        wanted(), std::min(at_most_q, at_least_q), std::max(at_most_q, at_least_q), kLeastQ, kMostQ,
        model_.max_f, model_.nyears);
    return fault;
  }

  /// Multiplies each relative q by the odds of the fleet's wanted share against those it had.
  /// Returns a fleet whose share was not met, or -1.
  int rebalance() {
    double all = 0.0;
    double rest = 0.0;
    double rest_wanted = 1.0;
    for (const EffortFleet& each : by_effort_) {
      const double share = world_.draws.fleet(each.fleet, Key::catch_share);
      all += history_.recent_landings(each.fleet);
      if (std::isnan(share)) {
        rest += history_.recent_landings(each.fleet);
      } else {
        rest_wanted -= share;
      }
    }
    int astray = -1;
    for (EffortFleet& each : by_effort_) {
      const double share = world_.draws.fleet(each.fleet, Key::catch_share);
      const double landed = history_.recent_landings(each.fleet);
      if (std::isnan(share) || std::abs(landed / all - share) <= 1e-7) continue;
      astray = each.fleet;
      if (landed > 0.0 && rest > 0.0) each.relative_q *= share / landed * rest / rest_wanted;
    }
    return astray;
  }

  /// The search runs from a stock far too small for the catches to one that hardly feels them.
  std::optional<Problem> solve_r0() {
    double catches = 1e-100;
    for (const FleetWorld& fleet : world_.fleets)
      catches += std::accumulate(fleet.catches.begin(), fleet.catches.end(), 0.0);
    const double start =
        std::log(catches * std::max(1.0 / model_.nyears / world_.biology.m(0, 0), 0.2) * 4.0 /
                 world_.unfished.biomass);
    double depletion = 0.0;
    const auto deficit = [&](double log_r0) {
      world_.set_r0(std::exp(log_r0));
      depletion = history_.depletion();
      return wanted() - depletion;
    };
    const Root root = find_falling_root(
        deficit, {start - 10.0, start + 15.0, start, -0.7, kDepletionTolerance * wanted()});
    if (root.found) return std::nullopt;
    return Problem{model_.parameters[Key::D].place,
                   fmt::format("cannot reach its depletion: the last draw wanted {:.3g}, and with "
                               "these catches the nearest "
                               "reachable is {:.3g}",
                               wanted(), depletion)};
  }

  World& world_;
  const Model& model_;
  TrialHistory history_;
  std::vector<EffortFleet> by_effort_;
};

}  // namespace

std::unique_ptr<World> condition(const Model& model, std::uint64_t seed, std::int64_t sim) {
  for (int attempt = 0;; ++attempt) {
    auto world = std::make_unique<World>(model, seed, sim, attempt);
    const bool last = attempt == kMostRedraws;
    const std::optional<Problem> fault = Conditioner(*world).condition(last);
    if (!fault) return world;
    if (last) {
      throw InputError(fault->place, fmt::format("simulation {}, even after {} redraws: {}",
                                                 sim + 1, kMostRedraws, fault->cause));
    }
  }
}

}  // namespace seamark::om
