// Movement, the sizes of the areas, and closures.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include "input/import/msetool/steps.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

/// By simulation, age, and then area left x area reached. It must be the same in every year.
BySimulation saved_movement(const SavedModel& saved, int areas) {
  std::vector<int> axes{saved.ages, areas, areas};
  if (saved.cpar("mov").shape().size() == 5) axes.push_back(saved.years());
  const BySimulation& given = saved.given("mov", axes);
  const int cells = areas * areas;
  return tabulate(given.sims, saved.ages, cells, [&](int sim, int age, int cell) {
    const int first = cell / areas + cell % areas * areas;
    for (int later = first; later < given.columns; later += cells) {
      if (given(sim, age, later) != given(sim, age, first))
        saved.refuse("cpars$mov", "changes from year to year, which Seamark does not model");
    }
    return given(sim, age, first);
  });
}

/// The shares p that movement at age 0 leaves as they are: p = p mov.
BySimulation settled_shares(const BySimulation& movement, int areas) {
  constexpr int kSteps = 1000;
  std::vector<double> shares;
  return tabulate(movement.sims, areas, 1, [&](int sim, int area, int) {
    if (area == 0) shares.assign(areas, 1.0 / areas);
    for (int step = 0; step < kSteps && area == 0; ++step) {
      std::vector<double> next(areas);
      for (int cell = 0; cell < areas * areas; ++cell)
        next[cell % areas] += shares[cell / areas] * movement(sim, 0, cell);
      shares = next;
    }
    return shares[area];
  });
}

BySimulation saved_area_sizes(const SavedModel& saved, int areas) {
  const RValue& sizes = saved.cpar("Asize");
  if (!saved.has("Asize")) return {1, areas, 1, Numbers(areas, 1.0 / areas)};
  if (sizes.shape() == std::vector<std::size_t>(1, areas)) return {1, areas, 1, sizes.numbers};
  return saved.given("Asize", {areas});
}

void put_area_shares(Conversion& work, const BySimulation& recruits, const BySimulation& sizes) {
  for (int sim = 0; sim < sizes.sims; ++sim) {
    double sum = 0.0;
    for (int r = 0; r < work.areas; ++r) sum += sizes(sim, r);
    if (!(std::abs(sum - 1.0) < 1e-6)) work.saved.refuse("cpars$Asize", "must add up to 1");
  }
  if (work.areas == 2) {
    work.put_column("Frac_area_1", recruits);
    work.put_column("Size_area_1", sizes);
    return;
  }
  if (recruits.sims > 1 || sizes.sims > 1)
    work.saved.refuse("cpars$mov",
                      "with more than two areas, every simulation must have the same "
                      "area sizes and shares of recruits");
  work.made.set("stock.areas", work.areas);
  work.made.set("stock.recruit_share", yaml_list(recruits.values));
  work.made.set("stock.area_size", yaml_list(sizes.values));
}

}  // namespace

void take_areas(Conversion& work) {
  const SavedModel& saved = work.saved;
  work.handled.insert("MPA");
  if (saved.has("MPA")) work.replaced.insert("MPA");
  if (!saved.has("mov"))
    return work.leave_out({"Asize", "initdist"}, "MSEtool uses these only with mov");
  const std::vector<std::size_t> shape = saved.cpar("mov").shape();
  if (shape.size() < 4 || shape[2] > 64)
    saved.refuse("cpars$mov", "must be by simulation, age, and twice by up to 64 areas");
  const int areas = work.areas = static_cast<int>(shape[2]);
  const BySimulation movement = saved_movement(saved, areas);
  work.put_array("mov", movement, {saved.ages, areas, areas});
  const BySimulation& start = saved.given("initdist", {saved.ages, areas});
  const BySimulation recruits =
      start ? tabulate(start.sims, areas, 1,
                       [&](int sim, int area, int) { return start(sim, 0, area); })
            : settled_shares(movement, areas);
  put_area_shares(work, recruits, saved_area_sizes(saved, areas));
  work.made.remark(Remark::approximated,
                   fmt::format("Recruits are shared among the areas as {}. Older fish start where "
                               "their movement takes them.",
                               start ? "initdist has them" : "movement at age 0 would leave them"));
  work.replaced.insert({"Frac_area_1", "Size_area_1", "Prob_staying"});
  work.handled.insert({"mov", "initdist", "Asize"});
  work.leave_out({"Frac_area_1", "Size_area_1", "Prob_staying"}, "mov describes the areas");
}

/// cpars$MPA is the open share of each area in each year.
void take_closures(Conversion& work) {
  const SavedModel& saved = work.saved;
  if (!saved.has("MPA")) return;
  const RValue& open = saved.cpar("MPA");
  const auto years = static_cast<std::size_t>(saved.years());
  if (open.shape() != std::vector{years, static_cast<std::size_t>(work.areas)})
    saved.refuse("cpars$MPA", "must have a row for each year, and a column for each area");
  std::vector<Closure> closures;
  for (int y = 0; y < saved.years(); ++y) {
    for (int r = 0; r < work.areas; ++r) {
      const double now = open.numbers[y + years * r];
      if (now != (y == 0 ? 1.0 : open.numbers[y - 1 + years * r]))
        closures.push_back({1.0 * work.made.first_year + y, r + 1, now});
    }
  }
  work.put_closures(closures);
}

}  // namespace seamark::importer
