// One simulation, conditioned and ready to be projected under any number of procedures.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "imp/baseline.hpp"
#include "imp/implementation.hpp"
#include "mse/fields.hpp"
#include "obs/observer.hpp"
#include "obs/residuals.hpp"
#include "obs/survey.hpp"
#include "om/reference_points/references.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

struct Simulation {
  /// Conditions simulation `sim` (from 0), observes the `streams` of its history, and writes its
  /// draws, reference points and history into the block.
  Simulation(const Study& its_study, std::int64_t sim, obs::Streams streams, const Fields& fields,
             results::Block& block);

  const Study& study;
  std::int64_t index;
  std::unique_ptr<om::World> world;
  om::Population history_end;
  obs::Observer observer;
  std::vector<obs::Survey> surveys;
  imp::Implementation implementation;
  om::References references;
  imp::Baseline last_historical_year;
  std::vector<obs::Fit> fits;  ///< To each series of the study's real past.
  double catch_scale = 1.0;    ///< The real data's catch for each unit of the model's.
};

}  // namespace seamark::mse
