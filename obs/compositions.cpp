#include "obs/compositions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace seamark::obs {

using om::Key;

namespace {

constexpr double kNoSample = std::numeric_limits<double>::quiet_NaN();

std::size_t modal_bin(std::span<const double> counts) {
  return static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
}

}  // namespace

Sampler::Sampler(const om::World& world)
    : world_(world),
      ages_(world.draws, Key::CAA_ESS, Key::CAA_nsamp),
      lengths_(world.draws, Key::CAL_ESS, Key::CAL_nsamp),
      at_age_(world.model.ages),
      part_(om::padded(world.model.bins())),
      numbers_(world.model.bins()),
      weights_(numbers_) {
  const om::Model& model = world.model;
  retained_.assign(model.fleets.size() * model.groups(),
                   {.at_length = numbers_, .per_death = at_age_});
  for (int g = 0; g < model.groups(); ++g) {
    std::vector<double>& weights = bin_weight_.emplace_back(world.biology.bin_midpoints());
    for (double& value : weights) value = world.biology.growth(0, g).life.weight_at(value);
  }
}

Sampler::Design::Design(const om::Draws& draws, Key effective, Key nominal)
    : stream(draws.stream().with(om::declaration(nominal).name)),
      size(std::round(draws(nominal))),
      trials(std::isnan(draws(effective)) ? size : std::ceil(draws(effective) - 0.5)) {}

void Sampler::Design::draw(std::span<const double> weights, int year,
                           std::span<double> counts) const {
  Random(stream.with(year)).multinomial(static_cast<std::int64_t>(trials), weights, counts);
  if (trials == size || trials == 0.0) return;
  const double scale = size / trials;
  for (double& count : counts) count *= scale;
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
  ages_.draw(at_age_, year, counts);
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

void Sampler::expect_lengths(const om::Harvest& harvest, bool weigh) {
  const om::Model& model = world_.model;
  std::fill(numbers_.begin(), numbers_.end(), 0.0);
  if (weigh) std::fill(weights_.begin(), weights_.end(), 0.0);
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
      for (std::size_t l = 0; l < numbers_.size(); ++l)
        numbers_[l] += part_[l] *= kept.at_length[l];
      if (!weigh) continue;
      for (std::size_t l = 0; l < numbers_.size(); ++l) weights_[l] += part_[l] * bin_weight[l];
    }
  }
}

void Sampler::sample_lengths(const om::Harvest& harvest, int year, bool weigh,
                             std::span<double> counts) {
  if (!(world_.draws(Key::CAL_nsamp) > 0.0)) return std::fill(counts.begin(), counts.end(), 0.0);
  expect_lengths(harvest, weigh);
  lengths_.draw(numbers_, year, counts);
}

double Sampler::mean_length(std::span<const double> counts, std::size_t first_bin) const {
  const std::vector<double>& midpoints = world_.biology.bin_midpoints();
  double number = 0.0;
  double length = 0.0;
  for (std::size_t l = counts.size(); l-- > first_bin;) {
    number += counts[l];
    length += counts[l] * midpoints[l];
  }
  return number > 0.0 ? length / number : kNoSample;
}

double Sampler::modal_length(std::span<const double> counts) const {
  const std::size_t modal = modal_bin(counts);
  return counts[modal] > 0.0 ? world_.biology.bin_midpoints()[modal] : kNoSample;
}

double Sampler::mean_length_above_mode(std::span<const double> counts) const {
  return mean_length(counts, modal_bin(counts));
}

double Sampler::mean_weight(std::span<const double> counts) const {
  double number = 0.0;
  double weight = 0.0;
  for (std::size_t l = counts.size(); l-- > 0;) {
    if (counts[l] == 0.0) continue;
    number += counts[l];
    weight += counts[l] * weights_[l] / numbers_[l];
  }
  return number > 0.0 ? weight / number : kNoSample;
}

}  // namespace seamark::obs
