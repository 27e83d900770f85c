#include "mse/past/continuation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "mse/past/real_classes.hpp"
#include "mse/simulation.hpp"
#include "om/model/yearly_draws.hpp"

namespace seamark::mse {
namespace {

/// Where a stream's yearly errors come from when there is no real past.
struct StudyError {
  obs::Stream stream;
  om::Series series;
  om::Key key;
};

constexpr auto kStudyErrors = std::to_array<StudyError>({
    {obs::kCatch, om::Series::Cerr_y, om::Key::Cobs},
    {obs::kEffort, om::Series::Eerr_y, om::Key::Eobs},
    {obs::kIndex, om::Series::Ierr_y, om::Key::Iobs},
    {obs::kSpawningIndex, om::Series::SpIerr_y, om::Key::Iobs},
    {obs::kVulnerableIndex, om::Series::VIerr_y, om::Key::Iobs},
    {obs::kCpue, om::Series::CPUEerr_y, om::Key::Iobs},
    {obs::kRecruitment, om::Series::Recerr_y, om::Key::Recbiascv},
    {obs::kDepletion, om::Series::Derr_y, om::Key::Dobs},
    {obs::kAbundance, om::Series::Aerr_y, om::Key::Btobs},
});

/// The series must be neither a survey nor a sample.
const StudyError& study_error_of(const RealSeries& series) {
  return *std::ranges::find(kStudyErrors, series.stream, &StudyError::stream);
}

double or_else(double value, double otherwise) { return std::isnan(value) ? otherwise : value; }

StreamKey error_stream(const RealSeries& series, const om::World& world) {
  return world.draws.stream().with("past").with(series.name);
}

obs::Fit continue_survey(const RealSeries& series, const om::World& world, obs::Survey& survey) {
  obs::Fit fit(series.values, survey.history_without_error());
  const auto stated_or = [&](const char* key, double fitted) {
    return or_else(obs::draw_survey_key(world.draws, survey.specified(), key), or_else(fitted, 0));
  };
  survey.continue_from(series.values, fit.scale,
                       obs::continued_errors(fit, stated_or("sd", fit.sd), stated_or("AC", fit.ac),
                                             error_stream(series, world), world.model.years()));
  return fit;
}

std::vector<double> future_errors(const RealSeries& series, const obs::Fit& fit,
                                  const om::World& world) {
  const om::Model& model = world.model;
  if (series.kind == RealSeries::Kind::sample) return std::vector(model.years(), 1.0);
  if (has_stated_error(series, model) || std::isnan(fit.sd))
    return om::draw_series(world.draws, study_error_of(series).series, series.column);
  return obs::continued_errors(fit, fit.sd, or_else(fit.ac, 0.0), error_stream(series, world),
                               model.years());
}

/// Effort is relative to the last year, in the data and in advice. A ratio of means would put the
/// two on different scales, so its scale is the ratio in the latest year that has one.
obs::Fit fit_effort(const std::vector<double>& observed, const std::vector<double>& truth) {
  double scale = NAN;
  for (std::size_t y = 0; y < observed.size(); ++y) {
    if (observed[y] > 0.0 && truth[y] > 0.0) scale = observed[y] / truth[y];
  }
  return {observed, truth, scale};
}

obs::Fit continue_stream(const RealSeries& series, const om::World& world,
                         obs::Observer& observer) {
  const std::vector<double> truth = observer.history_without_error(series.stream, series.column);
  obs::Fit fit = series.stream == obs::kEffort ? fit_effort(series.values, truth)
                                               : obs::Fit(series.values, truth);
  const std::vector<double> errors = future_errors(series, fit, world);
  std::vector<double> history = series.values;
  // A procedure with a lag is shown the estimate of an earlier year.
  for (std::size_t y = 0; y < history.size() && series.kind == RealSeries::Kind::estimate; ++y)
    history[y] = or_else(history[y], fit.expected[y] * errors[y]);
  observer.continue_from(series.stream, series.column, history, fit.scale, errors);
  return fit;
}

obs::Fit compare_composition(const RealSeries& series, const RealPast& past,
                             const Simulation& simulation) {
  const seamark_item item =
      series.stream == obs::kCatchAtAge ? SEAMARK_CATCH_AT_AGE : SEAMARK_CATCH_AT_LENGTH;
  const std::size_t width = simulation.observer.columns(series.stream);
  std::vector<double> counts(past.data.items[item].columns);
  std::vector<double> means(series.values.size());
  for (std::size_t year = 0; year < means.size(); ++year) {
    regroup_sample(item, past.data, simulation.world->model,
                   {simulation.observer.values(series.stream) + year * width, width}, counts);
    means[year] = mean_of_sample(item, past.data, counts);
  }
  return {series.values, means};
}

/// Until a TAC is set, the previous one is the file's, or else the last year's real catch.
void start_from_real_catch(const RealPast& past, Simulation& simulation) {
  const std::vector<double> landings = simulation.observer.history_without_error(obs::kCatch, 0);
  simulation.catch_scale = catch_scale_of(past, landings);
  imp::Baseline& baseline = simulation.last_historical_year;
  baseline.catch_scale = simulation.catch_scale;
  const std::vector<double>& catches = past.data.items[SEAMARK_CATCH].values;
  if (!catches.empty() && !std::isnan(catches.back()) && landings.back() > 0.0)
    baseline.catch_scale = catches.back() / landings.back();
  if (const double tac = past.data.value(SEAMARK_PREVIOUS_TAC); !std::isnan(tac))
    baseline.known_tac = tac;
  if (const double effort = past.data.value(SEAMARK_PREVIOUS_EFFORT); !std::isnan(effort))
    baseline.known_effort = effort;
}

}  // namespace

std::vector<obs::Fit> continue_real_past(const RealPast& past, Simulation& simulation) {
  start_from_real_catch(past, simulation);
  const om::World& world = *simulation.world;
  std::vector<obs::Fit> fits;
  fits.reserve(past.series.size());
  for (const RealSeries& series : past.series) {
    if (series.kind == RealSeries::Kind::composition) {
      fits.push_back(compare_composition(series, past, simulation));
    } else if (series.survey >= 0) {
      fits.push_back(continue_survey(series, world, simulation.surveys[series.survey]));
    } else {
      fits.push_back(continue_stream(series, world, simulation.observer));
    }
  }
  return fits;
}

double catch_scale_of(const RealPast& past, std::span<const double> landings) {
  const auto catches = std::ranges::find(past.series, RealSeries::Kind::catches, &RealSeries::kind);
  if (catches == past.series.end()) return 1.0;
  const double scale = obs::Fit(catches->values, landings).scale;
  if (!std::isnan(scale)) return scale;
  throw InputError({past.file, 0, catches->row},
                   "cannot be compared with the model's landings: over the years that they share, "
                   "one of them has no catch. A TAC would then have no scale");
}

bool has_stated_error(const RealSeries& series, const om::Model& model) {
  if (series.survey >= 0) return model.surveys[series.survey].drawn.contains("sd");
  if (!series.has_fitted_error()) return true;
  // A model that is driven by the catches fits them by construction.
  const bool is_given = series.kind == RealSeries::Kind::catches &&
                        std::ranges::all_of(model.fleets, &om::Fleet::is_driven_by_catch);
  return is_given || !model.parameters[study_error_of(series).series].empty();
}

std::string error_key_of(const RealSeries& series, const om::Model& model) {
  if (series.survey >= 0) return "obs.surveys." + model.surveys[series.survey].name + ".sd";
  if (series.is_from_samples())
    return series.stream == obs::kCatchAtAge ? "obs.CAA_nsamp" : "obs.CAL_nsamp";
  return "obs." + std::string(om::declaration(study_error_of(series).key).name);
}

}  // namespace seamark::mse
