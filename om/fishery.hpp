// From what each fleet sets out to do in a year to its rate of fishing in each area.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/function_ref.hpp"
#include "om/harvest.hpp"

namespace seamark::om {

inline constexpr double kNoLimit = std::numeric_limits<double>::infinity();

/// What counts against a TAC.
[[nodiscard]] inline double taken(const Caught& caught, TacBasis basis) {
  return basis == TacBasis::landings ? caught.landings : caught.removals;
}

/// One fleet's intent. It fishes at `level`, or less if that is enough to take `target`. Its rate
/// in area r is level x share(r) / size(r).
struct Order {
  double level = 0.0;
  double target = kNoLimit;  ///< A weight.
  TacBasis basis = TacBasis::landings;
  const double* open = nullptr;  ///< By area.
  double reallocate = 1.0;
  const double* pull = nullptr;   ///< By area, in place of the pull of vulnerable biomass.
  const double* split = nullptr;  ///< By area: shares of the target, each with a rate of its own.
};

class Fishery {
 public:
  explicit Fishery(const World& world);

  /// Gives each fleet its own gear and closures for the year, and an order not to fish.
  void reset(int year);
  [[nodiscard]] Order& order(int fleet) { return orders_[fleet]; }
  [[nodiscard]] const Order& order(int fleet) const { return orders_[fleet]; }
  /// Orders a fleet that catch drives to land what it did in this historical year.
  void order_historical_catch(int fleet, int year);
  /// Orders a fleet to take its share of the whole fishery's TAC, with no limit on its effort.
  void order_tac(int fleet, double tac, TacBasis basis);
  [[nodiscard]] Harvest& harvest() { return harvest_; }
  [[nodiscard]] const Harvest& harvest() const { return harvest_; }

  /// Carries out the orders. To take their targets, continuous fleets go up to a joint F of maxF
  /// on their ground, and pulse fleets up to the largest harvest.
  void fish(Population& population, Detail detail = Detail::catches);
  /// Fishes at this fully selected F, before any cap, with the fleets in the proportions of the
  /// last historical year. Levels and targets are ignored.
  void fish_at_f(Population& population, double f, Detail detail = Detail::catches);
  /// The same, with the rates then adjusted so that the reported F is `f`. False if it cannot be.
  bool fish_at_reported_f(Population& population, double f);
  /// The same if only these fleets can be directed. The others carry out their orders.
  bool fish_at_reported_f(Population& population, double f, std::span<const int> fleets);

  /// Works out each fleet's vulnerable biomass, and where it would fish. All fishing starts so.
  void spread_effort(const Shape& shape, const Population& population);
  /// A fleet's rate in an area per unit of its level: share(r) / size(r).
  [[nodiscard]] double spread(int fleet, int area) const {
    return spread_[fleet * shape_.areas + area];
  }

  /// Whether a target was missed for want of fish or of open ground, not of allowed effort.
  [[nodiscard]] bool shortfall() const { return shortfall_; }
  /// The level that was fished: the sum over areas of size x rate.
  [[nodiscard]] double level(int fleet) const;
  /// The sum of N W dead at the start of the year.
  [[nodiscard]] double vulnerable(int fleet, int area) const {
    return vulnerable_[fleet * shape_.areas + area];
  }
  /// The same over all areas, and over fleets in their last historical proportions.
  [[nodiscard]] double vulnerable() const;

 private:
  /// A target and the level that is solved for it, in one area or (area < 0) in all.
  struct Quota {
    int fleet;
    int area;
    double target;
    double allowed;  ///< The level that the order allows.
    double level;
    double next;
    double peak = 0.0;    ///< The mean over its ground of rate x max(dead), per unit of level.
    double joint = 0.0;   ///< That mean for all quotas together, at their next levels.
    double gain = 0.0;    ///< What is sought over what its level takes.
    double sought = 1.0;  ///< The share of the target that the fleet has the effort for.
  };

  /// The limit on the total effort of a fleet that has quotas by area.
  struct EffortLimit {
    std::size_t first;  ///< The fleet's quotas are those from here up to `end`.
    std::size_t end;
    double level;  ///< The most that the sum over areas of size x rate may be.
  };

  /// Fishes the year. Where spawning is later in it, fishing and recruits depend on each other.
  template <class Fish>
  void with_spawning(Population& population, const Fish& fish_once) {
    if (spawns_later_) return settle_recruits(population, fish_once);
    fish_once();
  }
  [[gnu::noinline]] void settle_recruits(Population& population, FunctionRef<void()> fish_once);
  void carry_out_orders(Population& population, Detail detail);
  void impose_f(Population& population, double f, Detail detail);
  void set_level(const Shape& shape, int fleet, double level);
  void scale_rates(const Shape& shape, double factor);
  [[nodiscard]] double max_dead(const Shape& shape, int fleet, int area) const;
  void take_one_target(const Shape& shape, Population& population);
  void list_quotas(const Population& population);
  void map_grounds();
  void hold_to_joint_limit();
  bool hold_to_effort_limits();
  [[nodiscard]] double taken(const Quota& quota) const;
  [[gnu::noinline]] void take_quotas(Population& population);

  const World* world_;
  Shape shape_;
  bool spawns_later_;
  Harvest harvest_;
  std::vector<Order> orders_;
  std::vector<double> vulnerable_;
  std::vector<double> spread_;    ///< share / size, by fleet and area.
  std::vector<double> per_size_;  ///< 1 / size, by area.
  std::vector<double> scratch_;
  std::vector<Quota> quotas_;
  std::vector<EffortLimit> effort_limits_;
  std::vector<double> weights_;  ///< By quota: its share of all the targets.
  std::vector<double> open_;     ///< By quota and area.
  std::vector<double> grounds_;  ///< Likewise; see find_grounds.
  /// By two quotas: the share of what is open to the first that is open to both.
  std::vector<double> overlaps_;
  bool shortfall_ = false;
  // Last year's catch curve, C = yield x vulnerable x level / (1 + bend x level): a first guess.
  double yield_ = 0.9;
  double bend_ = 0.4;
};

}  // namespace seamark::om
