#include <fmt/core.h>

#include "input/lookup.hpp"
#include "input/parameter_forms.hpp"
#include "input/sections.hpp"
#include "input/study_keys.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

void read_key(const Node& root, const om::Declaration& key, om::Model& model, Findings& findings) {
  const std::string_view name = om::section_name(key.section);
  const Node* section = root.find(name);
  om::Parameter& parameter = entry(model, key.key);
  if (section == nullptr || !(section->is_map() || section->is_empty())) {
    parameter.place = root.place_of(fmt::format("{}.{}", name, key.name));
    parameter.stated = key.required;  // The section's own error covers its missing keys.
  } else if (const Node* node = section->find(key.name);
             node != nullptr && key.kind != om::Kind::bias) {
    parameter = read_parameter(*node, key.kind, bounds_in(model, key.key), findings);
  } else {
    parameter.place = section->place_of(key.name);
  }
}

/// Whether something else in the study does a required key's job.
bool has_substitute(const om::Model& model, om::Key key) {
  using om::Key;
  if (key == Key::D) return entry(model, Key::q).stated;
  const bool effort = key == Key::EffYears || key == Key::EffLower || key == Key::EffUpper;
  return effort && !entry(model, om::Series::Find).empty();
}

}  // namespace

void read_model_sections(const Node& root, om::Model& model, Findings& findings) {
  model.fleets.resize(1);
  for (const char* name : {"stock", "fleet", "obs", "imp"}) {
    const Node* section = root.find(name);
    if (section != nullptr && expect_map(*section, findings)) {
      reject_stray_keys(*section, name, findings);
    }
  }
  // Whole numbers come first, because the bounds of other keys depend on them.
  for (const bool whole : {true, false}) {
    for (const om::Declaration& key : om::declarations()) {
      if ((key.kind == om::Kind::integer) == whole) read_key(root, key, model, findings);
    }
  }
  const auto whole = [&](om::Key key, int otherwise) {
    return entry(model, key).is_set() ? entry(model, key).whole() : otherwise;
  };
  model.ages = whole(om::Key::maxage, -1) + 1;
  model.nyears = whole(om::Key::nyears, 0);
  model.current_year = whole(om::Key::CurrentYr, 0);

  const Node* fleet = root.find("fleet");
  if (const Node* closures = fleet != nullptr ? fleet->find("closures") : nullptr) {
    read_closures(*closures, model, model.fleets.front(), findings);
  }
}

void complete_model(om::Model& model, Findings& findings) {
  for (const om::Declaration& key : om::declarations()) {
    om::Parameter& parameter = entry(model, key.key);
    if (parameter.stated) continue;
    if (key.fallback) {
      parameter.by_group = {fixed_at(*key.fallback)};
    } else if (key.required && !has_substitute(model, key.key)) {
      findings.error(parameter.place, fmt::format("is missing. {}", key.meaning));
    }
  }
}

}  // namespace seamark::input
