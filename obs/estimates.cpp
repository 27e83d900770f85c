#include "obs/estimates.hpp"

#include <cmath>

#include "om/given_biology.hpp"

namespace seamark::obs {
namespace {

/// The lengths at which a gear first selects 5% of its most, and selects fully. Where it has no
/// curve at length, they are the mean lengths at those ages.
std::pair<double, double> selected_lengths(const om::Gear& gear) {
  const om::Selectivity& curve = gear.recipe.selectivity;
  if (gear.recipe.selected.values == nullptr || curve.full_length() > 0.0)
    return {curve.first_length(), curve.full_length()};
  return om::lengths_of_rise(*gear.recipe.growth, gear.recipe.selected.values);
}

}  // namespace

Estimates::Estimates(const om::World& world, const om::References& references,
                     const Observer& observer, int year) {
  using om::Key;
  const om::Draws& draws = world.draws;
  // Where areas differ, the values are the means of the females' over the areas.
  const auto mean = [&](const auto& in_area) {
    return world.areas_differ ? world.space.mean(in_area) : in_area(0);
  };
  const auto life = [&](double om::LifeHistory::*member) {
    return mean([&](int area) { return world.biology.growth(year, area).life.*member; });
  };
  const auto selected = [&](int area) {
    return selected_lengths(world.fleets[world.model.observed_fleet()].gear.at(year, area));
  };
  m = mean([&](int area) { return world.biology.m(year, area); }) * draws(Key::Mbias);
  steepness = world.stock_recruit.steepness() * draws(Key::hbias);
  sigma_r = draws(Key::Perr) * draws(Key::sigmaRbias);
  linf = life(&om::LifeHistory::linf) * draws(Key::Linfbias);
  k = life(&om::LifeHistory::k) * draws(Key::Kbias);
  t0 = life(&om::LifeHistory::t0) + draws(Key::t0bias);
  length_cv = life(&om::LifeHistory::length_cv);
  weight_b = life(&om::LifeHistory::weight_b);
  // The unit of a depends on b, so its mean is the geometric one.
  weight_a = world.biology.growth(year, 0).life.weight_a;
  if (world.areas_differ) {
    weight_a *= std::exp(mean([&](int area) {
      return std::log(world.biology.growth(year, area).life.weight_a / weight_a);
    }));
  }
  l50 = life(&om::LifeHistory::l50) * draws(Key::LenMbias);
  l95 = life(&om::LifeHistory::l95) * draws(Key::LenMbias);
  lfc = mean([&](int area) { return selected(area).first; }) * draws(Key::LFCbias);
  lfs = mean([&](int area) { return selected(area).second; }) * draws(Key::LFSbias);
  // Procedures apply FMSY to an abundance, so it is the F that the animals meet.
  const auto usual_m = [&](int area) {
    const double given = world.biology.growth(world.model.nyears - 1, area).given_m;
    return given > 0.0 ? given : draws(Key::M, area);
  };
  fmsy_m = references.fmsy_met / world.space.mean(usual_m) * draws(Key::FMSY_Mbias);
  bmsy_b0 = references.msy.ssb / world.stock_recruit.ssb0 * draws(Key::BMSY_B0bias);
  cref = references.msy.yield * draws(Key::Crefbias);
  bref = references.vulnerable_bmsy * draws(Key::Brefbias);
  iref = observer.index_at(references.bmsy) * draws(Key::Irefbias);
}

}  // namespace seamark::obs
