// One simulation, conditioned and ready to be projected under any number of procedures.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "imp/implementation.hpp"
#include "mse/fields.hpp"
#include "obs/observer.hpp"
#include "obs/survey.hpp"
#include "om/reference_points/references.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

struct Simulation {
  /// Conditions simulation `sim` (from 0), observes the `streams` of its history, and writes its
  /// draws, reference points and history into the block.
  Simulation(const Study& its_study, std::int64_t sim, obs::Streams streams, const Fields& fields,
             results::Block& block);

  /// The TAC under which these fleets, or all if none are listed, would take what they did in the
  /// last historical year. Each takes only its share of a TAC.
  [[nodiscard]] double unchanged_tac(const std::vector<int>& fleets, om::TacBasis basis) const;

  const Study& study;
  std::int64_t index;
  std::unique_ptr<om::World> world;
  om::Population history_end;
  obs::Observer observer;
  std::vector<obs::Survey> surveys;
  imp::Implementation implementation;
  om::References references;

 private:
  om::Caught last_catch_{};
  std::vector<om::Caught> last_catches_;  ///< By fleet and group.
};

}  // namespace seamark::mse
