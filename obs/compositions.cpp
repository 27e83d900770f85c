#include "obs/compositions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "obs/multinomial.hpp"

namespace seamark::obs {

using om::Key;

namespace {

double mean_or_missing(double sum, double number) {
  return number > 0.0 ? sum / number : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

Sampler::Sampler(const om::World& world)
    : world_(world),
      ages_(world.draws, Key::CAA_ESS, Key::CAA_nsamp, world.model.ages),
      lengths_(world.draws, Key::CAL_ESS, Key::CAL_nsamp, world.model.bins()),
      midpoints_(lengths_.counts.size()),
      ones_(midpoints_.size(), 1.0),
      at_age_(ages_.counts.size()),
      part_(midpoints_.size()),
      by_cell_(world.biology.lengths().midpoints.size()),
      weights_(midpoints_.size()) {
  const om::Shape& shape = world.shape;
  retained_.assign(shape.fleets * shape.groups, {.at_length = part_, .per_death = at_age_});
  std::copy_n(om::bin_midpoints(world.model.bin_edges).begin(), lengths_.cells, midpoints_.begin());
  bin_weight_.resize(shape.groups);
}

Sampler::Sample::Sample(const om::Draws& draws, Key effective, Key nominal, int its_cells)
    : stream(draws.stream().with(om::declaration(nominal).name)),
      size(std::round(draws(nominal))),
      trials(std::isnan(draws(effective)) ? size : std::ceil(draws(effective) - 0.5)),
      cells(its_cells),
      expected(om::padded(cells)),
      counts(expected.size()) {}

std::span<const double> Sampler::Sample::draw(int year) {
  draw_multinomial(stream.with(year), static_cast<std::int64_t>(trials), expected, counts);
  if (trials != size && trials != 0.0) {
    const double scale = size / trials;
    om::kernels().combine(counts.data(), &scale, 1, counts.data(), static_cast<int>(counts.size()));
  }
  return std::span(counts).first(cells);
}

std::span<const double> Sampler::sample_ages(const om::Harvest& harvest, int year) {
  std::fill(ages_.expected.begin(), ages_.expected.end(), 0.0);
  for (int f = 0; f < world_.shape.fleets; ++f) {
    for (int g = 0; g < world_.shape.groups; ++g) {
      world_.kernel.add_products(harvest.deaths(f, g), harvest.gear_of(f, g).landed_share.data(),
                                 ages_.expected.data(), static_cast<int>(at_age_.size()));
    }
  }
  return ages_.draw(year);
}

const Sampler::Retained& Sampler::retained(const om::Harvest& harvest, int fleet, int group) {
  const om::Gear& gear = harvest.gear_of(fleet, group);
  Retained& kept = retained_[fleet * world_.shape.groups + group];
  if (kept.gear == &gear && kept.revision == gear.revision) return kept;
  kept.gear = &gear;
  kept.revision = gear.revision;
  for (std::size_t l = 0; l < by_cell_.size(); ++l)
    by_cell_[l] = (*gear.selectivity_at_length)[l] * (*gear.retention_at_length)[l];
  kept.key = &gear.recipe.growth->key(world_.biology.lengths(), true);
  kept.key->average_by_age(by_cell_.data(), kept.per_death.data());
  if (const om::LengthGrid& grid = world_.biology.lengths(); grid.is_fine()) {
    kept.gathered.gather(grid, *kept.key, by_cell_.data());
    kept.key = &kept.gathered;
    std::fill_n(kept.at_length.begin(), lengths_.cells, 1.0);
  } else {
    std::copy(by_cell_.begin(), by_cell_.end(), kept.at_length.begin());
  }
  for (int a = 0; a < ages_.cells; ++a) {
    kept.per_death[a] = kept.per_death[a] > 1e-200 ? gear.landed_share[a] / kept.per_death[a] : 0.0;
  }
  return kept;
}

void Sampler::expect_lengths(const om::Harvest& harvest, bool weigh) {
  const om::Shape& shape = world_.shape;
  const auto add_products = [&](const double* a, const om::Aligned& b, om::Aligned& sum) {
    world_.kernel.add_products(a, b.data(), sum.data(), static_cast<int>(sum.size()));
  };
  std::fill(lengths_.expected.begin(), lengths_.expected.end(), 0.0);
  if (weigh) std::fill(weights_.begin(), weights_.end(), 0.0);
  for (int f = 0; f < shape.fleets; ++f) {
    for (int g = 0; g < shape.groups;) {
      const int first = g;
      const Retained& kept = retained(harvest, f, g);
      std::fill(at_age_.begin(), at_age_.end(), 0.0);
      // Groups that share their gear, and so their growth, are spread over lengths together.
      for (; g < shape.groups && &harvest.gear_of(f, g) == kept.gear; ++g)
        add_products(harvest.deaths(f, g), kept.per_death, at_age_);
      kept.key->spread_by_length(at_age_.data(), part_.data());
      add_products(part_.data(), kept.at_length, lengths_.expected);
      if (!weigh) continue;
      for (int l = 0; l < lengths_.cells; ++l) part_[l] *= kept.at_length[l];
      add_products(part_.data(), bin_weights(first), weights_);
    }
  }
}

const om::Aligned& Sampler::bin_weights(int group) {
  om::Aligned& weights = bin_weight_[group];
  if (!weights.empty()) return weights;
  weights.resize(midpoints_.size());
  for (int l = 0; l < lengths_.cells; ++l)
    weights[l] = world_.biology.growth(0, group).life.weight_at(midpoints_[l]);
  return weights;
}

std::span<const double> Sampler::sample_lengths(const om::Harvest& harvest, int year, bool weigh) {
  if (!(world_.draws(Key::CAL_nsamp) > 0.0))
    return std::span(lengths_.counts).first(lengths_.cells);
  expect_lengths(harvest, weigh);
  return lengths_.draw(year);
}

std::size_t Sampler::modal_bin() const {
  const om::Aligned& counts = lengths_.counts;
  return static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
}

double Sampler::mean_length() const {
  const auto sum_of = [&](const om::Aligned& values) {
    return world_.kernel.dot(lengths_.counts.data(), values.data(),
                             static_cast<int>(values.size()));
  };
  return mean_or_missing(sum_of(midpoints_), sum_of(ones_));
}

double Sampler::modal_length() const {
  const std::size_t modal = modal_bin();
  return lengths_.counts[modal] > 0.0 ? midpoints_[modal]
                                      : std::numeric_limits<double>::quiet_NaN();
}

double Sampler::mean_length_above_mode() const {
  double number = 0.0;
  double length = 0.0;
  for (std::size_t l = modal_bin(); l < midpoints_.size(); ++l) {
    number += lengths_.counts[l];
    length += lengths_.counts[l] * midpoints_[l];
  }
  return mean_or_missing(length, number);
}

double Sampler::mean_weight() const {
  double number = 0.0;
  double weight = 0.0;
  for (int l = 0; l < lengths_.cells; ++l) {
    if (lengths_.counts[l] == 0.0) continue;
    number += lengths_.counts[l];
    weight += lengths_.counts[l] * weights_[l] / lengths_.expected[l];
  }
  return mean_or_missing(weight, number);
}

}  // namespace seamark::obs
