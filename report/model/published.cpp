#include "report/model/published.hpp"

#include <fmt/format.h>

namespace seamark::report::describe {

Html published_values(const PublishedComparison& comparison) {
  Html faults;
  for (const std::string& fault : comparison.faults) {
    faults += call_out(Tone::warning, "Published values could not be checked", paragraph(fault));
  }
  std::vector<std::vector<Html>> rows;
  for (const auto& [name, meaning, published, computed] : comparison.quantities) {
    rows.push_back({name, fmt::format("{}", published.value),
                    fmt::format("{:.{}f}", computed, computed < 10.0 ? 3 : 1),
                    published.fitted ? tag("mark", "fitted") : Html("not fitted"),
                    meaning + ". " + published.why});
  }
  if (rows.empty()) return faults;
  return faults +
         paragraph(
             "Computed values have every parameter at its median, and no yearly variation. A "
             "fitted value was made to agree, so it is no test of the model.") +
         table({"Quantity", "Published", "Computed", "Fitted", "Meaning"}, rows,
               {{"class", "published"}});
}

}  // namespace seamark::report::describe
