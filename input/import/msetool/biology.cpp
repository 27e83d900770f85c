// Mortality, growth, maturity and the scale of the stock.
#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include "input/import/msetool/steps.hpp"
#include "input/import/msetool/unfished.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

void take_mortality(Conversion& work) {
  constexpr double kLeastM = 1e-15;
  BySimulation m = work.saved.schedule("M_ageArray");
  if (!m) return;
  if (m(0, work.saved.ages - 1, 0) == 0.0)
    work.saved.refuse("cpars$M_ageArray",
                      "is 0 at the oldest age; lower maxage to the last age that has fish");
  if (std::ranges::count(m.values, 0.0) > 0)
    work.made.remark(Remark::approximated, "M must be above 0, so each 0 in M_ageArray is 1e-15.");
  std::ranges::replace(m.values, 0.0, kLeastM);
  work.put_schedule("M_ageArray", m);
  work.replaced.insert({"M", "M2", "Msd", "Mexp", "Mgrad"});
  work.leave_out({"M", "Msd", "Marray", "Mrand"}, "M_ageArray gives mortality, as in MSEtool");
}

/// Linf, K and t0 by least squares. For each K on a grid with steps of 0.5%, the curve
/// L(a) = Linf - B exp(-K a) is a straight line in exp(-K a), and t0 = ln(B / Linf) / K.
std::array<double, 3> fit_growth(const SavedModel& saved, const BySimulation& length, int sim) {
  std::array<double, 3> best{};
  double most_explained = 0.0;
  for (int step = 0; step < 1150; ++step) {
    const double k = 0.01 * std::pow(1.005, step);
    double n = 0.0;
    double sum_x = 0.0;
    double sum_l = 0.0;
    double sum_xx = 0.0;
    double sum_xl = 0.0;
    for (int a = 0; a < saved.ages; ++a) {
      const double l = length(sim, a, saved.nyears - 1);
      if (l <= 0.0) continue;
      const double x = std::exp(-k * a);
      n += 1.0;
      sum_x += x;
      sum_l += l;
      sum_xx += x * x;
      sum_xl += x * l;
    }
    const double covariance = sum_xl - sum_x * sum_l / n;
    const double b = -covariance / (sum_xx - sum_x * sum_x / n);
    if (!(b > 0.0 && -b * covariance > most_explained)) continue;
    most_explained = -b * covariance;
    const double linf = (sum_l + b * sum_x) / n;
    best = {linf, k, std::log(b / linf) / k};
  }
  if (most_explained == 0.0)
    saved.refuse("cpars$Len_age", "does not rise with age, and cpars lacks Linf, K or t0");
  return best;
}

void take_lengths(Conversion& work) {
  const SavedModel& saved = work.saved;
  BySimulation length = saved.schedule("Len_age");
  work.leave_out({"LatASD"},
                 "lengths within an age have the CV LenCV, which affects length "
                 "samples and size limits");
  if (!length) return;
  if (std::ranges::min(length.values) < 0.0)
    work.made.remark(Remark::approximated, "Negative lengths in Len_age are 0, as in MSEtool.");
  for (double& value : length.values) value = std::max(value, 0.0);
  work.put_schedule("Len_age", length);
  work.leave_out({"Linfrand", "Krand", "t0array", "Agearray"}, "Len_age gives the lengths");
  if (saved.has("Linf") && saved.has("K") && saved.has("t0")) return;
  std::vector<std::array<double, 3>> fits(length.sims);
  for (int sim = 0; sim < length.sims; ++sim) fits[sim] = fit_growth(saved, length, sim);
  const std::array keys{"Linf", "K", "t0"};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    work.put_column(keys[i], tabulate(length.sims, 1, 1,
                                      [&](int sim, int, int) { return rounded(fits[sim][i], 4); }));
  }
  work.replaced.insert({"Linfsd", "Ksd"});
  work.leave_out({"Linf", "K", "t0", "Linfsd", "Ksd", "Linfarray", "Karray"},
                 "the growth curve is fitted to Len_age, as in MSEtool");
  work.made.remark(Remark::chosen,
                   "Linf, K and t0 are fitted to Len_age in the last historical year.");
}

