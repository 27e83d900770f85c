#include "obs/estimates.hpp"

namespace seamark::obs {

Estimates::Estimates(const om::World& world, const om::References& references,
                     const Observer& observer, int year) {
  using om::Key;
  const om::Draws& draws = world.draws;
  const om::LifeHistory& life = world.biology.growth(year, 0).life;
  const om::Selectivity& selectivity = world.fleets.front().gear.at(year, 0).recipe.selectivity;
  m = world.biology.m(year, 0) * draws(Key::Mbias);
  steepness = draws(Key::h) * draws(Key::hbias);
  sigma_r = draws(Key::Perr) * draws(Key::sigmaRbias);
  linf = life.linf * draws(Key::Linfbias);
  k = life.k * draws(Key::Kbias);
  t0 = life.t0 + draws(Key::t0bias);
  length_cv = life.length_cv;
  weight_a = life.weight_a;
  weight_b = life.weight_b;
  l50 = life.l50 * draws(Key::LenMbias);
  l95 = life.l95 * draws(Key::LenMbias);
  lfc = selectivity.first_length() * draws(Key::LFCbias);
  lfs = selectivity.full_length() * draws(Key::LFSbias);
  fmsy_m = references.msy.f / draws(Key::M) * draws(Key::FMSY_Mbias);
  bmsy_b0 = references.msy.ssb / world.stock_recruit.ssb0 * draws(Key::BMSY_B0bias);
  cref = references.msy.yield * draws(Key::Crefbias);
  bref = references.vulnerable_bmsy * draws(Key::Brefbias);
  iref = observer.index_at(references.bmsy) * draws(Key::Irefbias);
}

}  // namespace seamark::obs
