#include "om/space.hpp"

namespace seamark::om {

Space::Space(const Draws& draws) : areas(draws.model().areas) {
  const double f = draws(Key::Frac_area_1);
  size = {draws(Key::Size_area_1), 1.0 - draws(Key::Size_area_1)};
  recruit_share = {f, 1.0 - f};
  // The flow back balances the flow out, so that an unfished stock keeps the recruits' split.
  const double out = 1.0 - draws(Key::Prob_staying);
  const double back = f * out / (1.0 - f);
  arrivals = {1.0 - out, back, out, 1.0 - back};
}

std::vector<double> open_shares(const Model& model, const Fleet& fleet) {
  std::vector<double> now(model.areas, 1.0);
  std::vector<double> open;
  open.reserve(now.size() * model.years());
  if (fleet.parameters[Key::MPA].whole() != 0) now.front() = 0.0;
  auto next = fleet.closures.begin();
  for (int year = 0; year < model.years(); ++year) {
    for (; next != fleet.closures.end() && next->from <= model.calendar_year(year); ++next) {
      now[next->area] = next->open;
    }
    open.insert(open.end(), now.begin(), now.end());
  }
  return open;
}

}  // namespace seamark::om
