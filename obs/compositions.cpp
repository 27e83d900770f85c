#include "obs/compositions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace seamark::obs {

using om::Key;

Sampler::Sampler(const om::World& world)
    : world_(world),
      at_age_(world.model.ages),
      part_(world.model.bins()),
      numbers_(part_),
      weights_(part_) {
  const om::Model& model = world.model;
  retained_.assign(model.fleets.size() * model.groups(),
                   {.at_length = part_, .per_death = at_age_});
  for (int g = 0; g < model.groups(); ++g) {
    std::vector<double>& weights = bin_weight_.emplace_back(world.biology.bin_midpoints());
    for (double& value : weights) value = world.biology.growth(0, g).life.weight_at(value);
  }
}

void Sampler::draw(std::span<const double> weights, Key effective, Key nominal, int year,
                   std::span<double> counts) const {
  const double size = std::round(world_.draws(nominal));
  const double given = world_.draws(effective);
  const double trials = std::isnan(given) ? size : std::ceil(given - 0.5);
  Random random(world_.draws.stream().with(om::declaration(nominal).name).with(year));
  random.multinomial(static_cast<std::int64_t>(trials), weights, counts);
  if (trials == size || trials == 0.0) return;
  for (double& count : counts) count *= size / trials;
}

void Sampler::sample_ages(const om::Harvest& harvest, int year, std::span<double> counts) {
  const om::Model& model = world_.model;
  std::fill(at_age_.begin(), at_age_.end(), 0.0);
  for (int f = 0; f < model.fleet_count(); ++f) {
    for (int g = 0; g < model.groups(); ++g) {
      const om::AtAge& landed = harvest.gear_of(f, g).landed_share;
      for (int a = 0; a < model.ages; ++a) at_age_[a] += harvest.deaths(f, g)[a] * landed[a];
    }
  }
  draw(at_age_, Key::CAA_ESS, Key::CAA_nsamp, year, counts);
}

const Sampler::Retained& Sampler::retained(const om::Harvest& harvest, int fleet, int group) {
  const om::Gear& gear = harvest.gear_of(fleet, group);
  Retained& kept = retained_[fleet * world_.model.groups() + group];
  if (kept.gear == &gear && kept.revision == gear.revision) return kept;
  kept.gear = &gear;
  kept.revision = gear.revision;
  for (std::size_t l = 0; l < kept.at_length.size(); ++l) {
    kept.at_length[l] = gear.selectivity_at_length[l] * gear.retention_at_length[l];
  }
  gear.recipe.growth->mid_year_key.average_by_age(kept.at_length.data(), kept.per_death.data());
  for (std::size_t a = 0; a < kept.per_death.size(); ++a) {
    kept.per_death[a] = kept.per_death[a] > 1e-200 ? gear.landed_share[a] / kept.per_death[a] : 0.0;
  }
  return kept;
}

void Sampler::expect_lengths(const om::Harvest& harvest) {
  const om::Model& model = world_.model;
  std::fill(numbers_.begin(), numbers_.end(), 0.0);
  std::fill(weights_.begin(), weights_.end(), 0.0);
  for (int f = 0; f < model.fleet_count(); ++f) {
    for (int g = 0; g < model.groups();) {
      const Retained& kept = retained(harvest, f, g);
      const std::vector<double>& bin_weight = bin_weight_[g];
      std::fill(at_age_.begin(), at_age_.end(), 0.0);
      // Groups that share their gear, and so their growth, are spread over lengths together.
      for (; g < model.groups() && &harvest.gear_of(f, g) == kept.gear; ++g) {
        const double* deaths = harvest.deaths(f, g);
        for (int a = 0; a < model.ages; ++a) at_age_[a] += deaths[a] * kept.per_death[a];
      }
      kept.gear->recipe.growth->mid_year_key.spread_by_length(at_age_.data(), part_.data());
      for (std::size_t l = 0; l < part_.size(); ++l) {
        const double landed = part_[l] * kept.at_length[l];
        numbers_[l] += landed;
        weights_[l] += landed * bin_weight[l];
      }
    }
  }
}

LengthSummary Sampler::sample_lengths(const om::Harvest& harvest, int year,
                                      std::span<double> counts) {
  constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
  if (!(world_.draws(Key::CAL_nsamp) > 0.0)) {
    std::fill(counts.begin(), counts.end(), 0.0);
    return {kMissing, kMissing, kMissing, kMissing};
  }
  expect_lengths(harvest);
  draw(numbers_, Key::CAL_ESS, Key::CAL_nsamp, year, counts);

  const std::vector<double>& midpoints = world_.biology.bin_midpoints();
  const auto modal =
      static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  if (counts[modal] == 0.0) return {kMissing, kMissing, kMissing, kMissing};
  LengthSummary summary{.mode = midpoints[modal]};
  double number = 0.0;
  double length = 0.0;
  double weight = 0.0;
  for (std::size_t l = counts.size(); l-- > 0;) {
    if (counts[l] == 0.0) continue;
    number += counts[l];
    length += counts[l] * midpoints[l];
    weight += counts[l] * weights_[l] / numbers_[l];
    if (l == modal) summary.mean_above_mode = length / number;
  }
  summary.mean = length / number;
  summary.mean_weight = weight / number;
  return summary;
}

}  // namespace seamark::obs
