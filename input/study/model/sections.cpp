// The sections `stock`, `fleet`, `fleets`, `obs` and `imp`, as written.
#include <fmt/format.h>

#include "input/study/keys/alternatives.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

using om::Key;

om::Parameter read_any_form(const Node& node, const om::Declaration& key, const Node& root,
                            Files& files, const om::Model& model, Findings& findings) {
  if (key.kind == om::Kind::table) {
    const Node* unit = root.find("weight_unit");
    return read_catch_history(node, files, model, unit != nullptr ? unit->text : "", findings);
  }
  if (key.key == Key::CAL_bins) return read_bin_edges(node, findings);
  if (is_shares_of_areas(key.key)) return read_area_shares(node, key.key, model, findings);
  if (is_by_group(node)) return read_by_group(node, key.key, model, findings);
  return read_parameter(node, key.kind, bounds_in(model, key.key), findings);
}

void read_key(const Node& root, const om::Declaration& key, Files& files, om::Model& model,
              Findings& findings) {
  const std::string_view name = om::section_name(key.section);
  const Node* section = root.find(name);
  om::Parameter& parameter = entry(model, key.key);
  if (section == nullptr || !(section->is_map() || section->is_empty())) {
    parameter.place = root.place_of(fmt::format("{}.{}", name, key.name));
    parameter.stated = key.required;  // The section's own error covers its missing keys.
  } else if (const Node* node = section->find(key.name);
             node != nullptr && key.kind != om::Kind::bias) {
    parameter = read_any_form(*node, key, root, files, model, findings);
  } else {
    parameter.place = section->place_of(key.name);
  }
}

void set_dimensions(om::Model& model) {
  const auto whole = [&](Key key, int otherwise) {
    return entry(model, key).is_set() ? entry(model, key).whole() : otherwise;
  };
  const auto or_default = [&](Key key) {
    return whole(key, static_cast<int>(om::declaration(key).fallback.value_or(0)));
  };
  model.ages = whole(Key::maxage, -1) + 1;
  model.nyears = whole(Key::nyears, 0);
  model.current_year = whole(Key::CurrentYr, 0);
  model.sexes = or_default(Key::sexes);
  model.areas = or_default(Key::areas);
}

bool is_fleet_name(const std::string& name) {
  const auto allowed = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
  };
  return !name.empty() && std::all_of(name.begin(), name.end(), allowed);
}

/// A fleet's own keys laid over the common ones. The model still holds only the common fleet.
om::Fleet read_named_fleet(const Node& own, const Node& root, Files& files, const om::Model& model,
                           Findings& findings) {
  om::Fleet fleet = model.fleets.front();
  fleet.name = own.name;
  if (!is_fleet_name(own.name)) {
    findings.error(own.place, "a fleet's name takes only letters, digits and _");
  }
  if (expect_map(own, findings)) reject_stray_keys(own, "fleet", findings);
  om::Parameters written;
  for (const om::Declaration& key : om::declarations()) {
    const Node* node = own.find(key.name);
    if (key.section != om::Section::fleet || node == nullptr) continue;
    if (is_common_to_fleets(key.key)) {
      findings.error(node->place, "is the same for all fleets; it belongs under fleet");
    } else {
      written[key.key] = read_any_form(*node, key, root, files, model, findings);
      written[key.key].own_to_fleet = true;
    }
  }
  for (const om::Declaration& key : om::declarations()) {
    if (key.section != om::Section::fleet || is_common_to_fleets(key.key)) continue;
    om::Parameter& parameter = fleet.parameters[key.key];
    if (written[key.key].stated) {
      parameter = written[key.key];
    } else if (!parameter.stated || has_stated_rival(written, key.key)) {
      parameter = {.place = own.place_of(key.name)};
    }
  }
  if (const Node* closures = own.find("closures")) {
    fleet.closures.clear();
    read_closures(*closures, model, fleet, findings);
  }
  return fleet;
}

/// Warns of the keys in the common section that reach no fleet.
void note_unused_common_keys(const Node& common, const Node& named, const om::Model& model,
                             Findings& findings) {
  constexpr const char* kUnused = "is not used, because every fleet has its own or an alternative";
  for (const om::Declaration& key : om::declarations()) {
    const Node* node = common.find(key.name);
    if (key.section != om::Section::fleet || node == nullptr) continue;
    const auto inherits = [&](const om::Fleet& fleet) {
      return fleet.parameters[key.key].stated && !fleet.parameters[key.key].own_to_fleet;
    };
    if (std::none_of(model.fleets.begin(), model.fleets.end(), inherits)) {
      findings.warn(node->place, kUnused);
    }
  }
  const auto has_closures = [](const Node& own) { return own.find("closures") != nullptr; };
  const Node* closures = common.find("closures");
  if (closures != nullptr &&
      std::all_of(named.children.begin(), named.children.end(), has_closures)) {
    findings.warn(closures->place, kUnused);
  }
}

void read_named_fleets(const Node& root, const Node& named, Files& files, om::Model& model,
                       Findings& findings) {
  if (!named.is_map() || named.children.empty()) {
    findings.error(named.place,
                   "expected each fleet's name with its keys, as in {traps: {L5: 60}, "
                   "divers: {L5: 70}}, but found " +
                       (named.is_map() ? "none" : named.describe()));
    return;
  }
  std::vector<om::Fleet> fleets;
  for (const Node& own : named.children) {
    fleets.push_back(read_named_fleet(own, root, files, model, findings));
  }
  model.fleets = std::move(fleets);
  if (const Node* common = root.find("fleet")) {
    note_unused_common_keys(*common, named, model, findings);
  }
}

}  // namespace

void read_model_sections(const Node& root, Files& files, om::Model& model, Findings& findings) {
  model.fleets.resize(1);
  for (const char* name : {"stock", "fleet", "obs", "imp"}) {
    const Node* section = root.find(name);
    if (section != nullptr && expect_map(*section, findings)) {
      reject_stray_keys(*section, name, findings);
    }
  }
  // Whole numbers come first, because the bounds and lengths of other keys depend on them.
  for (const bool whole : {true, false}) {
    for (const om::Declaration& key : om::declarations()) {
      if ((key.kind == om::Kind::integer) == whole) read_key(root, key, files, model, findings);
    }
    if (whole) set_dimensions(model);
  }
  if (const Node* node = root.find("max_harvest")) {
    model.max_harvest =
        read_number(*node, study_key("max_harvest").bounds, findings).value_or(model.max_harvest);
  }
  const Node* stock = root.find("stock");
  if (const Node* regimes = stock != nullptr ? stock->find("regimes") : nullptr) {
    read_regimes(*regimes, model, findings);
  }
  const Node* common = root.find("fleet");
  if (const Node* closures = common != nullptr ? common->find("closures") : nullptr) {
    read_closures(*closures, model, model.fleets.front(), findings);
  }
  if (const Node* named = root.find("fleets")) {
    read_named_fleets(root, *named, files, model, findings);
  }
  for (om::Fleet& fleet : model.fleets) {
    const om::Parameter& pulse = fleet.parameters[Key::pulse];
    fleet.pulse = pulse.is_set() && pulse.whole() == 1;
  }
}

}  // namespace seamark::input
