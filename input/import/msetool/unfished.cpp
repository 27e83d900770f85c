#include "input/import/msetool/unfished.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::importer {

SavedBiology::SavedBiology(const SavedModel& saved)
    : m(saved.schedule("M_ageArray")),
      weight(saved.schedule("Wt_age")),
      maturity(saved.schedule("Mat_age")),
      fecundity(saved.schedule("Fec_age")),
      spawn_time(saved.fixed("spawn_time_frac")),
      plus_group(!saved.has("plusgroup") || saved.given("plusgroup")(0) != 0.0),
      saved_(saved) {}

double SavedBiology::eggs(int sim, int age, int year) const {
  return fecundity ? fecundity(sim, age, year) : weight(sim, age, year) * maturity(sim, age, year);
}

/// l(0) = 1,  l(a + 1) = l(a) exp(-M(a)),  and a plus group is divided by 1 - exp(-M).
std::vector<double> SavedBiology::survivorship(int sim, int year) const {
  std::vector<double> alive(saved_.ages, 1.0);
  for (int a = 1; a < saved_.ages; ++a) alive[a] = alive[a - 1] * std::exp(-m(sim, a - 1, year));
  if (plus_group) alive.back() /= -std::expm1(-m(sim, saved_.ages - 1, year));
  return alive;
}

/// Each year's is the sum over ages of l(a) exp(-M(a) t) eggs(a), with t the spawning time.
double SavedBiology::unfished_eggs(int sim, double a50, int youngest) const {
  const auto years = static_cast<int>(std::clamp<double>(std::ceil(a50) + 1, 1, saved_.years()));
  double sum = 0.0;
  for (int y = 0; y < years; ++y) {
    const std::vector<double> alive = survivorship(sim, y);
    for (int a = youngest; a < saved_.ages; ++a)
      sum += alive[a] * std::exp(-m(sim, a, y) * spawn_time(sim)) * eggs(sim, a, y);
  }
  return sum / years;
}

double SavedBiology::age_at_maturity(int sim, double level) const {
  for (int a = 1; a < saved_.ages; ++a) {
    const double before = maturity(sim, a - 1, 0);
    const double now = maturity(sim, a, 0);
    if (now >= level && now > before) return a - (now - level) / (now - before);
  }
  return saved_.ages - 1.0;
}

/// MSEtool reads ageMarray only if its three companions are there too.
double SavedBiology::a50(int sim) const {
  const bool is_stated = saved_.has("ageMarray") && saved_.has("age95array") &&
                         saved_.has("L50array") && saved_.has("L95array");
  const bool rises = maturity(sim, 0, 0) >= 0.0 && maturity(sim, 0, 0) < 0.5;
  double age = rises ? age_at_maturity(sim, 0.5) : 1.0;
  if (is_stated) age = saved_.given("ageMarray", {saved_.years()})(sim, 0);
  return std::min(age, saved_.ages - 2.0);
}

}  // namespace seamark::importer
