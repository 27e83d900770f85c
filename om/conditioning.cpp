#include "om/conditioning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/solvers.hpp"
#include "om/history.hpp"

namespace seamark::om {
namespace {

constexpr double kLeastQ = 1e-4;
constexpr double kMostQ = 15.0;

class Conditioner {
 public:
  explicit Conditioner(World& world) : world_(world), population_(world), fishery_(world) {}

  /// SSB / SSB0 in the last historical year, at this catchability.
  double depletion_at(double q) {
    for (FleetWorld& fleet : world_.fleets) fleet.q = q;
    run_history(population_, fishery_, [] {});
    return population_.total.ssb / world_.stock_recruit.ssb0;
  }

  bool solve_q() {
    const double wanted = world_.draws(Key::D);
    const auto excess = [&](double log_q) {
      return std::log(std::max(depletion_at(std::exp(log_q)), 1e-100) / wanted);
    };
    const RootSearch search{std::log(kLeastQ), std::log(kMostQ), std::log(first_q(wanted)),
                            std::min(-0.1, 0.7 * std::log(wanted)), 1e-8};
    return find_falling_root(excess, search).found;
  }

 private:
  /// Depletion is roughly M / (M + F), with F that of about the last 1 / M years.
  [[nodiscard]] double first_q(double depletion) const {
    const double m = world_.biology.m(0, 0);
    const int nyears = world_.model.nyears;
    const auto recent = static_cast<int>(std::min<double>(nyears, std::ceil(1.0 / m) + 1.0));
    double effort = 1e-6;
    for (const FleetWorld& fleet : world_.fleets) {
      effort += std::accumulate(fleet.effort.end() - recent, fleet.effort.end(), 0.0) / recent;
    }
    return 0.6 * m * std::max(1.0 / depletion - 1.0, 0.1) / effort;
  }

  World& world_;
  Population population_;
  Fishery fishery_;
};

/// Records each fleet's last historical level, on which effort advice builds.
void set_last_levels(World& world) {
  double sum = 0.0;
  for (FleetWorld& fleet : world.fleets) {
    fleet.last_level = fleet.q * fleet.effort.back();
    sum += fleet.last_level;
  }
  for (FleetWorld& fleet : world.fleets) {
    fleet.mix = sum > 0.0 ? fleet.last_level / sum : 1.0 / world.model.fleet_count();
  }
}

}  // namespace

std::unique_ptr<World> condition(const Model& model, std::uint64_t seed, std::int64_t sim) {
  for (int attempt = 0;; ++attempt) {
    auto world = std::make_unique<World>(model, seed, sim, attempt);
    Conditioner conditioner(*world);
    if (model.fleets.front().parameters[Key::q].is_set() || conditioner.solve_q()) {
      set_last_levels(*world);
      return world;
    }
    if (attempt < kMostRedraws) continue;
    const double at_most_q = conditioner.depletion_at(kMostQ);
    const double at_least_q = conditioner.depletion_at(kLeastQ);
    throw InputError(
        model.parameters[Key::D].place,
        fmt::format(
            "simulation {} cannot reach its depletion, even after {} redraws. The last "
            "draw wanted {:.3g}, and the reachable range was {:.3g} to {:.3g} (q from {:g} "
            "to {:g}, maxF {:g}, {} historical years). Change D, maxF or the effort history",
            sim + 1, kMostRedraws, world->draws(Key::D), std::min(at_most_q, at_least_q),
            std::max(at_most_q, at_least_q), kLeastQ, kMostQ, model.max_f, model.nyears));
  }
}

}  // namespace seamark::om
