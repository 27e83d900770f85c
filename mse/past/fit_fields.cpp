#include "mse/past/fit_fields.hpp"

#include <fmt/format.h>

#include "mse/past/real_past.hpp"

namespace seamark::mse {

void add_fit_draws(Fields& fields, const RealPast& past) {
  std::vector<results::Field>& all = fields.layout.fields;
  fields.first_fit = static_cast<int>(all.size());
  for (const RealSeries& series : past.series) {
    const auto add = [&](const char* part, const char* meaning) {
      all.push_back({.path = fmt::format("/draws/fit_{}_{}", series.name, part),
                     .meaning = fmt::format("{} of the data's {}", meaning, series.name),
                     .missing = "The data have too few values to estimate it"});
    };
    add("scale", "The fitted scale");
    if (!series.has_fitted_error()) continue;
    add("sd", "The standard deviation of the log residuals");
    add("AC", "The lag-1 autocorrelation of the log residuals");
  }
}

void store_fit_draws(const Simulation& simulation, const Fields& fields, results::Block& block) {
  int field = fields.first_fit;
  const auto store = [&](double value) { block.row(field++, 0, simulation.index)[0] = value; };
  for (std::size_t s = 0; s < simulation.fits.size(); ++s) {
    const obs::Fit& fit = simulation.fits[s];
    store(fit.scale);
    if (!simulation.study.past->series[s].has_fitted_error()) continue;
    store(fit.sd);
    store(fit.ac);
  }
}

}  // namespace seamark::mse
