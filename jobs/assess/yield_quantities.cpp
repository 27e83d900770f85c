#include "jobs/assess/yield_quantities.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"
#include "om/reference_points/replacement_yield.hpp"

namespace seamark::jobs {

int default_yield_year(const om::Model& model) {
  return model.published.year.value_or(model.current_year + 9);
}

std::vector<YieldQuantity> yield_quantities(const mse::Study& study, std::size_t position,
                                            int year) {
  const om::Model& model = study.model_at(position);
  om::ReplacementYield found{};
  try {
    found = om::replacement_yield(model, year);
  } catch (const InputError& fault) {
    throw InputError(study.in_model(position, fault.problems()));
  }
  const int now = model.current_year;
  std::vector<YieldQuantity> all{
      {"RY", found.yield, true,
       fmt::format("Replacement yield: the constant catch that leaves SSB in {} as in {}", year,
                   now)},
      {"SSB0", found.ssb0, true, "Unfished spawning biomass (Ksp)"},
      {"depletion", found.depletion, false, fmt::format("SSB in {} over SSB0", now)},
      {"MSY", found.msy, true, "Maximum sustainable yield"},
      {"ssb_ratio", found.ssb_ratio, false,
       fmt::format("SSB in {} over SSB in {}, if the current catch goes on", year, now)},
      {"current_catch", found.current_catch, true, fmt::format("The catch of {}", now)}};
  for (YieldQuantity& quantity : all) {
    const auto published = model.published.values.find(quantity.name);
    const bool dated = quantity.name == "RY" || quantity.name == "ssb_ratio";
    if (published != model.published.values.end() && (!dated || model.published.year == year)) {
      quantity.published = published->second;
    }
  }
  return all;
}

}  // namespace seamark::jobs
