// Replacement yield: the constant catch that brings spawning biomass back to where it is now.
#pragma once

#include "om/model/model.hpp"

namespace seamark::om {

struct ReplacementYield {
  double
      yield;  ///< Landings a year that make SSB in `year` equal that in the last historical year.
  double ssb0;
  double depletion;  ///< SSB / SSB0 in the last historical year.
  double msy;
  double current_catch;  ///< Landings in the last historical year.
  double ssb_ratio;      ///< SSB in `year` over SSB now, if those landings go on.
  int year;
};

/// Every parameter is at its median, and nothing varies from year to year. A catch is shared among
/// fleets and areas as a TAC is. Throws InputError if the model cannot be conditioned, or if no
/// catch that the stock can supply does it.
[[nodiscard]] ReplacementYield replacement_yield(const Model& model, int calendar_year);

}  // namespace seamark::om
