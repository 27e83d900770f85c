#include "assess/age_model/likelihood.hpp"

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

constexpr double kLeastIndexSd = 0.1;
/// It only keeps data without noise from giving an infinite likelihood.
constexpr double kLeastLengthSd = 1e-3;

/// The root mean square from a sum of squares, but at least `least`.
Real estimated_sd(const Real& squares, double count, double least) {
  return squares.value > least * least * count ? exp(0.5 * log(squares / count)) : least;
}

/// The mean of r = ln(index / abundance), weighted by 1 / sd^2, with a prior as one more value.
Real log_catchability(const Specification& spec, const Index& index, const std::vector<int>& years,
                      Reals ratios) {
  Reals precisions(ratios.size(), 1.0);
  if (spec.q_weighted && !index.observed.sd.empty()) {
    for (std::size_t i = 0; i < years.size(); ++i)
      precisions[i] = std::pow(index.observed.sd[years[i]], -2);
    const double weight = index.weight * spec.weights[kIndices];
    if (index.q_prior && spec.weights[kPriors] > 0.0) {
      precisions = times(precisions, weight);
      precisions.emplace_back(spec.weights[kPriors] * std::pow(index.q_prior->sd, -2));
      ratios.emplace_back(std::log(index.q_prior->mean));
    }
  }
  return dot(precisions, ratios) / sum(precisions);
}

}  // namespace

Likelihood::Likelihood(const Predictor& predict, const Parameters& parameters, const Reals& x,
                       const Reals& values)
    : weights_(predict.spec.weights) {
  for (std::size_t i = 0; i < x.size(); ++i) add_penalties(parameters.all[i], x[i], values[i]);
  for (const Index& index : predict.spec.indices) indices.push_back(add_index(predict, index));
  for (int f = 0; f < std::ssize(predict.spec.fleets); ++f) {
    add_catches(predict, f);
    fleets.push_back(add_samples(predict, f));
  }
}

void Likelihood::add(Part part, const Real& term) {
  if (weights_[part] == 0.0) return;
  objective += weights_[part] * term;
  parts[part] += weights_[part] * term.value;
}

void Likelihood::add_residual(Part part, const Real& varying, double scale) {
  residuals.push_back({varying, scale * std::sqrt(weights_[part]), part});
}

void Likelihood::add_normal(Part part, const Real& difference, double sd, double weight) {
  add(part, weight / (2 * sd * sd) * difference * difference);
  add_residual(part, difference, std::sqrt(weight) / sd);
}

void Likelihood::add_penalties(const Parameter& parameter, const Real& x, const Real& value) {
  if (const auto& prior = parameter.on_x) add_normal(parameter.part, x - prior->mean, prior->sd);
  if (const auto& prior = parameter.on_value) add_normal(kPriors, value - prior->mean, prior->sd);
  if (!parameter.beta) return;
  const auto [alpha, beta] = *parameter.beta;
  const Real u = expit(x);
  const Real rest = expit(-x);
  add(kPriors, -alpha * log(u) - beta * log(rest));
  add_residual(kPriors, x, std::sqrt((alpha + beta) * u.value * rest.value));
}

void Likelihood::add_catches(const Predictor& predict, int fleet) {
  const Specification& spec = predict.spec;
  const Observations& observed = spec.fleets[fleet].catches;
  const bool is_estimated = spec.method == CatchMethod::estimated;
  const std::vector<bool> fished = spec.fleets[fleet].years_fished();
  for (int y = 0; y < spec.years; ++y) {
    if (!fished[y]) continue;
    const Landing& landing = predict.history.landings[fleet][y];
    add_normal(kCatch, log(landing.weight / observed.values[y]),
               is_estimated ? observed.sd[y] : kCappedCatchSd,
               is_estimated || landing.is_capped ? 1 : 0);
    add_normal(kCatch, log(landing.rate / spec.max_f), kExcessFSd,
               is_estimated && landing.rate.value > spec.max_f ? 1 : 0);
  }
}

