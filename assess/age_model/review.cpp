#include "assess/age_model/review.hpp"

#include <algorithm>

namespace seamark::age_model {
namespace {

constexpr int kProfilePoints = 11;

Refit refit_of(const Fit& fit) {
  if (!fit.failure.empty()) return {};
  const History history = Trajectory(fit.model).history;
  return {fit.search.objective, values_of(history.ssb), values_of(history.recruits)};
}

Values evenly_spaced(double low, double high, bool in_logs) {
  Values values(kProfilePoints);
  for (int i = 0; i < kProfilePoints; ++i) {
    const double share = i / (kProfilePoints - 1.0);
    values[i] = in_logs ? low * std::pow(high / low, share) : std::lerp(low, high, share);
  }
  return values;
}

}  // namespace

int Starts::agreeing() const {
  return static_cast<int>(std::ranges::count_if(jittered, [&](const Refit& each) {
    return std::abs(each.objective - best.search.objective) < kSameObjective;
  }));
}

Starts fit_from_many_starts(const Model& start, int jitters, StreamKey stream,
                            const ForEach& for_each) {
  Starts starts{fit_from(start)};
  const Model centre = starts.best.failure.empty() ? starts.best.model : start;
  std::vector<std::optional<Fit>> fits(jitters);
  for_each(jitters, [&](std::int64_t i) {
    Model model = centre;
    Random random(stream.with(i));
    for (Parameter& each : model.parameters.all) {
      if (each.estimated) each.x += each.jitter * random.normal();
    }
    fits[i] = fit_from(std::move(model));
  });
  for (const std::optional<Fit>& fit : fits) {
    if (!fit) continue;
    starts.jittered.push_back(refit_of(*fit));
    const double gain = starts.best.search.objective - fit->search.objective;
    const bool rescues = !starts.best.search.converged && fit->search.converged;
    if (gain > (rescues ? -kSameObjective : kSameObjective)) {
      starts.best = *fit;
      starts.first_was_bettered = true;
    }
  }
  add_hessian(starts.best);
  return starts;
}

Retrospective peel(const Fit& full, int peels, const ForEach& for_each) {
  Retrospective made{std::vector<Refit>(peels)};
  for_each(peels, [&](std::int64_t i) {
    const int dropped = static_cast<int>(i) + 1;
    if (dropped < full.model.spec.years)
      made.peels[i] = refit_of(fit_from(warm_start(full.model.spec.peeled(dropped), full.model)));
  });
  const Values ssb = refit_of(full).ssb;
  double total = 0.0;
  int count = 0;
  for (const Refit& each : made.peels) {
    if (each.ssb.empty()) continue;
    total += each.ssb.back() / ssb[each.ssb.size() - 1] - 1.0;
    ++count;
  }
  if (count > 0) made.rho = total / count;
  return made;
}

std::vector<Profile> profiles_of(const Fit& fit, const ForEach& for_each) {
  const Outcome best(fit.model);
  const std::array positions{Parameters::kR0, fit.model.parameters.m, fit.model.parameters.h};
  const double r0 = best.values[positions[0]].value;
  const double m = best.values[positions[1]].value;
  const double h = best.values[positions[2]].value;
  const double reach = std::exp(3.0 * std::fmin(fit.se_log_r0, 0.5));
  std::vector<Profile> profiles{
      {"R0", r0, evenly_spaced(r0 / reach, r0 * reach, true)},
      {"M", m, evenly_spaced(m / 1.5, m * 1.5, true)},
      {"h", h, evenly_spaced(std::min(0.3, h), fit.model.spec.ricker ? 2 * h : 0.99, false)}};
  for (Profile& each : profiles) {
    each.objective.assign(kProfilePoints, NAN);
    each.parts.fill(each.objective);
  }
  for_each(std::ssize(profiles) * kProfilePoints, [&](std::int64_t cell) {
    Profile& profile = profiles[cell / kProfilePoints];
    const std::size_t i = cell % kProfilePoints;
    Model model = fit.model;
    Parameter& held = model.parameters.all[positions.at(cell / kProfilePoints)];
    held.estimated = false;
    held.set_value(profile.values[i]);
    const Fit there = fit_from(std::move(model));
    if (!there.search.converged) return;
    const Likelihood likelihood = Outcome(there.model).likelihood;
    profile.objective[i] = likelihood.objective.value - best.likelihood.objective.value;
    for (int part = 0; part < kPartCount; ++part)
      profile.parts.at(part)[i] = likelihood.parts.at(part) - best.likelihood.parts.at(part);
  });
  return profiles;
}

double Review::apical_rate(int fleet, int year) const {
  const Fleet& own = spec().fleets[fleet];
  double top = 0.0;
  for (int sex = 0; sex < spec().sexes; ++sex) {
    const Selection& selection =
        outcome.schedules.selection(own.gear, year, spec().group(sex, own.area));
    top = std::max(top, largest(selection.at_age).value);
  }
  return top * outcome.history.landings[fleet][year].rate.value;
}

}  // namespace seamark::age_model
