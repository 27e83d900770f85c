#include "mse/stated_errors.hpp"

#include <cmath>

#include "mse/host/survey_choice.hpp"

namespace seamark::mse {

StatedErrors::StatedErrors(const Simulation& simulation, const Procedure& procedure) {
  if ((procedure.declared->flags & SEAMARK_PROCEDURE_KNOWS_ERRORS) == 0 || simulation.study.past)
    return;
  const om::World& world = *simulation.world;
  for (const seamark_item item :
       {SEAMARK_CATCH, SEAMARK_INDEX, SEAMARK_SPAWNING_INDEX, SEAMARK_VULNERABLE_INDEX}) {
    if ((procedure.items() & SEAMARK_BIT(item)) == 0) continue;
    double cv = world.draws(item == SEAMARK_CATCH ? om::Key::Cobs : om::Key::Iobs);
    for (const om::Survey& survey : world.model.surveys) {
      if (survey.name != procedure.survey || index_item(*procedure.declared) != item) continue;
      const double sd = obs::draw_survey_key(world.draws, survey, "sd");
      cv = std::isnan(sd) ? 0.0 : std::sqrt(std::expm1(sd * sd));
    }
    cvs_.emplace_back(item, std::vector<double>(world.model.years(), cv));
  }
}

}  // namespace seamark::mse
