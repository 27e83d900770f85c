#include "mse/unlimited_quota.hpp"

#include "mse/closed_loop.hpp"
#include "results/store/unlimited.hpp"

namespace seamark::mse {
namespace {

/// The quota, as a multiple of unfished spawning biomass.
constexpr double kUnlimitedQuota = 1e6;

/// It keeps no state, and is never called: project_unlimited() answers for it.
constexpr seamark_procedure kUnlimitedProcedure{
    .size = sizeof(seamark_procedure),
    .name = "unlimited",
    .summary = "",
    .source = "",
    .create = [](const seamark_procedure*, const seamark_argument*, void**, char*,
                 std::int32_t) -> std::int32_t { return SEAMARK_OK; },
    .destroy = [](void*) {}};

}  // namespace

void project_unlimited(Simulation& simulation, const Fields& fields, results::Block& block) {
  const Procedure procedure{.declared = &kUnlimitedProcedure};
  const Answer answer{.advice = {.size = sizeof(seamark_advice),
                                 .set = SEAMARK_SET_TAC,
                                 .tac = kUnlimitedQuota * simulation.world->stock_recruit.ssb0 *
                                        simulation.catch_scale}};
  project(simulation, procedure, 0, fields, block,
          [&](Advisor&, const Consultation&) -> const Answer& { return answer; });
}

Fields unlimited_fields(Fields fields) {
  const results::Layout& layout = fields.layout;
  const auto redirect = [&](int& field) {
    if (field < 0) return;
    field = layout.find(
        results::whereabouts(layout, layout.fields[field].path, results::kUnlimited).path);
  };
  SeriesFields& at = fields.projection;
  for (int* field : {&at.ssb, &at.biomass, &at.vulnerable, &at.recruits, &at.removals, &at.landings,
                     &at.f, &at.effort, &at.ssb_ssbmsy, &at.f_fmsy, &at.spr, &at.events,
                     &at.ssb_by_area, &at.landings_by_area, &at.biomass_by_sex, &at.landings_by_sex,
                     &at.landings_by_fleet, &fields.tac}) {
    redirect(*field);
  }
  for (int& field : at.surveys) redirect(field);
  at.estimates.clear();
  fields.history.estimates.clear();
  for (auto& [field, event] : fields.event_counts) redirect(field);
  return fields;
}

}  // namespace seamark::mse
