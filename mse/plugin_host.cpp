#include "mse/plugin_host.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "mse/grid.hpp"
#include "mse/items.hpp"
#include "mse/plugin_arguments.hpp"

namespace seamark::mse {
namespace {

/// Whether a sample size can be above 0 in any simulation.
bool takes_samples(const om::Parameter& size) {
  if (!size.given.empty()) return *std::max_element(size.given.begin(), size.given.end()) > 0.0;
  return std::any_of(size.by_group.begin(), size.by_group.end(),
                     [](const om::Distribution& from) { return from.high > 0.0; });
}

void check_data_needs(const Procedure& procedure, const om::Model& model, Problems& errors) {
  const seamark_procedure& declared = *procedure.declared;
  const auto refuse = [&](const std::string& cause) {
    errors.push_back({procedure.place, fmt::format("'{}' {}", declared.name, cause)});
  };
  if ((declared.needs & ~kKnownItems) != 0) {
    refuse("needs data that this version of Seamark does not know");
  }
  if (const auto truth = procedure.items() & kTruthItems; truth != 0 && !procedure.is_reference()) {
    refuse(fmt::format("asks for {}, but only a reference procedure may see the truth",
                       item_names(truth)));
  }
  if (const auto lengths = declared.needs & kLengthSampleItems;
      lengths != 0 && !takes_samples(model.parameters[om::Key::CAL_nsamp])) {
    refuse(fmt::format("needs {}, but the study takes no length samples; set obs.CAL_nsamp above 0",
                       item_names(lengths)));
  }
  if ((declared.needs & SEAMARK_BIT(SEAMARK_CATCH_AT_AGE)) != 0 &&
      !takes_samples(model.parameters[om::Key::CAA_nsamp])) {
    refuse("needs catch_at_age, but the study takes no age samples; set obs.CAA_nsamp above 0");
  }
}

}  // namespace

LoadedProcedures load_procedures(const Study& study) {
  LoadedProcedures loaded;
  Place plugins_place{.key = "plugins"};
  if (!study.procedures.empty()) plugins_place.file = study.procedures.front().place.file;
  Catalogue catalogue(study.plugins, plugins_place, loaded.errors, loaded.warnings);
  std::set<std::string> labels;
  std::set<std::string> said;
  for (const ProcedureEntry& entry : study.procedures) {
    const Catalogue::Offer offer = catalogue.find(entry, loaded.errors, loaded.warnings);
    if (offer.declared == nullptr) continue;
    for (const ProcedureEntry& point : expand_grid(entry, *offer.declared, loaded.errors)) {
      Procedure procedure{.name = point.name,
                          .declared = offer.declared,
                          .library = offer.library,
                          .place = entry.place,
                          .limits = entry.limits,
                          .entry = entry.name};
      Problems errors;
      bind_arguments(point, study.model.areas, procedure, errors);
      check_data_needs(procedure, study.model, errors);
      if (!labels.insert(point.name).second) {
        errors.push_back(
            {entry.place, fmt::format("the name '{}' is repeated by a grid", point.name)});
      }
      if (errors.empty()) loaded.procedures.push_back(std::move(procedure));
      for (const Problem& error : errors) {  // The points of a grid share most of their faults.
        if (said.insert(to_string(error)).second) loaded.errors.push_back(error);
      }
    }
  }
  return loaded;
}

}  // namespace seamark::mse
