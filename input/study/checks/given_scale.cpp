// Warnings for given numbers, or a given SSB0, that are not on the scale of R0.
#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"
#include "om/world.hpp"

namespace seamark::input {
namespace {

void caution_if_far(double ratio, double factor, const Place& place, const char* what,
                    Findings& findings) {
  if (!(std::abs(std::log(ratio)) > std::log(factor))) return;
  findings.warn(
      place, fmt::format("is {:.3g} times {}; check that they are in the same unit", ratio, what));
}

/// The geometric mean of the given years' recruits.
double usual_recruits(const om::Model& model, const om::GivenArray& numbers) {
  double mean_log = 0.0;
  for (int year = 0; year < numbers.years(); ++year) {
    double recruits = 0.0;
    for (int g = 0; g < model.groups(); ++g)
      recruits += numbers.at(0, g, year)[0] / (numbers.by_sex ? 1 : model.sexes) /
                  (numbers.by_area ? 1 : model.areas);
    mean_log += std::log(recruits) / numbers.years();
  }
  return std::exp(mean_log);
}

/// Each holds as it is given, so a change to one alone is a change of the stock-recruit curve.
void caution_if_given_apart(const om::Parameter& r0, const om::Parameter& ssb0,
                            Findings& findings) {
  if (!r0.is_set() || !ssb0.is_set() || r0.place.file == ssb0.place.file) return;
  findings.warn(r0.place,
                fmt::format("is given apart from SSB0, which comes from {}. Neither follows the "
                            "other, so changing one alone changes the shape of the stock-recruit "
                            "curve, and depletion; give both together",
                            ssb0.place.file));
}

}  // namespace

void caution_on_given_scale(const om::Model& model, Findings& findings) {
  const om::GivenArray& numbers = model.array(om::AgeArray::N_age);
  const om::Parameter& ssb0 = model.parameters[om::Key::SSB0];
  caution_if_given_apart(model.parameters[om::Key::R0], ssb0, findings);
  if (!numbers.is_set() && !(ssb0.is_set() && model.parameters[om::Key::R0].is_set())) return;
  try {
    const om::World first(model, 0, 0, 0);
    const om::StockRecruit& curve = first.stock_recruit;
    caution_if_far(curve.ssb0 / (curve.r0 * first.unfished.ssb), 2.0, ssb0.place,
                   "the SSB0 that R0 gives with the first years' schedules", findings);
    if (numbers.is_set())
      caution_if_far(usual_recruits(model, numbers) / curve.r0, 30.0, numbers.place, "R0 at age 0",
                     findings);
  } catch (const InputError&) {  // The run meets the same fault, and says in which simulation.
  }
}

}  // namespace seamark::input
