#include "jobs/assess/production.hpp"

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "input/tables/sheet_reader.hpp"
#include "jobs/assess/production_assessment.hpp"
#include "jobs/assess/slips.hpp"

namespace seamark::jobs {

report::Assessment assess_production(const ProductionRequest& chosen, Listener& listener) {
  const input::ProductionFile file = input::read_production_file(chosen.data, chosen.table);
  try {
    report::Assessment result = chosen.equilibrium
                                    ? equilibrium_production(file, chosen.form.shape == 0.0)
                                    : dynamic_production(file, chosen.form);
    result.title = chosen.title;
    result.warnings.insert(result.warnings.begin(), file.notices.begin(), file.notices.end());
    warn_of_two_units(file.catches, "catch", result.warnings);
    warn_of_two_units(file.index, "the index", result.warnings);
    result.inputs = {chosen.data};
    return result;
  } catch (const assess::FitFailure& failure) {
    for (const std::string& notice : file.notices) listener.warn(notice);
    throw InputError({chosen.data}, failure.what());
  }
}

}  // namespace seamark::jobs
