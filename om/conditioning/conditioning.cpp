#include "om/conditioning/conditioning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/solvers.hpp"
#include "om/conditioning/catch_shares.hpp"
#include "om/conditioning/fished_start.hpp"
#include "om/conditioning/history.hpp"
#include "om/conditioning/trial_history.hpp"
#include "om/reference_points/effort_map.hpp"

namespace seamark::om {
namespace {

constexpr double kLeastQ = 1e-4;
constexpr double kMostQ = 15.0;
constexpr double kDepletionTolerance = 1e-8;

class Conditioner {
 public:
  explicit Conditioner(World& world) : world_(world), model_(world.model), history_(world) {
    for (int f = 0; f < model_.fleet_count(); ++f) {
      if (model_.fleets[f].is_driven_by_catch()) continue;
      by_effort_.push_back({f, world.draws.fleet(f, Key::catch_share)});
    }
    if (by_effort_.empty()) return;
    // The one fleet that has no catch_share takes the rest, and comes last.
    std::stable_partition(by_effort_.begin(), by_effort_.end(),
                          [](const EffortFleet& each) { return !std::isnan(each.share); });
    by_effort_.back().share = 1.0;
    for (std::size_t i = 0; i + 1 < by_effort_.size(); ++i)
      by_effort_.back().share -= by_effort_[i].share;
  }

  /// Nothing if it succeeds. The cause is worked out in full only if `explain`.
  std::optional<Problem> condition(bool explain) {
    std::optional<Problem> fault = find_fished_start(world_);
    if (fault) return fault;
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
    take_recruitment_from_numbers(world_);
    world_.effort_map = map_effort(world_);
    if (world_.unfished_ssb.empty()) world_.unfished_ssb = unfished_trajectory(world_);
    return std::nullopt;
  }

 private:
  struct EffortFleet {
    int fleet;
    double share;  ///< Of these fleets' recent landings.
    double relative_q = 1.0;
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
      effort +=
          each.relative_q * std::accumulate(yearly.end() - recent, yearly.end(), 0.0) / recent;
    }
    return 0.6 * m * std::max(1.0 / wanted() - 1.0, 0.1) / effort;
  }

  /// Solves q for D, within a search for the relative q that gives each fleet its catch_share.
  std::optional<Problem> solve_q(bool explain) {
    world_.unfished_ssb = unfished_trajectory(world_);
    const double unfished = world_.unfished_ssb[model_.nyears - 1] / world_.stock_recruit.ssb0;
    const double fall = std::max(std::log(unfished / wanted()), 0.05);
    const auto at_log_q = [&](double log_q) { return excess(depletion_at(std::exp(log_q)), fall); };
    const std::vector<double> start = first_log_odds();
    set_relative_q(start);
    Root root{std::log(first_q()), false, -0.9 * fall};
    const auto gaps_at = [&](const std::vector<double>& log_odds, std::vector<double>& gaps) {
      set_relative_q(log_odds);
      root = find_falling_root(
          at_log_q, {std::log(kLeastQ), std::log(kMostQ), root.x, root.slope, kDepletionTolerance});
      gaps = share_gaps();
    };
    if (!close_share_gaps(gaps_at, start)) return share_fault();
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

  /// For each fleet but the last: ln(landings / share), less the same for the last.
  [[nodiscard]] std::vector<double> share_gaps() const {
    const auto log_landed = [&](const EffortFleet& each) {
      const double landed = history_.recent_landings(each.fleet) / world_.stock_recruit.ssb0;
      return std::log(std::max(landed, 1e-200) / each.share);
    };
    std::vector<double> gaps(by_effort_.size() - 1);
    for (std::size_t i = 0; i < gaps.size(); ++i)
      gaps[i] = log_landed(by_effort_[i]) - log_landed(by_effort_.back());
    return gaps;
  }

  /// Each fleet's q / share is exp(log_odds) times the last one's. They are scaled so that the
  /// least is 1, which makes the q that is solved the same however one fleet is cut into parts.
  void set_relative_q(const std::vector<double>& log_odds) {
    double least = 0.0;
    for (const double each : log_odds) least = std::min(least, each);
    for (std::size_t i = 0; i < by_effort_.size(); ++i) {
      const double above = (i < log_odds.size() ? log_odds[i] : 0.0) - least;
      by_effort_[i].relative_q = by_effort_[i].share * std::exp(std::min(above, 100.0));
    }
  }

  /// The solution if the fleets were too small to affect the stock. Of several solutions, the
  /// search so tends to find the one in which they fish most evenly.
  std::vector<double> first_log_odds() {
    std::vector<double> log_odds(by_effort_.size() - 1);
    if (log_odds.empty()) return log_odds;
    set_relative_q(log_odds);
    depletion_at(1e-12);
    log_odds = share_gaps();
    for (double& each : log_odds) each = -each;
    return log_odds;
  }

  [[nodiscard]] Problem share_fault() const {
    const std::vector<double> gaps = share_gaps();
    const auto worst = std::max_element(
        gaps.begin(), gaps.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
    return {
        model_.fleets[by_effort_[worst - gaps.begin()].fleet].parameters[Key::catch_share].place,
        "no catchability gives this fleet its share of the landings at this depletion; check "
        "that its gear, its effort and its open ground allow that share"};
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
