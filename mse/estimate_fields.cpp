#include "mse/estimate_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "results/store/estimates.hpp"

namespace seamark::mse {

std::vector<int> add_estimate_series(results::Layout& layout, const Study& study, bool projected) {
  std::vector<int> positions;
  for (const EstimateKind& kind : kEstimateKinds) {
    positions.push_back(static_cast<int>(layout.fields.size()));
    layout.fields.push_back(
        {.path = (projected ? "/projection/" : "/history/") + results::estimate_name(kind.name),
         .per_procedure = true,
         .axes = {projected ? results::Axis::projection_year : results::Axis::history_year},
         .unit = unit_of(kind.is_weight ? Measure::weight : Measure::none, study),
         .meaning = fmt::format("The procedure's estimate of {} at the start of the year{}",
                                kind.meaning, kind.is_weight ? ", on the model's scale" : ""),
         .missing = fmt::format("The procedure recorded no estimate of that year. Or: {}",
                                results::kNanIfCrashed)});
  }
  return positions;
}

bool estimates_history(const Study& study, const std::vector<Procedure>& procedures) {
  return std::ranges::any_of(procedures, [&](const Procedure& procedure) {
    return procedure.records_estimates() &&
           study.first_advice_year(procedure.limits) - procedure.limits.lag <
               study.model.calendar_year(study.model.nyears);
  });
}

void clear_estimates(const Simulation& simulation, const Fields& fields, int position,
                     results::Block& block) {
  for (const SeriesFields* period : {&fields.history, &fields.projection}) {
    for (const int field : period->estimates) {
      std::ranges::fill(block.row(field, position, simulation.index),
                        std::numeric_limits<double>::quiet_NaN());
    }
  }
}

void store_estimates(const RecordedEstimates& estimates, int year, const Simulation& simulation,
                     const Fields& fields, int position, results::Block& block) {
  const int t = year - simulation.world->model.nyears;
  const SeriesFields& period = t < 0 ? fields.history : fields.projection;
  for (std::size_t kind = 0; kind < estimates.size(); ++kind) {
    const std::optional<double>& value = estimates[kind];
    if (!value) continue;
    block.row(period.estimates.at(kind), position, simulation.index)[t < 0 ? year : t] =
        kEstimateKinds[kind].is_weight ? *value / simulation.catch_scale : *value;
  }
}

}  // namespace seamark::mse