void take_weights(Conversion& work) {
  const SavedModel& saved = work.saved;
  work.put_schedule("Wt_age", saved.schedule("Wt_age"));
  if (saved.has("Wt_age")) work.replaced.insert({"a", "b"});
  if (saved.has("Wt_age") && saved.has("Wa") && saved.has("Wb")) {
    work.put_column("a", saved.given("Wa"));
    work.put_column("b", saved.given("Wb"));
    work.handled.insert({"Wa", "Wb"});
  }
  work.leave_out({"Wa", "Wb"}, "MSEtool uses these only as a pair, and with Wt_age");
}

void take_spawning(Conversion& work) {
  const SavedModel& saved = work.saved;
  for (const std::string name : {"Mat_age", "Fec_age"}) {
    const BySimulation& given = saved.schedule(name);
    if (!given) continue;
    if (name == "Mat_age" && saved.has("Fec_age") && std::ranges::max(given.values) < 0.0) {
      work.leave_out({name}, "it is a negative placeholder, so maturity is Fec_age over weight");
      continue;
    }
    const BySimulation from_1 = tabulate(
        given.sims, saved.ages, saved.years(),
        [&](int sim, int age, int year) { return age == 0 ? 0.0 : given(sim, age, year); });
    work.put_schedule(name, from_1);
    if (from_1.values != given.values)
      work.made.remark(Remark::left_out, name + " at age 0: recruits do not spawn.");
  }
  if (saved.has("Mat_age")) {
    work.replaced.insert({"L50", "L50_95"});
    work.leave_out({"L50", "L50_95", "L95", "ageMarray", "age95array", "L50array", "L95array"},
                   "maturity, and the lengths at maturity that procedures are told, follow from "
                   "Mat_age");
  } else if (saved.has("L95") && saved.fixed("L50")) {
    const BySimulation l50 = saved.fixed("L50");
    work.put_column("L50_95", tabulate(saved.nsim, 1, 1, [&](int sim, int, int) {
                      return saved.given("L95")(sim) - l50(sim);
                    }));
    work.handled.insert({"L95", "L50_95"});
  }
  work.leave_out({"ageMarray", "age95array", "L50array", "L95array"},
                 "MSEtool uses these only with Mat_age");
}

/// Both programs average SSB0 over the years up to the age at maturity, but they may differ on that
/// age, and on whether age 0 counts. Where it matters, the study states MSEtool's SSB0.
void take_scale(Conversion& work, const SavedBiology& biology) {
  const SavedModel& saved = work.saved;
  const BySimulation r0 = saved.fixed("R0");
  if (!r0 || (r0.sims == 1 && r0(0) == 0.0)) return;
  work.put_column("R0", r0);
  work.handled.insert("R0");
  if (!biology.is_given()) return;
  bool differs = false;
  const BySimulation ssb0 = tabulate(saved.nsim, 1, 1, [&](int sim, int, int) {
    double top = 0.0;
    for (int a = 1; a < saved.ages; ++a) top = std::max(top, biology.maturity(sim, a, 0));
    const double own_a50 = std::max(1.0, biology.age_at_maturity(sim, std::min(0.5, top)));
    const double eggs = biology.unfished_eggs(sim, biology.a50(sim));
    differs = differs || std::abs(eggs / biology.unfished_eggs(sim, own_a50, 1) - 1.0) > 1e-10;
    return r0(sim) * eggs;
  });
  if (!differs) return;
  work.put_column("SSB0", ssb0);
  work.made.remark(Remark::chosen,
                   "SSB0 is stated, so that it is MSEtool's. If you change R0, change it too.");
}

}  // namespace

void take_biology(Conversion& work) {
  take_mortality(work);
  take_lengths(work);
  take_weights(work);
  take_spawning(work);
  const SavedBiology biology(work.saved);
  take_scale(work, biology);
  if (!biology.plus_group) work.made.set("stock.plusgroup", "false");
  work.handled.insert("plusgroup");
}

}  // namespace seamark::importer
