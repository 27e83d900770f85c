#include "assess/age_model/predictions.hpp"

#include <algorithm>

namespace seamark::age_model {
namespace {

/// Each sex's classes in turn, or their sums, scaled to add up to 1.
Reals sample_shares(const std::vector<Reals>& by_sex, const Sample& sample) {
  Reals classes = by_sex.front();
  for (const Reals& other : std::span(by_sex).subspan(1)) {
    for (std::size_t i = 0; i < other.size(); ++i) {
      if (sample.by_sex) {
        classes.push_back(other[i]);
      } else {
        classes[i] += other[i];
      }
    }
  }
  sample.pool(classes);
  return times(classes, 1.0 / sum(classes));
}

/// A cell is shared among the bins that it overlaps. The first and last bins are open.
Reals in_bins(const Reals& by_cell, const Values& cells, const Values& bins) {
  Reals by_bin(bins.size() - 1);
  for (std::size_t b = 0; b < by_bin.size(); ++b) {
    const double low = b == 0 ? -HUGE_VAL : bins[b];
    const double high = b + 1 == by_bin.size() ? HUGE_VAL : bins[b + 1];
    const std::size_t first =
        std::upper_bound(cells.begin() + 1, cells.end(), low) - cells.begin() - 1;
    Reals overlaps;
    for (std::size_t l = first; l < by_cell.size() && cells[l] < high; ++l) {
      overlaps.emplace_back((std::min(high, cells[l + 1]) - std::max(low, cells[l])) /
                            (cells[l + 1] - cells[l]));
    }
    by_bin[b] = dot(overlaps, std::span(by_cell).subspan(first));
  }
  return by_bin;
}

/// The numbers left when a share of the year has passed. A pulse comes just after mid-year.
Reals numbers_at(double time, const Cohorts& cohorts, const Reals& m, bool pulse) {
  Reals numbers = cohorts.numbers;
  for (std::size_t a = 0; a < numbers.size() && time > 0.0; ++a) {
    numbers[a] *= exp(-time * (pulse ? m[a] : m[a] + cohorts.fishing[a]));
    if (pulse && time > 0.5) numbers[a] *= 1.0 - cohorts.fishing[a];
  }
  return numbers;
}

}  // namespace

Real Predictor::abundance(const Index& index, int year) const {
  Real total;
  for (int g = 0; g < spec.group_count(); ++g) {
    if (index.area && g % spec.areas != *index.area) continue;
    const GroupSchedule& own = schedules.groups[g];
    Reals seen =
        numbers_at(index.timing, history.stock[year][g], own.m, spec.method == CatchMethod::pulse);
    using enum Index::Sees;
    if (index.sees == mature) seen = times(seen, constants(spec.groups[g].maturity));
    if (!index.at_age.empty()) seen = times(seen, constants(index.at_age));
    if (index.sees == fleet) seen = times(seen, schedules.selection(index.gear, year, g).at_age);
    total += index.in_numbers ? sum(seen)
                              : dot(seen, index.sees == fleet ? own.catch_weight : own.weight);
  }
  return total;
}

Reals Predictor::ages(int fleet, const Sample& sample) const {
  return sample_shares(history.landings[fleet][sample.year].exposed, sample);
}

/// p(l) is in proportion to curve(l) x the sum over ages of key(l | a) C(a) / (a's mean of curve).
Reals Predictor::lengths(int fleet, const Sample& sample) const {
  std::vector<Reals> by_sex;
  for (int sex = 0; sex < spec.sexes; ++sex) {
    const int g = spec.group(sex, spec.fleets[fleet].area);
    const Selection& selection = schedules.selection(spec.fleets[fleet].gear, sample.year, g);
    Reals met = history.landings[fleet][sample.year].exposed[sex];
    for (std::size_t a = 0; a < selection.sampled.size(); ++a)
      met[a] = selection.sampled[a].value > 1e-100 ? met[a] / selection.sampled[a] : 0.0;
    const LengthKey& key = schedules.groups[g].sample_key_by_cell;
    Reals by_cell(key.size());
    for (std::size_t l = 0; l < key.size(); ++l) {
      const Real selected = selection.at_length.empty() ? Real(1.0) : selection.at_length[l];
      if (selected.value > 0.0) by_cell[l] = selected * dot(key[l], met);
    }
    by_sex.push_back(spec.cell_edges.empty() ? by_cell
                                             : in_bins(by_cell, spec.cell_edges, spec.bin_edges));
  }
  return sample_shares(by_sex, sample);
}

Real Predictor::mean_weight(int fleet, int year) const {
  Real weight;
  Real number;
  for (int sex = 0; sex < spec.sexes; ++sex) {
    const Reals& caught = history.landings[fleet][year].exposed[sex];
    weight += dot(caught, schedules.groups[spec.group(sex, spec.fleets[fleet].area)].catch_weight);
    number += sum(caught);
  }
  return weight / number;
}

}  // namespace seamark::age_model