/// With a stated sd, each year adds ((r - ln q) / sd)^2 / 2. Otherwise sd^2 is the mean of
/// (r - ln q)^2, and each year adds ln(sd) too.
IndexFit Likelihood::add_index(const Predictor& predict, const Index& index) {
  IndexFit fit;
  std::vector<int> years;
  Reals ratios;
  for (int y = 0; y < predict.spec.years; ++y) {
    const Real abundance = predict.abundance(index, y);
    fit.expected.push_back(abundance.value);
    if (!index.observed.has(y)) continue;
    years.push_back(y);
    ratios.push_back(log(index.observed.values[y] / abundance));
  }
  if (years.empty()) return fit;
  const Real log_q = log_catchability(predict.spec, index, years, ratios);
  fit.q = std::exp(log_q.value);
  for (double& each : fit.expected) each *= fit.q;
  if (index.q_prior) add_normal(kPriors, log_q - std::log(index.q_prior->mean), index.q_prior->sd);
  for (Real& each : ratios) each = each - log_q;
  if (!index.observed.sd.empty()) {
    for (std::size_t i = 0; i < years.size(); ++i)
      add_normal(kIndices, ratios[i], index.observed.sd[years[i]], index.weight);
    return fit;
  }
  const auto count = static_cast<double>(years.size());
  const Real squares = dot(ratios, ratios);
  const Real sd = estimated_sd(squares, count, kLeastIndexSd);
  add(kIndices, index.weight * (count * log(sd) + squares / (2.0 * sd * sd)));
  for (const Real& each : ratios) add_residual(kIndices, each, std::sqrt(index.weight) / sd.value);
  fit.sd = sd.value;
  return fit;
}

FleetFit Likelihood::add_samples(const Predictor& predict, int fleet) {
  const Fleet& data = predict.spec.fleets[fleet];
  FleetFit fit;
  for (const Sample& sample : data.ages) {
    const Reals expected = predict.ages(fleet, sample);
    add_multinomial(kAges, sample, expected);
    fit.ages.push_back(values_of(expected));
  }
  std::vector<Reals> lengths;
  for (const Sample& sample : data.lengths) {
    lengths.push_back(predict.lengths(fleet, sample));
    if (!predict.spec.lognormal_lengths) add_multinomial(kLengths, sample, lengths.back());
    fit.lengths.push_back(values_of(lengths.back()));
  }
  if (predict.spec.lognormal_lengths && !lengths.empty())
    fit.length_sd = add_lognormal_lengths(data.lengths, lengths);
  for (int y = 0; y < std::ssize(data.mean_weight.values); ++y) {
    const Real expected = predict.mean_weight(fleet, y);
    if (data.mean_weight.has(y))
      add_normal(kMeanWeight, expected - data.mean_weight.values[y], data.mean_weight.sd[y]);
    fit.mean_weight.push_back(expected.value);
  }
  return fit;
}

/// -n sum of o ln p. Its information is n sum of p (d ln p)^2.
void Likelihood::add_multinomial(Part part, const Sample& sample, const Reals& expected) {
  Reals counts;
  Reals logs;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const double p = expected[i].value;
    const Real log_p = log(expected[i]);
    add_residual(part, log_p, p > 1e-12 ? std::sqrt(sample.size * p) : 0.0);
    if (sample.shares[i] == 0.0) continue;
    counts.emplace_back(-sample.size * sample.shares[i]);
    logs.push_back(log_p);
  }
  add(part, dot(counts, logs));
}

/// The sum of ln(sd / sqrt(o)) + o (ln o - ln p)^2 / (2 sd^2) over the cells with fish, where sd^2
/// is the mean of o (ln o - ln p)^2 (Punt and Kennedy 1997).
double Likelihood::add_lognormal_lengths(const std::vector<Sample>& samples,
                                         const std::vector<Reals>& expected) {
  Reals errors;
  double log_roots = 0.0;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    for (std::size_t i = 0; i < expected[s].size(); ++i) {
      const double observed = samples[s].shares[i];
      if (observed == 0.0) continue;
      errors.push_back(std::sqrt(observed) * log(observed / expected[s][i]));
      log_roots += std::log(observed) / 2;
    }
  }
  const auto count = static_cast<double>(errors.size());
  const Real squares = dot(errors, errors);
  const Real sd = estimated_sd(squares, count, kLeastLengthSd);
  add(kLengths, count * log(sd) - log_roots + squares / (2.0 * sd * sd));
  for (const Real& each : errors) add_residual(kLengths, each, 1.0 / sd.value);
  return sd.value;
}

}  // namespace seamark::age_model
