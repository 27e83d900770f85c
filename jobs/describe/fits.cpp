#include "jobs/describe/fits.hpp"

#include <cmath>

#include "mse/past/continuation.hpp"
#include "mse/past/misfits.hpp"

namespace seamark::jobs {

void add_fits(const mse::Study& study, report::describe::StudyNotes& notes) {
  const mse::RealPast& past = *study.past;
  const mse::FitSample sample(study, 0);
  for (std::size_t s = 0; s < past.series.size(); ++s) {
    const mse::RealSeries& series = past.series[s];
    const bool is_stated =
        mse::has_stated_error(series, study.model) || std::isnan(sample.fits[s].front().sd);
    report::describe::SeriesFit& shown = notes.fits.emplace_back();
    shown.title = series.row;
    shown.future_error = is_stated ? mse::error_key_of(series, study.model) : "its residuals";
    shown.observed = series.values;
    for (const obs::Fit& fit : sample.fits[s]) {
      shown.expected.push_back(fit.expected);
      shown.residuals.push_back(fit.residuals);
      shown.scale.push_back(fit.scale);
      shown.sd.push_back(fit.sd);
      shown.ac.push_back(fit.ac);
    }
  }
  const Problems warnings = mse::misfits(past, study.model, sample);
  notes.warnings.insert(notes.warnings.end(), warnings.begin(), warnings.end());
}

}  // namespace seamark::jobs
