#include "jobs/describe/published.hpp"

#include "core/errors.hpp"
#include "jobs/assess/yield_quantities.hpp"
#include "report/model/words.hpp"

namespace seamark::jobs {

report::describe::PublishedComparison compare_published(const mse::Study& study) {
  report::describe::PublishedComparison comparison;
  const std::string unit =
      ", in " + report::describe::unit_in({study.model, study.nsim, study.weight_unit}, "weight");
  for (std::size_t position = 0; position < study.model_count(); ++position) {
    const om::Model& model = study.model_at(position);
    if (model.published.values.empty()) continue;
    const std::string of = study.set.empty() ? "" : ", " + study.set[position].record.name;
    try {
      for (const YieldQuantity& each :
           yield_quantities(study, position, default_yield_year(model))) {
        if (!each.published) continue;
        comparison.quantities.push_back({each.name + of,
                                         each.meaning + (each.is_weight ? unit : ""),
                                         *each.published, each.value});
      }
    } catch (const InputError& fault) {
      for (const Problem& problem : fault.problems())
        comparison.faults.push_back(to_string({{.key = problem.place.key}, problem.cause}));
    }
  }
  return comparison;
}

}  // namespace seamark::jobs
