#include "obs/observer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "om/model/yearly_draws.hpp"

namespace seamark::obs {
namespace {

constexpr double kNotObserved = std::numeric_limits<double>::quiet_NaN();
constexpr unsigned kFromLengthBits{1U << kMeanLength | 1U << kModalLength |
                                   1U << kMeanLengthAboveMode | 1U << kMeanWeight |
                                   1U << kCatchAtLength};
constexpr Streams kFromLengths{kFromLengthBits};
constexpr Streams kSampled{kFromLengthBits | 1U << kCatchAtAge};

}  // namespace

Observer::Observer(const om::World& world, Streams wanted)
    : world_(world), fleet_(world.model.observed_fleet()), beta_(world.draws(om::Key::beta)) {
  using om::Key;
  using om::Series;
  const om::Model& model = world.model;
  tables_[kCpue].columns = model.areas;
  tables_[kCatchAtAge].columns = model.ages;
  tables_[kCatchAtLength].columns = model.bins();
  for (unsigned stream = 0; stream < kStreamCount; ++stream) {
    Table& table = tables_[stream];
    if (wanted[stream]) table.values.assign(table.columns * model.years(), kNotObserved);
  }
  met_biomass_ = area_catch_ = tables_[kCpue].values;
  loss_per_catch_.resize(model.areas);
  prepare(kCatch, Series::Cerr_y, world.draws(Key::Cbias));
  prepare(kEffort, Series::Eerr_y, world.draws(Key::Ebias));
  prepare(kIndex, Series::Ierr_y);
  prepare(kSpawningIndex, Series::SpIerr_y);
  prepare(kVulnerableIndex, Series::VIerr_y);
  prepare(kCpue, Series::CPUEerr_y);
  prepare(kRecruitment, Series::Recerr_y);
  prepare(kDepletion, Series::Derr_y, world.draws(Key::Dbias));
  prepare(kAbundance, Series::Aerr_y, world.draws(Key::Btbias));
  for (const Stream stream : {kMeanLength, kModalLength, kMeanLengthAboveMode, kMeanWeight})
    tables_[stream].factors.assign(tables_[stream].values.size(), 1.0);
  if ((wanted & kSampled).any()) sampler_.emplace(world);
}

void Observer::prepare(Stream stream, om::Series errors, double bias) {
  Table& table = tables_[stream];
  table.factors.resize(table.values.size());
  for (int column = 0; column < table.columns && !table.values.empty(); ++column) {
    const std::vector<double> yearly = om::draw_series(world_.draws, errors, column);
    for (std::size_t y = 0; y < yearly.size(); ++y) {
      table.factors[y * table.columns + column] = bias * yearly[y];
    }
  }
}

double Observer::hyperstable(double biomass) const {
  return beta_ == 1.0 ? biomass : std::pow(biomass, beta_);
}

double Observer::index_at(double biomass) const { return index_scale_ * hyperstable(biomass); }

void Observer::record(const om::Population& population, const om::Fishery& fishery, double effort,
                      Streams streams) {
  const om::Model& model = world_.model;
  const int year = population.year;
  const auto observe = [&](Stream stream, const auto& truth) {
    if (streams[stream]) tables_[stream].values[year] = truth() * tables_[stream].factors[year];
  };
  observe(kCatch, [&] { return fishery.harvest().total().landings; });
  observe(kEffort, [&] { return effort; });
  observe(kIndex, [&] { return hyperstable(population.total.biomass); });
  observe(kSpawningIndex, [&] { return hyperstable(population.total.ssb); });
  observe(kVulnerableIndex, [&] { return hyperstable(fishery.vulnerable()); });
  observe(kRecruitment, [&] { return population.recruits; });
  observe(kDepletion, [&] { return population.total.ssb / world_.stock_recruit.ssb0; });
  observe(kAbundance, [&] {
    double sum = 0.0;
    for (int f = 0; f < model.fleet_count(); ++f) {
      for (int r = 0; r < model.areas; ++r)
        sum += world_.fleets[f].mix * fishery.harvest().mid_year_vulnerable_in(population, f, r);
    }
    return sum;
  });
  if (streams[kCpue]) record_cpue(population, fishery);
  if ((streams & kSampled).any()) record_samples(year, fishery.harvest(), streams);
}

/// CPUE follows the biomass that the fleet meets: at mid-year for a pulse. A closed area has none.
void Observer::record_cpue(const om::Population& population, const om::Fishery& fishery) {
  const om::Model& model = world_.model;
  for (int r = 0; r < model.areas; ++r) {
    const double biomass = model.fleets[fleet_].pulse
                               ? fishery.harvest().mid_year_vulnerable_in(population, fleet_, r)
                               : fishery.vulnerable(fleet_, r);
    const int cell = population.year * model.areas + r;
    met_biomass_[cell] = fishery.order(fleet_).open[r] > 0.0 ? biomass : kNotObserved;
    area_catch_[cell] = fishery.harvest().landings(fleet_, r);
    set_cpue(cell);
  }
}

/// With effort saturation, CPUE = q B / (1 + E / E*) and E = C / CPUE, so that
/// CPUE = q (B - C / (q E*)). A catch too large for that to be positive has no CPUE. Here q is that
/// year's, relative to the historical one.
void Observer::set_cpue(int cell) {
  const om::Model& model = world_.model;
  const int t = cell / model.areas - model.nyears;
  const double q = t < 0 ? 1.0 : world_.fleets[fleet_].catchability[t];
  const double loss = area_catch_[cell] * loss_per_catch_[cell % model.areas];
  const double biomass = met_biomass_[cell] - (loss > 0.0 ? loss / q : 0.0);
  tables_[kCpue].values[cell] =
      biomass >= 0.0 ? q * hyperstable(biomass) * tables_[kCpue].factors[cell] : kNotObserved;
}

/// If E / E* is s in the last historical year, then C / (q E*) is B s / (1 + s) in that year.
void Observer::saturate_history() {
  const om::Model& model = world_.model;
  const int cells = model.nyears * model.areas;
  for (int r = 0; r < model.areas; ++r) {
    const double s = world_.draws.fleet(fleet_, om::Key::saturation, r);
    const int last = cells - model.areas + r;
    if (s == 0.0) continue;
    if (!(area_catch_[last] > 0.0)) {
      throw InputError(model.fleets[fleet_].parameters[om::Key::saturation].place,
                       "is set by the last historical year's catch, but area " +
                           std::to_string(r + 1) + " has none");
    }
    loss_per_catch_[r] = met_biomass_[last] * s / (1.0 + s) / area_catch_[last];
  }
  for (int cell = 0; cell < cells; ++cell) set_cpue(cell);
}

void Observer::record_samples(int year, const om::Harvest& harvest, Streams streams) {
  const auto keep = [&](Stream stream, std::span<const double> row) {
    std::copy(row.begin(), row.end(), &tables_[stream].values[year * row.size()]);
  };
  const auto summarise = [&](Stream stream, double (Sampler::*summary)() const) {
    Table& table = tables_[stream];
    if (streams[stream]) table.values[year] = (*sampler_.*summary)() * table.factors[year];
  };
  if (streams[kCatchAtAge]) keep(kCatchAtAge, sampler_->sample_ages(harvest, year));
  if ((streams & kFromLengths).none()) return;
  const auto counts = sampler_->sample_lengths(harvest, year, streams[kMeanWeight]);
  if (streams[kCatchAtLength]) keep(kCatchAtLength, counts);
  summarise(kMeanLength, &Sampler::mean_length);
  summarise(kModalLength, &Sampler::modal_length);
  summarise(kMeanLengthAboveMode, &Sampler::mean_length_above_mode);
  summarise(kMeanWeight, &Sampler::mean_weight);
}

void Observer::close_history() {
  if (!met_biomass_.empty()) saturate_history();
  for (const Stream stream : {kIndex, kSpawningIndex, kVulnerableIndex, kCpue}) {
    Table& table = tables_[stream];
    const std::size_t width = table.columns;
    for (std::size_t column = 0; column < width && !table.values.empty(); ++column) {
      double sum = 0.0;
      double years = 0.0;
      for (std::size_t cell = column; cell < width * world_.model.nyears; cell += width) {
        if (std::isnan(table.values[cell])) continue;
        sum += table.values[cell];
        years += 1.0;
      }
      const double scale = sum > 0.0 ? years / sum : 1.0;  // An area may first open later.
      for (std::size_t cell = column; cell < table.values.size(); cell += width) {
        table.values[cell] *= scale;
        table.factors[cell] *= scale;
      }
      if (stream == kIndex) index_scale_ = scale;
    }
  }
}

std::vector<double> Observer::history_without_error(Stream stream, int column) const {
  const Table& table = tables_[stream];
  std::vector<double> truth(world_.model.nyears);
  for (std::size_t year = 0; year < truth.size(); ++year) {
    const std::size_t cell = year * table.columns + column;
    truth[year] = table.values[cell] / table.factors[cell];
  }
  return truth;
}

void Observer::continue_from(Stream stream, int column, std::span<const double> history,
                             double scale, std::span<const double> errors) {
  Table& table = tables_[stream];
  for (std::size_t year = 0; year < errors.size(); ++year) {
    const std::size_t cell = year * table.columns + column;
    table.factors[cell] = scale * errors[year];
    if (year < history.size()) table.values[cell] = history[year];
  }
  if (stream == kIndex) index_scale_ = scale;
}

}  // namespace seamark::obs
