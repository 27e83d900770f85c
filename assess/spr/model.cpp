#include "assess/spr/model.hpp"

#include <cmath>
#include <cstddef>

#include "assess/lanes.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

constexpr double kQuarterYear = 0.25;

double yearly_increment(const Increment& curve, double length) {
  const double z = (length - curve.centre) / curve.width;
  return curve.base + curve.height * std::exp(-z * z / 2 - curve.decay * length);
}

double share_at_length(const LogisticInLength& curve, double length) {
  return 1.0 / (1.0 + std::exp(curve.intercept - curve.slope * length));
}

/// The logistic curve, less 1 - (dome_length / L)^dome_power above the dome's length.
double trap_vulnerability(const SprBiology& biology, double length) {
  const double rising =
      biology.vulnerability ? share_at_length(*biology.vulnerability, length) : 1.0;
  if (length <= biology.dome_length) return rising;
  return rising - 1.0 + std::pow(biology.dome_length / length, biology.dome_power);
}

/// The length on entering a quarter at an age, from the length a quarter before.
double grown_length(const SprBiology& biology, const SprSex& sex, double length, double age,
                    int quarter) {
  if (biology.grows_annually && quarter != biology.moult_quarter) return length;
  if (!biology.by_increments) return sex.growth.length(age);
  const Increment& curve = length < biology.increment_switch ? sex.small : sex.large;
  return length + yearly_increment(curve, length) * (biology.grows_annually ? 1.0 : kQuarterYear);
}

}  // namespace

/// The share of those outside that enter a reserve each step is m 2 edge p / (width (1 - p)).
SprModel::SprModel(const SprBiology& biology, double mpa)
    : mpa_(mpa),
      reserves_(biology.reserves.value_or(ReserveLayout{})),
      inward_(reserves_.movement * 2 * reserves_.edge * mpa / (reserves_.width * (1 - mpa))) {
  if (mpa > 0.0 && !biology.reserves) {
    throw FitFailure("habitat is protected, but the biology does not describe the reserves");
  }
  if (!(inward_ <= 1.0)) {
    throw FitFailure("so little ground is open that more animals would leave it than it holds");
  }
  for (const SprSex& sex : biology.sexes) add_sex(biology, sex);
  if (!(unfished_eggs_ > 0.0) || !std::isfinite(unfished_eggs_)) {
    throw FitFailure("an unfished cohort's eggs are zero or beyond counting: check the biology");
  }
  if (!std::isfinite(at(0.0).mean_weight)) {
    throw FitFailure("nothing is ever landed: no animal is of legal size in a fishing season");
  }
}

void SprModel::add_sex(const SprBiology& biology, const SprSex& sex) {
  std::vector<Step>& schedule = schedules_.emplace_back();
  SprLife life{kNotEstimated, kNotEstimated, 0.0};
  double length =
      biology.by_increments ? biology.first_length : sex.growth.length(biology.first_age);
  if (!(length > 0.0))
    throw FitFailure("the " + sex.name + " length at the first age is not above 0");
  double alive = 1.0;
  for (int i = 0; i < biology.steps; ++i) {
    const double age = biology.first_age + i * kQuarterYear;
    const int season = (biology.first_quarter - 1 + i) % 4;
    if (i > 0) length = grown_length(biology, sex, length, age, season + 1);
    const double weight = sex.growth.weight_a * std::pow(length, sex.growth.weight_b);
    Step step{weight / biology.weight_unit,
              (biology.m + biology.m_weight / weight) * kQuarterYear,
              0.0,
              0.0,
              0.0,
              0.0};
    step.survival = std::exp(-step.m);
    const bool is_legal = length >= biology.legal_size;
    const double trapped = biology.fishing.at(season) * trap_vulnerability(biology, length);
    step.exposure = is_legal ? trapped : 0.0;
    step.unrecorded =
        trapped * (biology.ghost_fishing + (is_legal ? 0.0 : biology.handling_mortality));
    if (step.exposure + step.unrecorded < 0.0) {
      throw FitFailure("the dome makes vulnerability negative");
    }
    if (is_legal && std::isnan(life.legal_age)) life = {age, alive, 0.0};
    if (sex.spawns) {
      step.eggs = biology.spawning.at(season) * share_at_length(biology.maturity, length) *
                  biology.fecundity_a * std::pow(length, biology.fecundity_b);
    }
    unfished_eggs_ += alive * step.eggs;
    alive *= step.survival;
    schedule.push_back(step);
  }
  life.max_length = length;
  lives_.push_back(life);
}

/// Each step has spawning, then deaths, then movement between a reserve's interior I, its edge E
/// and open ground O. With f = F exposure zone and Z = M + f + F unrecorded zone:
///
///   landings = N f / Z (1 - exp(-Z)),  survivors = N exp(-Z)
///   I' = I + m (E - I),  E' = E + m (I - 2 E) + inward O,  O' = O + m E - inward O
///
/// Landings are summed per unit of F, so that the mean weight exists at F = 0.
SprPoint SprModel::at(double f) const {
  double eggs = 0.0;
  double number = 0.0;
  double weight = 0.0;
  const auto mortality = [f](const Step& step, double zone) {
    return step.m + f * (step.exposure + step.unrecorded) * zone;
  };
  std::vector<double> dying;  // 1 - exp(-Z) in each step, at the edge and then on open ground.
  for (const std::vector<Step>& schedule : schedules_) {
    dying.resize(2 * schedule.size());
    for (std::size_t i = 0; i < schedule.size(); ++i) {
      dying[2 * i] = mortality(schedule[i], reserves_.edge_fishing);
      dying[2 * i + 1] = mortality(schedule[i], 1.0);
    }
    take_shares_lost(dying);
    double interior = mpa_ / 2;
    double edge = mpa_ / 2;
    double open = 1.0 - mpa_;
    for (std::size_t i = 0; i < schedule.size(); ++i) {
      const Step& step = schedule[i];
      eggs += (interior + edge + open) * step.eggs;
      const auto deplete = [&](double& alive, double zone, double share) {
        if (alive == 0.0) return;
        const double landed = alive * (step.exposure * zone / mortality(step, zone) * share);
        number += landed;
        weight += landed * step.weight;
        alive *= 1 - share;
      };
      interior *= step.survival;
      deplete(edge, reserves_.edge_fishing, dying[2 * i]);
      deplete(open, 1.0, dying[2 * i + 1]);
      const double to_interior = reserves_.movement * (edge - interior);
      const double to_open = reserves_.movement * edge - inward_ * open;
      interior += to_interior;
      edge -= to_interior + to_open;
      open += to_open;
    }
  }
  return {f, weight / number, f * weight / static_cast<double>(schedules_.size()),
          eggs / unfished_eggs_};
}

}  // namespace seamark::assess
