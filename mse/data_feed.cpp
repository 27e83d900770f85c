#include "mse/data_feed.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <seamark/closures.hpp>
#include <utility>

#include "mse/host/missing_lengths.hpp"
#include "obs/estimates.hpp"

namespace seamark::mse {
namespace {

using ItemStream = std::pair<seamark_item, obs::Stream>;

constexpr auto kYearlyItems = std::to_array<ItemStream>({
    {SEAMARK_CATCH, obs::kCatch},
    {SEAMARK_EFFORT, obs::kEffort},
    {SEAMARK_INDEX, obs::kIndex},
    {SEAMARK_SPAWNING_INDEX, obs::kSpawningIndex},
    {SEAMARK_VULNERABLE_INDEX, obs::kVulnerableIndex},
    {SEAMARK_RECRUITMENT, obs::kRecruitment},
    {SEAMARK_MEAN_LENGTH, obs::kMeanLength},
    {SEAMARK_MODAL_LENGTH, obs::kModalLength},
    {SEAMARK_MEAN_LENGTH_ABOVE_MODE, obs::kMeanLengthAboveMode},
    {SEAMARK_MEAN_WEIGHT, obs::kMeanWeight},
    {SEAMARK_CPUE, obs::kCpue},
    {SEAMARK_CATCH_AT_AGE, obs::kCatchAtAge},
    {SEAMARK_CATCH_AT_LENGTH, obs::kCatchAtLength},
});

/// The items that are a stream's latest value.
constexpr auto kLatestItems = std::to_array<ItemStream>({
    {SEAMARK_DEPLETION, obs::kDepletion},
    {SEAMARK_DEPLETION_OVER_DURATION, obs::kDepletion},
    {SEAMARK_ABUNDANCE, obs::kAbundance},
});

/// The items from M to the target index, which include all of obs::Estimates.
constexpr std::uint64_t kEstimatedItems = 2 * SEAMARK_BIT(SEAMARK_IREF) - SEAMARK_BIT(SEAMARK_M);

bool holds_item(std::uint64_t items, int item) { return (items & SEAMARK_BIT(item)) != 0; }

}  // namespace

obs::Streams streams_for(std::uint64_t items) {
  obs::Streams streams;
  for (const auto& [item, stream] : kYearlyItems) streams[stream] = holds_item(items, item);
  for (const auto& [item, stream] : kLatestItems) {
    if (holds_item(items, item)) streams.set(stream);
  }
  if (holds_item(items, SEAMARK_AVERAGE_CATCH)) streams.set(obs::kCatch);
  if (holds_item(items, SEAMARK_IREF)) streams.set(obs::kIndex);  // For its scale.
  return streams;
}

obs::Stream stream_of(seamark_item item) {
  const auto yearly = std::ranges::find(kYearlyItems, item, &ItemStream::first);
  if (yearly != kYearlyItems.end()) return yearly->second;
  return std::ranges::find(kLatestItems, item, &ItemStream::first)->second;
}

DataFeed::DataFeed(Simulation& simulation, const Procedure& procedure)
    : simulation_(simulation),
      items_(procedure.items() & ~items_without_curves(simulation.world->model)),
      surveys_(simulation, procedure),
      errors_(simulation, procedure),
      data_{.size = sizeof(seamark_data),
            .first_year = simulation.world->model.calendar_year(0),
            .areas = simulation.world->model.areas,
            .item_count = SEAMARK_ITEM_COUNT,
            .items = tables_.data()} {
  if (simulation.study.past) past_.emplace(simulation, procedure);
  lay_out_values();
}

void DataFeed::lay_out_values() {
  for (int item = SEAMARK_PREVIOUS_TAC; item < SEAMARK_ITEM_COUNT; ++item) {
    if (holds_item(items_, item)) tables_[item] = {&values_[item], 1, 1, nullptr};
  }
  if (holds_item(items_, SEAMARK_LENGTH_BINS)) {
    const std::vector<double>& edges = simulation_.world->model.bin_edges;
    tables_[SEAMARK_LENGTH_BINS] = {edges.data(), 1, static_cast<int>(edges.size()), nullptr};
  }
}

const seamark_data& DataFeed::at(const Moment& moment) {
  const obs::Observer& observer = simulation_.observer;
  if (past_) lay_out_values();  // The last call put the real ones in their place.
  data_.years = moment.rows;
  data_.historical_years = std::min(moment.rows, simulation_.world->model.nyears);
  for (const auto& [item, stream] : kYearlyItems) {
    if (!holds_item(items_, item)) continue;
    tables_[item] = {observer.values(stream), moment.rows, observer.columns(stream), nullptr};
  }
  for (const auto& [item, stream] : kLatestItems) {
    if (holds_item(items_, item)) values_[item] = observer.values(stream)[moment.rows - 1];
  }
  if (holds_item(items_, SEAMARK_AVERAGE_CATCH)) {
    const double* catches = observer.values(obs::kCatch);
    values_[SEAMARK_AVERAGE_CATCH] =
        std::accumulate(catches, catches + moment.rows, 0.0) / moment.rows;
  }
  if (holds_item(items_, SEAMARK_CPUE)) mark_closures(moment.rows);
  set_values(moment);
  surveys_.show(data_, tables_);
  errors_.show(tables_);
  if (past_) past_->show(data_, tables_);
  return data_;
}

void DataFeed::mark_closures(int rows) {
  seamark_table& table = tables_[SEAMARK_CPUE];
  cpue_.assign(table.values, table.values + static_cast<std::ptrdiff_t>(rows) * table.columns);
  for (const om::FleetWorld& fleet : simulation_.world->fleets) {
    for (std::size_t cell = 0; cell < cpue_.size(); ++cell) {
      if (fleet.open[cell] == 0.0 && std::isnan(cpue_[cell])) cpue_[cell] = mp::closed_value();
    }
  }
  table.values = cpue_.data();
}

void DataFeed::set_values(const Moment& moment) {
  const om::World& world = *simulation_.world;

  const auto show = [&](seamark_item item, double value) {
    if (holds_item(items_, item)) values_[item] = value;
  };
  show(SEAMARK_PREVIOUS_TAC, moment.previous_tac);
  show(SEAMARK_PREVIOUS_EFFORT, moment.previous_effort);
  show(SEAMARK_MAX_AGE, world.model.ages - 1);
  show(SEAMARK_DURATION, moment.rows);
  show(SEAMARK_TRUE_SSB, moment.true_ssb);
  show(SEAMARK_TRUE_SSB0, world.stock_recruit.ssb0);
  show(SEAMARK_TRUE_SSBMSY, moment.true_msy.ssb);
  show(SEAMARK_TRUE_FMSY, moment.true_msy.f);
  if ((items_ & kEstimatedItems) == 0) return;
  const obs::Estimates known(world, simulation_.references, simulation_.observer, moment.rows - 1);
  show(SEAMARK_M, known.m);

  show(SEAMARK_STEEPNESS, known.steepness);
  show(SEAMARK_SIGMA_R, known.sigma_r);
  show(SEAMARK_LINF, known.linf);
  show(SEAMARK_K, known.k);
  show(SEAMARK_T0, known.t0);
  show(SEAMARK_LENGTH_CV, known.length_cv);
  show(SEAMARK_WEIGHT_A, known.weight_a);
  show(SEAMARK_WEIGHT_B, known.weight_b);
  show(SEAMARK_L50, known.l50);
  show(SEAMARK_L95, known.l95);
  show(SEAMARK_LFC, known.lfc);
  show(SEAMARK_LFS, known.lfs);
  show(SEAMARK_FMSY_M, known.fmsy_m);
  show(SEAMARK_BMSY_B0, known.bmsy_b0);
  show(SEAMARK_CREF, known.cref);
  show(SEAMARK_BREF, known.bref);
  show(SEAMARK_IREF, known.iref);
}

}  // namespace seamark::mse
