#include "jobs/exceptional/exceptional.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/errors.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/study/model_choice.hpp"
#include "jobs/study/stored_study.hpp"
#include "mse/host/survey_choice.hpp"
#include "mse/runner.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {
namespace {

int adopted_procedure(const std::string& name, const std::vector<std::string>& labels) {
  if (name.empty() && labels.size() == 1) return 0;
  const auto at = std::find(labels.begin(), labels.end(), name);
  if (at != labels.end()) return static_cast<int>(at - labels.begin());
  throw InputError(
      {"--mp"}, fmt::format("must name the adopted procedure{}; the results have {}",
                            name.empty() ? "" : ", not '" + name + "'", fmt::join(labels, ", ")));
}

/// Observed series are not stored, so they come from running the procedure again.
mse::SimulatedObservations rerun(const results::Reader& reader, int position,
                                 const MonitoringRequest& request, Monitoring& monitoring,
                                 Listener& listener) {
  const LoadedStudy loaded = load_for_replay(reader.provenance(), request.results, request.plugins,
                                             monitoring.procedure, listener);
  if (!request.output.empty()) refuse_to_overwrite_input(request.output, loaded);
  const mse::Study& study = loaded.study;
  monitoring.weight_unit = study.weight_unit;
  monitoring.length_unit = study.length_unit;
  monitoring.series =
      read_observations(request.observations, reader.layout(), mse::survey_names(study.model),
                        {study.weight_unit, study.length_unit}, listener);
  const results::Layout& stored = reader.layout();
  const int field = reader.field("/projection/landings");
  const results::Layout made = mse::make_layout(study, loaded.procedures);
  if (made.nsim != stored.nsim || made.models != stored.models ||
      made.history_years != stored.history_years ||
      made.projection_years != stored.projection_years ||
      stored.row_size(stored.fields[field]) != made.projection_years.size()) {
    throw InputError({request.results}, "does not hold the simulations that its study describes");
  }
  const auto landings = [&](std::int64_t first, std::int64_t count) {
    return reader.read(field, position, first, count);
  };
  mse::SimulatedObservations simulated(years_to_compare(monitoring, !request.output.empty()),
                                       made.nsim);
  const auto [failed, different] = mse::simulate_monitoring(
      study, loaded.procedures.at(0), landings, request.threads, monitoring.series, simulated);
  if (different > 0) {
    throw InputError({request.results},
                     fmt::format("running '{}' again gives other landings in {} of {} simulations, "
                                 "so its observations cannot be recovered; `seamark reproduce` "
                                 "shows what changed",
                                 monitoring.procedure, different, made.nsim));
  }
  if (failed > 0) {
    listener.warn(
        fmt::format("{} of {} simulations failed in the run, and are left out", failed, made.nsim));
  }
  return simulated;
}

}  // namespace

MonitoringFindings check_observations(const MonitoringRequest& request, Listener& listener) {
  const double interval = request.interval.value_or(0.95);
  if (interval <= 0.0 || interval >= 1.0) {
    throw InputError({"--interval"}, "must be between 0 and 1, such as 0.95");
  }
  const results::Reader reader(request.results);
  const results::Layout& layout = reader.layout();
  const int position = adopted_procedure(request.procedure, layout.procedures);
  Monitoring monitoring{.study = reader.provenance().name,
                        .procedure = layout.procedures[position],
                        .interval = interval,
                        .first_year = layout.history_years.front(),
                        .last_historical_year = layout.history_years.back(),
                        .last_year = layout.projection_years.back(),
                        .pool = chosen_pool(layout.models, request.model)};
  if (!layout.models.empty()) {
    const std::string over = request.model.empty() ? "the reference set, pooled by weight"
                                                   : "the model " + request.model;
    monitoring.study += (monitoring.study.empty() ? "Against " : ", against ") + over;
    listener.note("The simulations are those of " + over + ".");
  }
  mse::SimulatedObservations simulated = rerun(reader, position, request, monitoring, listener);
  return {std::move(monitoring), std::move(simulated)};
}

}  // namespace seamark::jobs
