#include "mse/past/fit_sample.hpp"

#include <algorithm>

#include "mse/simulation.hpp"

namespace seamark::mse {

FitSample::FitSample(const Study& study, std::size_t position) : fits(study.past->series.size()) {
  constexpr std::int64_t kMostFitted = 100;
  constexpr std::int64_t kMostFittedInSet = 1000;
  const auto models = static_cast<std::int64_t>(study.model_count());
  const std::int64_t count =
      std::min({study.nsim, kMostFitted, (kMostFittedInSet + models - 1) / models});
  const std::int64_t first = study.nsim * static_cast<std::int64_t>(position);
  const Fields fields(study, {});
  results::Block unused(fields.layout, 1);
  for (std::int64_t sim = first; sim < first + count; ++sim) {
    unused.cover(sim, 1);
    Simulation simulation(study, sim, {}, fields, unused);
    for (std::size_t s = 0; s < fits.size(); ++s) fits[s].push_back(std::move(simulation.fits[s]));
    catch_scales.push_back(simulation.catch_scale);
    estimates.emplace_back(*simulation.world, simulation.references, simulation.observer,
                           study.model.nyears - 1);
  }
}

}  // namespace seamark::mse
