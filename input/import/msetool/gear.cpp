// Selectivity, retention, discards and catchability.
#include <fmt/format.h>
#include <algorithm>
#include "input/import/msetool/at_length.hpp"
#include "input/import/msetool/steps.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

/// Whether the retention of 1 or 0 at each age turns away any fish that are selected.
bool releases_any(const SavedModel& saved, const BySimulation& selected,
                  const BySimulation& retained) {
  const auto released = [&](int sim, int age, int year) {
    return selected(sim, age, year) * (1.0 - retained(sim, age, year));
  };
  const int sims = std::max(selected.sims, retained.sims);
  return std::ranges::max(tabulate(sims, saved.ages, saved.years(), released).values) > 0.0;
}

/// V_real is the dead selectivity itself. The study has V = V_real, retA = kept / V_real and
/// Fdisc = 1, with kept = V retA (1 - DR).
void take_dead_selectivity(Conversion& work, BySimulation& selected, BySimulation& retained) {
  const SavedModel& saved = work.saved;
  const BySimulation& dead = saved.schedule("V_real");
  const BySimulation& stated = saved.schedule("retA_real");
  const BySimulation discarded = saved.fixed("DR");
  if (!stated && !(selected && retained && discarded))
    saved.refuse("cpars$V_real", "can be imported only if selectivity and retention are fixed");
  retained = tabulate(saved.nsim, saved.ages, saved.years(), [&](int sim, int age, int year) {
    const double kept =
        stated ? stated(sim, age, year)
               : selected(sim, age, year) * retained(sim, age, year) * (1.0 - discarded(sim));
    return dead(sim, age, year) > 0.0 ? kept / dead(sim, age, year) : 1.0;
  });
  if (std::ranges::max(retained.values) > 1.0 + 1e-9)
    work.made.remark(Remark::warning,
                     "V and retA would land more fish than V_real kills at some "
                     "ages. There, the study lands all that it kills, and so less than MSEtool.");
  for (double& share : retained.values) share = std::min(share, 1.0);
  selected = dead;
  work.made.remark(Remark::approximated,
                   "V is the object's V_real, the share that dies, and so "
                   "Fdisc is 1. Fish that a new size limit turns away die too.");
  work.leave_out({"Fdisc", "Fdisc_array1", "DR"}, "V and retA include the discards");
  work.put_column("Fdisc", {1, 1, 1, {1.0}});
  work.replaced.insert("DR");
  work.handled.insert({"V_real", "retA_real"});
}

/// A study's V is at most 1. Dividing it by its top, and multiplying q by that, leaves F as it is.
void take_catchability(Conversion& work, BySimulation& selected) {
  const double top = selected ? std::max(1.0, std::ranges::max(selected.values)) : 1.0;
  for (double& share : selected.values) share /= top;
  if (top > 1.0 + 1e-9)
    work.made.remark(Remark::chosen, fmt::format("V is divided by its top of {:.4g}, and q is "
                                                 "multiplied by that.",
                                                 top));
  BySimulation q = work.saved.given("qs");
  if (!q) return;
  for (double& value : q.values) value *= top;
  work.put_column("q", q);
  work.handled.insert("qs");
  work.replaced.insert("D");
  work.leave_out({"D"}, "depletion follows from qs, as in MSEtool");
}

}  // namespace

void take_gear(Conversion& work) {
  const SavedModel& saved = work.saved;
  BySimulation selected = saved_selectivity(saved);
  BySimulation retained = saved_retention(saved);
  if (selected || retained) work.replaced.insert("isRel");
  if (selected) {
    work.replaced.insert({"L5", "LFS", "Vmaxlen", "SelYears", "AbsSelYears"});
    work.leave_out({"L5", "LFS", "Vmaxlen", "L5_y", "LFS_y", "Vmaxlen_y"}, "V gives selectivity");
  }
  if (retained) {
    work.replaced.insert({"LR5", "LFR", "Rmaxlen"});
    work.leave_out({"LR5", "LFR", "Rmaxlen"}, "retention is by age");
  }
  if (saved.has("retA") || saved.has("retL")) {
    work.leave_out({"LR5_y", "LFR_y", "Rmaxlen_y"}, "retA gives retention");
  } else if (retained && releases_any(saved, selected, retained)) {
    work.made.remark(Remark::chosen,
                     "As in MSEtool, no fish are kept at an age whose length is 0, "
                     "or far from every length bin. Remove retA to keep them.");
  } else if (!saved.has("V_real")) {
    retained = {};
  }
  if (saved.has("V_real")) {
    take_dead_selectivity(work, selected, retained);
  } else if (saved.has("Fdisc_array1")) {
    work.put_schedule("Fdisc_array1", saved.schedule("Fdisc_array1"));
  }
  take_catchability(work, selected);
  work.put_schedule("V", selected);
  work.put_schedule("retA", retained);
  work.put_schedule("Wt_age_C", saved.schedule("Wt_age_C"));
  if (saved.has("Wt_age_C") && !saved.has("Wt_age"))
    work.made.remark(
        Remark::warning,
        "cpars has Wt_age_C but no Wt_age. MSEtool then takes the catch weights for the stock's "
        "too, because R completes the shorter name. The study has the weights of the growth curve, "
        "so its biomass differs. To match MSEtool, give Wt_age the same array.");
  work.leave_out({"SLarray", "retL", "Fdisc_array2", "SLarray_real", "retL_real"},
                 "the gear acts by age, so length samples do not show selection within an age");
  work.handled.insert({"CAL_bins", "CAL_binsmid"});
  if (const std::vector<double> edges = given_bin_edges(saved); !edges.empty())
    work.made.set("obs.CAL_bins", yaml_list(edges));
}

}  // namespace seamark::importer
