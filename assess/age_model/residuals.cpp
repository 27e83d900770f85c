#include "assess/age_model/residuals.hpp"

namespace seamark::age_model {

Values SeriesFit::residuals() const {
  Values errors(observed.size());
  for (std::size_t y = 0; y < errors.size(); ++y) {
    errors[y] =
        (part == kMeanWeight ? observed[y] - expected[y] : std::log(observed[y] / expected[y])) /
        sd[y];
  }
  return errors;
}

double SeriesFit::spread() const {
  double squares = 0.0;
  double count = 0.0;
  for (const double each : residuals()) {
    if (!std::isfinite(each)) continue;
    squares += each * each;
    ++count;
  }
  return std::sqrt(squares / count);
}

std::vector<SeriesFit> series_fits(const Specification& spec, const Outcome& outcome) {
  std::vector<SeriesFit> fits;
  for (std::size_t i = 0; i < spec.indices.size(); ++i) {
    const Observations& observed = spec.indices[i].observed;
    const IndexFit& fit = outcome.likelihood.indices[i];
    fits.push_back({"the index " + spec.indices[i].name, kIndices, observed.values, fit.expected,
                    observed.sd.empty() ? Values(spec.years, fit.sd) : observed.sd});
  }
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    const Fleet& fleet = spec.fleets[f];
    const std::string whose = fleet.name.empty() ? "" : " of " + spec.fleet_label(fleet);
    if (!fleet.mean_weight.values.empty()) {
      fits.push_back({"the mean weight" + whose, kMeanWeight, fleet.mean_weight.values,
                      outcome.likelihood.fleets[f].mean_weight, fleet.mean_weight.sd});
    }
    Values taken;
    for (const Landing& each : outcome.history.landings[f]) taken.push_back(each.weight.value);
    fits.push_back(
        {"the catch" + whose, kCatch, fleet.catches.values, taken,
         spec.method == CatchMethod::estimated ? fleet.catches.sd : Values(spec.years, NAN)});
  }
  return fits;
}

double dispersion(const std::vector<Sample>& samples, const std::vector<Values>& expected) {
  double deviance = 0.0;
  double freedom = 0.0;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    for (std::size_t i = 0; i < expected[s].size(); ++i) {
      const double observed = samples[s].shares[i];
      if (observed > 0.0)
        deviance += 2 * samples[s].size * observed * std::log(observed / expected[s][i]);
    }
    freedom += static_cast<double>(expected[s].size()) - 1;
  }
  return deviance / freedom;
}

Values pearson_residuals(const Sample& sample, const Values& expected) {
  Values residuals(expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const double p = expected[i];
    residuals[i] = (sample.shares[i] - p) / std::sqrt(p * (1.0 - p) / sample.size);
  }
  return residuals;
}

}  // namespace seamark::age_model
