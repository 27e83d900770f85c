#include "jobs/reproduce/corrections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "jobs/reproduce/correction_reach.hpp"

namespace seamark::jobs {
namespace {

struct Correction {
  const char* name;
  const char* what;
  bool (*bears_on)(const Reach& reach);
};

constexpr const char* kLengthBins = "length_bins";

// A new row goes at the end. A name is never changed, because results files hold it.
// clang-format off
constexpr auto kCorrections = std::to_array<Correction>({
    {kLengthBins,
     "without CAL_bins, selectivity was evaluated at the midpoints of coarse length bins, which blunted size "
     "limits and depended on the unit of length",
     [](const Reach& r) { return !r.model.has_given_bins(); }},
    {"fmsy_scale",
     "FMSY, MSY and SPR ignored how the fleets spread over the areas, so they were not on the scale "
     "of F",
     [](const Reach& r) { return r.has_equilibria_by_area(); }},
    {"idle_last_year",
     "if nothing was caught in the last historical year, fleets and areas were given equal shares of "
     "the fishing behind the reference points",
     [](const Reach& r) { return r.ends_with_a_closure(); }},
    {"area_biology",
     "procedures were told the first area's biology and selectivity, not the mean over areas",
     [](const Reach& r) { return r.has_areas_that_differ() && r.is_shown_biology(); }},
    {"shared_ground",
     "a fleet or an area that could not take its quota held back those on other ground",
     [](const Reach& r) { return r.has_quotas_on_other_ground(); }},
    {"catch_shares",
     "the search for the fleets' catch_share missed solutions, and simulations were redrawn for that",
     [](const Reach& r) { return r.states(om::Key::catch_share); }},
    {"bound_fleets",
     "a procedure that applies to some fleets was shown all the fleets' previous effort and catch",
     [](const Reach& r) { return r.binds_some_fleets(); }},
    {"cpue_catchability",
     "CPUE did not follow catchability, so qinc and qcv never reached it",
     [](const Reach& r) { return r.is_shown(SEAMARK_CPUE) && r.has_changing_catchability(); }},
    {"first_tac",
     "under tac_basis: removals, the first TAC and its limits started from the last landings",
     [](const Reach& r) { return r.starts_from_removals(); }},
    {"closure",
     "a very small TAC stood for a closed fishery, so a limit on rises kept it closed, and results "
     "depended on the unit of weight",
     [](const Reach& r) { return r.can_close(); }},
    {"plus_group",
     "catch curves and length ratios took the oldest age or the last length bin for an ordinary class",
     [](const Reach& r) {
       return r.uses({"Fratio_CC", "BK_CC", "YPR_CC", "Fdem_CC", "CompSRA", "Lratio", "catch_curve"});
     }},
    {"fits",
     "the searches of some fitted procedures could stop short of the best fit",
     [](const Reach& r) { return r.uses({"production_hockey_stick", "_ML", "DBSRA", "SPSRA"}); }},
    {"rounding_in_rules",
     "some rules rounded a slope, put a fixed number in place of a zero, or let rounding break a tie",
     [](const Reach& r) {
       return r.uses({"YPR", "Gcontrol", "Rcontrol", "DynF", "Fadapt", "SPMSY", "Lratio_BHI3", "DD",
                      "Fdem", "_ML"});
     }},
    {"ties",
     "a value on a threshold was scored by its rounding error, so that fishing at FMSY was overfishing",
     [](const Reach& r) { return r.had_ties(); }},
    {"f_at_cap",
     "a year in which a quota took F exactly to maxF was not counted as being at the cap",
     [](const Reach& r) { return r.differs("/events/f_caps"); }},
    {"warnings",
     "some procedures warn of other things, which changes the counts of warnings and nothing else",
     [](const Reach& r) { return r.differs("/events/warnings"); }},
    {"catch_table",
     "a catch table's columns were taken by position, its units were ignored, and a hidden sheet could "
     "be read",
     [](const Reach& r) { return r.states(om::Key::catches) && r.differs("/history/landings"); }},
    {"effort_by_area",
     "with quotas by area, a limit on effort applied in each area, and cut the catch while the fleet's "
     "total effort was under it",
     [](const Reach& r) { return r.limits_effort_on_quotas_by_area(); }},
    {"harmless_gear",
     "under gear that kills nothing, spawning biomass was compared with its unfished level as if that "
     "were SSBMSY, and the year was not counted",
     [](const Reach& r) { return r.differs("/events/years_without_msy"); }},
    {"spr_fleet_mix",
     "each year's SPR assumed the fleets' last historical proportions, however they had changed",
     [](const Reach& r) { return r.has_other_spr_with_fleets(); }},
});
// clang-format on

bool was_made_with(const results::Provenance& then, const char* correction) {
  return std::find(then.corrections.begin(), then.corrections.end(), correction) !=
         then.corrections.end();
}

/// They went from 0 in steps of ceil(0.03 top), to cover top = ceil(Linf (1 + 2 LenCV)).
void restore_length_bins(om::Model& model) {
  if (model.has_given_bins()) return;
  const auto round_up = [](double value) { return std::max(1.0, std::ceil(value - 1e-9)); };
  const double top = round_up(model.bin_edges[1] / 0.03);
  const double step = round_up(0.03 * top);
  model.bin_edges = {0.0};
  while (model.bin_edges.back() < top) model.bin_edges.push_back(model.bin_edges.back() + step);
  model.parameters[om::Key::CAL_bins].list = model.bin_edges;
}

}  // namespace

std::vector<std::string> correction_names() {
  std::vector<std::string> names;
  names.reserve(kCorrections.size());
  for (const Correction& correction : kCorrections) names.emplace_back(correction.name);
  return names;
}

std::vector<std::string> corrections_since(const results::Provenance& then, const mse::Study& study,
                                           const std::vector<mse::Procedure>& procedures,
                                           const results::Differences& differences) {
  std::vector<std::string> found;
  for (const Correction& correction : kCorrections) {
    if (was_made_with(then, correction.name)) continue;
    for (std::size_t m = 0; m < study.model_count(); ++m) {
      if (!correction.bears_on({study, m, study.model_at(m), procedures, differences})) continue;
      found.push_back(fmt::format("{}: {}", correction.name, correction.what));
      break;
    }
  }
  return found;
}

std::vector<std::string> warnings_of_corrections(const results::Provenance& then,
                                                 const mse::Study& study) {
  std::vector<std::string> warnings = corrections_since(then, study, {});
  for (std::string& warning : warnings) {
    warning.insert(
        0,
        "the study's numbers may differ from the results, which were made before the correction ");
  }
  const auto is_later = [&](const Correction& each) { return !was_made_with(then, each.name); };
  if (std::ranges::count_if(kCorrections, is_later) > std::ssize(warnings)) {
    warnings.emplace_back(
        "the results were made before some corrections whose effect only a rerun can show; "
        "`seamark reproduce` names any that affect them");
  }
  return warnings;
}

void restore_length_bins(const results::Provenance& then, mse::Study& study) {
  if (was_made_with(then, kLengthBins)) return;
  restore_length_bins(study.model);
  for (mse::SetMember& member : study.set) restore_length_bins(member.model);
}

}  // namespace seamark::jobs
