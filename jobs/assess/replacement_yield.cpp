#include "jobs/assess/replacement_yield.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/errors.hpp"
#include "input/study/reader.hpp"
#include "jobs/assess/yield_quantities.hpp"
#include "jobs/study/model_choice.hpp"
#include "mse/past/real_past.hpp"

namespace seamark::jobs {
namespace {

/// The positions of the models to assess: the one named, or else all.
std::vector<std::size_t> models_to_assess(const mse::Study& study, const std::string& name) {
  if (!name.empty()) return {chosen_model(study, name)};
  std::vector<std::size_t> positions(study.model_count());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

int yield_year(const om::Model& model, int asked) {
  if (asked < 0) return default_yield_year(model);
  if (asked >= model.current_year + 2) return asked;
  throw InputError({"--year"}, fmt::format("must be {} or later, because the first projected catch "
                                           "changes the SSB of that year and none before",
                                           model.current_year + 2));
}

}  // namespace

ReplacementYields assess_replacement_yield(const YieldRequest& chosen, Listener& listener) {
  const input::StudyReading reading =
      input::read_study(chosen.source.path, chosen.source.overrides);
  listener.warn_of(reading.warnings);
  throw_if_any(reading.errors);
  const mse::Study& study = reading.study;
  if (study.past) {
    listener.warn_of({{{study.past->file},
                       "is not used: these yields are on the model's scale of catch, which is the "
                       "data's only if the same catches drive the model"}});
  }
  ReplacementYields found{study.weight_unit};
  const bool named = !study.set.empty() && chosen.model.empty();
  for (const std::size_t position : models_to_assess(study, chosen.model)) {
    const int year = yield_year(study.model_at(position), chosen.year);
    found.models.push_back({named ? study.set[position].record.name : "", year,
                            yield_quantities(study, position, year)});
  }
  return found;
}

}  // namespace seamark::jobs
