#include "jobs/fit/simulations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "assess/age_model/draws.hpp"
#include "jobs/fit/model_values.hpp"
#include "mse/each_simulation.hpp"

namespace seamark::jobs {
namespace {

constexpr int kMostRefits = 20;
constexpr int kMostDraws = 50;

class Drawer {
 public:
  Drawer(const input::FitInput& input, const age_model::Fit& central, int proyears)
      : input_(input), central_(central), proyears_(proyears), settings_{input.estimation_error} {
    if (!is_driven_by_catch(input.spec)) return;
    for (const auto& by_year : age_model::Trajectory(central.model).history.landings) {
      age_model::Values& catches = settings_.catches.emplace_back();
      for (const age_model::Landing& each : by_year) catches.push_back(each.weight.value);
    }
  }

  [[nodiscard]] SimulationValues draw(int sim) const {
    int failed_draws = 0;
    std::string cause;
    for (int attempt = 0; attempt < kMostRefits; ++attempt) {
      const age_model::Fit fit = refit(sim, attempt);
      cause = fit.failure;
      Random random(StreamKey(input_.seed).with(sim).with(attempt).with("estimation"));
      for (int tried = 0; tried < kMostDraws && fit.failure.empty(); ++tried, ++failed_draws) {
        cause = "no stock that was drawn could supply the catches";
        const std::optional<age_model::Model> drawn = draw_about(fit, settings_, random);
        if (!drawn) continue;
        SimulationValues values = model_values(*drawn, proyears_, random);
        values.numbers["AC"] = deviation_correlation(fit.model);
        values.failed_refits = attempt;
        values.failed_draws = failed_draws;
        return values;
      }
    }
    throw InputError({input_.files.front().string()},
                     fmt::format("no study was written: in simulation {}, after {} attempts, {}",
                                 sim + 1, kMostRefits, cause));
  }

 private:
  [[nodiscard]] age_model::Fit refit(int sim, int attempt) const {
    const age_model::Specification spec = input_.for_simulation(sim, attempt);
    if (has_same_values(age_model::Model(spec), age_model::Model(input_.spec))) return central_;
    age_model::Fit fit = fit_from(warm_start(spec, central_.model));
    if (!fit.failure.empty()) fit = fit_from(cold_start(spec));
    add_hessian(fit);
    return fit;
  }

  static bool has_same_values(const age_model::Model& one, const age_model::Model& other) {
    const auto fixed_value = [](const age_model::Parameter& each) {
      return each.estimated ? 0.0 : each.x;
    };
    return one.spec.groups == other.spec.groups && one.spec.sigma_r == other.spec.sigma_r &&
           std::ranges::equal(one.parameters.all, other.parameters.all, {}, fixed_value,
                              fixed_value);
  }

  const input::FitInput& input_;
  const age_model::Fit& central_;
  int proyears_;
  age_model::DrawSettings settings_;
};

}  // namespace

std::vector<SimulationValues> draw_simulations(const input::FitInput& input,
                                               const age_model::Fit& central, int proyears,
                                               int threads, Listener& listener) {
  const Drawer drawer(input, central, proyears);
  std::vector<SimulationValues> all(input.nsim);
  const std::unique_ptr<Progress> progress = listener.start(input.nsim);
  std::mutex lock;
  mse::for_each_simulation(0, input.nsim, threads, [&](std::int64_t sim) {
    all[sim] = drawer.draw(static_cast<int>(sim));
    const std::scoped_lock held(lock);
    progress->advance(1);
  });
  return all;
}

}  // namespace seamark::jobs
