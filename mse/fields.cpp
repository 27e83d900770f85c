#include "mse/fields.hpp"

#include <algorithm>

#include "mse/conduct.hpp"
#include "mse/estimate_fields.hpp"
#include "mse/past/fit_fields.hpp"
#include "mse/reference_points.hpp"
#include "mse/survey_fields.hpp"
#include "results/scoring/metrics.hpp"
#include "results/store/unlimited.hpp"

namespace seamark::mse {
namespace {

using results::Axis;
using results::Field;
using results::Layout;
using results::Storage;

int add_field(Layout& layout, Field field) {
  layout.fields.push_back(std::move(field));
  return static_cast<int>(layout.fields.size()) - 1;
}

SeriesFields add_series(Layout& layout, const Study& study, bool projected) {
  const std::string group = projected ? "/projection/" : "/history/";
  const Axis year = projected ? Axis::projection_year : Axis::history_year;
  const auto add = [&](const char* name, Measure measure, const char* meaning,
                       const char* missing = "") {
    std::string nan = missing;
    if (projected) nan += (nan.empty() ? "" : ". Or: ") + std::string(results::kNanIfCrashed);
    return add_field(layout,
                     {group + name, projected, {year}, unit_of(measure, study), meaning, nan});
  };
  const auto add_by = [&](Axis axis, const char* name, const char* meaning) {
    const int field = add(name, Measure::weight, meaning);
    layout.fields[field].axes.push_back(axis);
    return field;
  };
  SeriesFields at{};
  const bool later = study.model.parameters[om::Key::spawn_time_frac].is_set();
  at.ssb = add("ssb", Measure::weight,
               later ? "Spawning biomass at the time of spawning"
                     : "Spawning biomass at the start of the year");
  at.biomass = add("biomass", Measure::weight, "Total biomass at the start of the year");
  at.vulnerable = add("vulnerable", Measure::weight, "Vulnerable biomass at the start of the year");
  at.recruits = add("recruits", Measure::number, "Recruits at age 0");
  at.removals = add("removals", Measure::weight, "Landings plus dead discards");
  at.landings = add("landings", Measure::weight, "Landings");
  at.f = add("F", Measure::rate, "Fully selected fishing mortality");
  at.effort = add("effort", Measure::none, "Realised effort relative to the last historical year",
                  "There was no effort in the last historical year to compare with");
  at.ssb_ssbmsy = add("ssb_ssbmsy", Measure::none, "Spawning biomass over that year's SSBMSY",
                      "The stock cannot replace itself even unfished, so it has no SSBMSY");
  at.f_fmsy = add("f_fmsy", Measure::none, "F over that year's FMSY");
  at.spr = add("spr", Measure::none, "Equilibrium spawning potential ratio at that year's F");
  at.events = add("events", Measure::none,
                  "Sum of 1 (F at the cap), 2 (shortfall), 4 (procedure called), 8 (its advice "
                  "failed), 16 (it warned), 32 (no MSY that year), 64 (limits changed the advice) "
                  "and 128 (the plugin had crashed)");
  layout.fields[at.events].storage = Storage::flags;
  layout.fields[at.events].missing.clear();
  at.ssb_unfished =
      add("ssb_unfished", Measure::weight,
          "Spawning biomass had there been no fishing, with the same recruitment luck");
  layout.fields[at.ssb_unfished].per_procedure = false;
  layout.fields[at.ssb_unfished].missing.clear();
  at.ssb_by_area = add_by(Axis::area, "ssb_by_area", "Spawning biomass by area");
  at.landings_by_area = add_by(Axis::area, "landings_by_area", "Landings by area");
  if (!layout.sexes.empty()) {
    at.biomass_by_sex = add_by(Axis::sex, "biomass_by_sex", "Total biomass by sex");
    at.landings_by_sex = add_by(Axis::sex, "landings_by_sex", "Landings by sex");
  }
  if (!layout.fleets.empty()) {
    at.landings_by_fleet = add_by(Axis::fleet, "landings_by_fleet", "Landings by fleet");
  }
  at.surveys = add_survey_series(layout, study, projected);
  return at;
}

const om::Parameter& drawn_from(const om::Model& model, om::Key key, int fleet) {
  return (fleet < 0 ? model.parameters : model.fleets.at(fleet).parameters)[key];
}

/// Every key that any model draws. If one model has it by group, the others repeat their value.
std::vector<DrawField> add_draws(Layout& layout, const Study& study) {
  const om::Model& model = study.model;
  std::vector<DrawField> draws;
  for (const om::Declaration& declared : om::declarations()) {
    const bool bias = declared.kind == om::Kind::bias;
    if (!bias && declared.kind != om::Kind::drawn && declared.kind != om::Kind::log_drawn) continue;
    const auto add = [&](int fleet, const std::string& suffix) {
      std::size_t having = 0;
      bool by_group = false;
      for (std::size_t m = 0; m < study.model_count(); ++m) {
        having += has_draw(study.model_at(m), declared.key, fleet) ? 1 : 0;
        by_group |= drawn_from(study.model_at(m), declared.key, fleet).by_group.size() > 1;
      }
      if (having == 0) return;
      Field field{.path = "/draws/" + std::string(declared.name) + suffix,
                  .unit = std::string(declared.unit),
                  .meaning = std::string(declared.meaning)};
      if (having < study.model_count()) field.missing = "This simulation's model lacks the key";
      if (by_group && model.sexes > 1) field.axes.push_back(Axis::sex);
      if (by_group) field.axes.push_back(Axis::area);
      draws.push_back(
          {add_field(layout, field), declared.key, fleet, by_group ? model.groups() : 1});
    };
    if (declared.section != om::Section::fleet) {
      add(-1, "");
      continue;
    }
    for (int f = 0; f < model.fleet_count(); ++f) {
      const om::Fleet& fleet = model.fleets[f];
      add(f, model.fleet_count() > 1 ? "_" + fleet.name : "");
    }
  }
  return draws;
}

}  // namespace

std::string unit_of(Measure measure, const Study& study) {
  if (measure == Measure::weight) return study.weight_unit.empty() ? "weight" : study.weight_unit;
  if (measure == Measure::number) return "number";
  return measure == Measure::rate ? "per year" : "";
}

bool has_draw(const om::Model& model, om::Key key, int fleet) {
  return om::declaration(key).kind == om::Kind::bias || drawn_from(model, key, fleet).is_set();
}

Fields::Fields(const Study& study, const std::vector<Procedure>& procedures) {
  const om::Model& model = study.model;
  layout.nsim = study.total_sims();
  for (const SetMember& member : study.set) layout.models.push_back(member.record);
  layout.areas = model.areas;
  for (int year = 0; year < model.years(); ++year) {
    (year < model.nyears ? layout.history_years : layout.projection_years)
        .push_back(model.calendar_year(year));
  }
  for (const Procedure& procedure : procedures) layout.procedures.push_back(procedure.name);
  if (model.sexes == 2) layout.sexes = {"female", "male"};
  for (const om::Fleet& fleet : model.fleets) {
    if (model.fleet_count() > 1) layout.fleets.push_back(fleet.name);
  }

  draws = add_draws(layout, study);
  add_survey_draws(*this, study);
  if (study.past) add_fit_draws(*this, *study.past);
  first_reference = static_cast<int>(layout.fields.size());
  for (const ReferencePoint& point : reference_points()) {
    add_field(layout, {.path = std::string("/reference/") + point.name,
                       .unit = unit_of(point.measure, study),
                       .meaning = point.meaning});
  }
  history = add_series(layout, study, false);
  if (estimates_history(study, procedures))
    history.estimates = add_estimate_series(layout, study, false);
  projection = add_series(layout, study, true);
  if (std::ranges::any_of(procedures, &Procedure::records_estimates))
    projection.estimates = add_estimate_series(layout, study, true);
  tac = add_field(layout, {"/projection/tac",
                           true,
                           {Axis::projection_year},
                           unit_of(Measure::weight, study),
                           "The TAC in force, before implementation error",
                           "No TAC is in force"});

  const auto add_count = [&](const char* name, bool per_procedure, const char* meaning) {
    return add_field(layout, {.path = std::string("/events/") + name,
                              .per_procedure = per_procedure,
                              .meaning = meaning,
                              .storage = Storage::count});
  };
  redraws =
      add_count("redraws", false, "Times the whole simulation was redrawn to reach its depletion");
  parameter_redraws = add_count("parameter_redraws", false,
                                "Times parameters were redrawn to agree with each other");
  history_f_caps = add_count("history_f_caps", false, "Historical years with F at the cap");
  event_counts = {
      {add_count("advice_calls", true, "Calls to the procedure"), results::kAdvised},
      {add_count("failed_advice", true, "Calls that gave no valid advice"), results::kFailedAdvice},
      {add_count("warnings", true, "Calls that gave a warning"), results::kWarned},
      {add_count("shortfalls", true, "Years in which the advice could not be taken"),
       results::kShortfall},
      {add_count("years_without_msy", true,
                 "Years in which the stock could not replace itself, or the gear killed nothing"),
       results::kNoMsy},
      {add_count("limited", true, "Calls whose advice the study's limits changed"),
       results::kLimited},
      {add_count("crashed", true, "1 if the plugin crashed or hung"), results::kCrashed},
      {add_count("f_caps", true, "Projection years with F at the cap"), results::kFCap}};
  if (study.model.fleet_count() > 1) {
    years_off_mix =
        add_count("years_off_mix", true,
                  "Years in which the fleets' mix was far from that of the reference points");
  }
  add_conduct_fields(*this);
  results::add_metric_fields(layout, study.criteria.metrics);
  if (!study.criteria.objectives.empty() && !procedures.empty())
    results::add_unlimited_fields(layout);
}

}  // namespace seamark::mse
