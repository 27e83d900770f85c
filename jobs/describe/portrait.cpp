#include "jobs/describe/portrait.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "mse/past/real_past.hpp"
#include "mse/runner.hpp"
#include "mse/simulation.hpp"
#include "om/conditioning/conditioning.hpp"

namespace seamark::jobs {
namespace {

using report::describe::Histories;
using report::describe::Portrait;

constexpr std::int64_t kMostPortrayed = 10'000;
constexpr std::int64_t kMostTraced = 1'000;
constexpr std::int64_t kMostTracedYears = 250'000;  // Over all the traced simulations.
constexpr std::int64_t kMarked = 3;

/// VB0 = R0 x the sum of unfished numbers per recruit x W dead, with fleets weighted as in
/// om::Fishery::vulnerable.
double unfished_vulnerable_biomass(const om::World& world) {
  double per_recruit = 0.0;
  for (const om::FleetWorld& fleet : world.fleets) {
    for (int g = 0; g < world.model.groups(); ++g) {
      per_recruit += fleet.mix * om::kernels().dot(world.unfished.first_year[g],
                                                   fleet.gear.at(0, g).vulnerable_weight.data(),
                                                   om::padded(world.model.ages));
    }
  }
  return world.stock_recruit.r0 * per_recruit;
}

/// `row` holds each year's parts together.
void keep_parts(std::span<const double> row, std::int64_t sim, const Portrait& kept,
                std::vector<Histories>& parts) {
  if (parts.empty()) parts.assign(row.size() / kept.study.model.nyears, Histories(kept.traced));
  for (std::size_t i = 0; i < row.size(); ++i) parts[i % parts.size()][sim].push_back(row[i]);
}

void keep_history_and_values(const results::Block& block, const mse::Fields& fields,
                             Portrait& kept) {
  const std::int64_t end = block.end();
  for (int f = 0; f < static_cast<int>(fields.layout.fields.size()); ++f) {
    const results::Field& field = fields.layout.fields[f];
    if (field.per_procedure || field.path.starts_with("/draws/")) continue;
    if (field.axes.empty()) {
      std::vector<double>& values = kept.values[field.path];
      values.resize(kept.count);
      std::copy_n(block.values(f).begin(), block.count(), values.begin() + block.first());
    } else if (field.axes == std::vector{results::Axis::history_year}) {
      Histories& rows = kept.histories[field.path];
      rows.resize(kept.traced);
      for (std::int64_t sim = block.first(); sim < std::min(end, kept.traced); ++sim) {
        const std::span<const double> row = block.row(f, 0, sim);
        rows[sim].assign(row.begin(), row.end());
      }
    } else if (field.axes.size() == 2 && field.axes[0] == results::Axis::history_year) {
      for (std::int64_t sim = block.first(); sim < std::min(end, kept.traced); ++sim) {
        keep_parts(block.row(f, 0, sim), sim, kept, kept.parts[field.path]);
      }
    }
  }
  for (std::int64_t sim = block.first(); sim < end; ++sim) {
    const std::span<const double> events = block.row(fields.history.events, 0, sim);
    for (std::size_t year = 0; year < events.size(); ++year) {
      if ((static_cast<unsigned>(events[year]) & results::kFCap) != 0) ++kept.capped_by_year[year];
    }
  }
}

void keep_draws(const results::Block& block, const mse::Fields& fields, std::uint64_t seed,
                Portrait& kept) {
  for (std::int64_t sim = block.first(); sim < block.end(); ++sim) {
    const om::Draws first(kept.study.model, seed, sim, 0);
    auto drawn = kept.draws.begin();
    for (const mse::DrawField& draw : fields.draws) {
      for (int g = 0; g < draw.groups; ++g, ++drawn) {
        drawn->used[sim] = block.row(draw.field, 0, sim)[g];
        drawn->first[sim] =
            draw.fleet < 0 ? first(draw.key, g) : first.fleet(draw.fleet, draw.key, g);
      }
    }
  }
}

/// The historical index of total biomass. A real one is put on the scale of a simulated one.
std::vector<double> relative_index(const mse::Simulation& simulation) {
  const double* values = simulation.observer.values(obs::kIndex);
  std::vector<double> index(values, values + simulation.study.model.nyears);
  for (std::size_t s = 0; s < simulation.fits.size(); ++s) {
    const mse::RealSeries& series = simulation.study.past->series[s];
    if (series.survey >= 0 || series.stream != obs::kIndex) continue;
    const std::vector<double>& expected = simulation.fits[s].expected;
    const double sum = std::accumulate(expected.begin(), expected.end(), 0.0);
    for (double& value : index) value *= static_cast<double>(index.size()) / sum;
  }
  return index;
}

}  // namespace

Portrait portray(const mse::Study& study, int threads) {
  const std::int64_t count = std::min(study.nsim, kMostPortrayed);
  const std::int64_t traced = std::min({count, kMostTraced, kMostTracedYears / study.model.nyears});
  const mse::Fields fields(study, {});
  Portrait portrait{{study.model, study.nsim, study.weight_unit, study.length_unit},
                    fields.layout,
                    count,
                    traced};
  portrait.capped_by_year.resize(study.model.nyears);
  const std::vector<double> unfilled(count);
  for (const mse::DrawField& draw : fields.draws) {
    for (int g = 0; g < draw.groups; ++g) {
      portrait.draws.push_back(
          {draw.key, draw.fleet, draw.groups > 1 ? g : -1, unfilled, unfilled});
    }
  }
  mse::run(study, {}, {.threads = threads, .end = count},
           [&](const results::Block& block, const mse::Complaints& /*heard*/) {
             keep_history_and_values(block, fields, portrait);
             keep_draws(block, fields, study.seed, portrait);
           });

  for (std::int64_t sim = 0; sim < traced; ++sim) {
    portrait.unfished_vulnerable.push_back(
        unfished_vulnerable_biomass(*om::condition(study.model, study.seed, sim)));
  }
  results::Block unused(fields.layout, 1);
  for (std::int64_t sim = 0; sim < std::min(count, kMarked); ++sim) {
    unused.cover(sim, 1);
    mse::Simulation simulation(study, sim, obs::Streams().set(obs::kIndex), fields, unused);
    std::vector<double> index = relative_index(simulation);
    portrait.marked.push_back({sim, std::move(simulation.world), std::move(index)});
    for (const obs::Survey& survey : simulation.surveys)
      portrait.marked.back().survey_selectivity.push_back(survey.last_selectivity());
  }
  return portrait;
}

}  // namespace seamark::jobs
