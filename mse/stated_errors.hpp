// The CVs that simulated data state, for a procedure that asks to know their errors.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "mse/simulation.hpp"

namespace seamark::mse {

/// They are the simulation's Cobs and Iobs, or the error of a survey that stands in for an index. A
/// real past states its own CVs, so there are none here.
class StatedErrors {
 public:
  StatedErrors(const Simulation& simulation, const Procedure& procedure);

  void show(std::span<seamark_table> tables) const {
    for (const auto& [item, cvs] : cvs_) tables[item].cv = cvs.data();
  }

 private:
  std::vector<std::pair<seamark_item, std::vector<double>>> cvs_;  ///< For every year.
};

}  // namespace seamark::mse
