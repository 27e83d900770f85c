#include "report/model/published.hpp"

#include <fmt/format.h>

#include "report/model/words.hpp"
#include "jobs/assess/yield_quantities.hpp"

namespace seamark::cli::describe {

using report::Html;

Html published_values(const mse::Study& study) {
  std::vector<std::vector<Html>> rows;
  Html faults;
  for (std::size_t position = 0; position < study.model_count(); ++position) {
    const om::Model& model = study.model_at(position);
    if (model.published.values.empty()) continue;
    const std::string of = study.set.empty() ? "" : ", " + study.set[position].record.name;
    try {
      for (const YieldQuantity& each :
           yield_quantities(study, position, default_yield_year(model))) {
        if (!each.published) continue;
        const std::string unit = each.is_weight ? ", in " + unit_in(study, "weight") : "";
        rows.push_back({each.name + of, fmt::format("{}", each.published->value),
                        fmt::format("{:.{}f}", each.value, each.value < 10.0 ? 3 : 1),
                        each.published->fitted ? report::tag("mark", "fitted") : Html("not fitted"),
                        each.meaning + unit + ". " + each.published->why});
      }
    } catch (const InputError& fault) {
      faults += report::call_out(report::Tone::warning, "Published values could not be checked",
                                 report::paragraph(fault.what()));
    }
  }
  if (rows.empty()) return faults;
  return faults +
         report::paragraph(
             "Computed values have every parameter at its median, and no yearly variation. A "
             "fitted value was made to agree, so it is no test of the model.") +
         report::table({"Quantity", "Published", "Computed", "Fitted", "Meaning"}, rows,
                       {{"class", "published"}});
}

}  // namespace seamark::cli::describe
