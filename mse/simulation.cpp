#include "mse/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "mse/past/continuation.hpp"
#include "mse/past/fit_fields.hpp"
#include "mse/reference_points.hpp"
#include "mse/series_recorder.hpp"
#include "mse/survey_fields.hpp"
#include "om/conditioning/history.hpp"

namespace seamark::mse {
namespace {

/// They are observed whatever the procedures ask for, so that the stored fits never depend on that.
obs::Streams fitted_streams(const Study& study) {
  return study.past ? study.past->streams().set(obs::kCatch) : obs::Streams();
}

void record_draws(const Simulation& simulation, const Fields& fields, results::Block& block) {
  const om::World& world = *simulation.world;
  const auto row = [&](int field) { return block.row(field, 0, simulation.index); };
  for (const DrawField& draw : fields.draws) {
    if (!has_draw(world.model, draw.key, draw.fleet)) {
      std::fill_n(row(draw.field).begin(), draw.groups, std::nan(""));
      continue;
    }
    for (int g = 0; g < draw.groups; ++g) {
      row(draw.field)[g] =
          draw.fleet < 0 ? world.draws(draw.key, g) : world.draws.fleet(draw.fleet, draw.key, g);
    }
  }
  row(fields.redraws)[0] = world.redraws;
  row(fields.parameter_redraws)[0] = world.draws.parameter_redraws();
}

void record_references(const Simulation& simulation, const Fields& fields, results::Block& block) {
  const auto row = [&](int field) { return block.row(field, 0, simulation.index); };
  int field = fields.first_reference;
  for (const ReferencePoint& point : reference_points()) {
    row(field++)[0] = point.value(*simulation.world, simulation.references);
  }
  const std::vector<double>& unfished = simulation.world->unfished_ssb;
  const auto future = unfished.begin() + simulation.world->model.nyears;
  std::copy(unfished.begin(), future, row(fields.history.ssb_unfished).begin());
  std::copy(future, unfished.end(), row(fields.projection.ssb_unfished).begin());
}

}  // namespace

Simulation::Simulation(const Study& its_study, std::int64_t sim, obs::Streams streams,
                       const Fields& fields, results::Block& block)
    : study(its_study),
      index(sim),
      world(study.condition(sim)),
      history_end(*world),
      observer(*world, streams | fitted_streams(study)),
      implementation(*world),
      references(*world) {
  streams |= fitted_streams(study);
  SeriesRecorder recorder(block, fields.history, 0, sim);
  om::Fishery fishery(*world);
  const std::unique_ptr<om::Equilibrium> equilibrium = om::make_equilibrium(*world);
  om::FleetMix mix(*world);
  for (const om::Survey& survey : world->model.surveys) surveys.emplace_back(*world, survey);
  om::run_history(history_end, fishery, [&] {
    const int year = history_end.year;
    const double f = fishery.harvest().reported_f(history_end);
    const double effort = imp::realised_effort(*world, fishery, year);
    recorder.record(year, history_end, fishery, f, effort, 0);
    double spr = NAN;
    if (recorder.wants_spr()) {
      equilibrium->set_year(year, fishery.harvest());
      mix.measure(fishery.harvest());
      spr = references.spr(*equilibrium, mix, fishery.harvest(), year, f);
    }
    recorder.record_status(year, references.msy_by_year[year], references.msy, spr);
    observer.record(history_end, fishery, effort, streams);
    for (obs::Survey& survey : surveys) survey.record(history_end, fishery.harvest());
  });
  observer.close_history();
  for (obs::Survey& survey : surveys) survey.close_history();
  last_historical_year.record(*world, fishery, history_end.year);
  if (study.past) fits = continue_real_past(*study.past, *this);
  references.reference_yield = om::reference_yield(history_end, references.msy.f);

  block.row(fields.history_f_caps, 0, sim)[0] = recorder.count(results::kFCap);
  record_draws(*this, fields, block);
  record_references(*this, fields, block);
  store_fit_draws(*this, fields, block);
  store_survey_history(*this, fields, block);
}

}  // namespace seamark::mse
