#include "input/study/sets/merge.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

namespace seamark::input {
namespace {

/// The key that says which form a value has, or "" for any other map.
std::string_view form_of_value(const Node& map) {
  for (const std::string_view form :
       {"value", "normal", "by_sex", "by_area", "by_fleet", "by_survey", "file"}) {
    if (const Node* entry = map.find(form); entry != nullptr && !entry->is_empty()) return form;
  }
  return {};
}

bool only_annotates(const Node& map) {
  return !map.children.empty() &&
         std::all_of(map.children.begin(), map.children.end(), [](const Node& entry) {
           return entry.name == "why" || entry.name == "stand_in" || entry.name == "fitted";
         });
}

/// Makes `under` the map into which the entries of `over` go. Notes that a base gives without a
/// value are kept for whatever value comes later.
void prepare_to_merge(Node& under, const Node& over) {
  const std::string_view form = form_of_value(over);
  if (under.is_map() && (form.empty() || form == form_of_value(under) || only_annotates(under)))
    return;
  Node map{.type = Node::Type::map, .name = over.name, .place = over.place};
  if (!under.is_empty() && only_annotates(over)) {
    under.name = over.name == "catch" ? "file" : "value";
    map.children.push_back(std::move(under));
  }
  under = std::move(map);
}

/// With `whole`, each entry replaces its namesake, so that any null inside it is kept for later.
void merge_entries(Node& under, const Node& over, bool whole, Findings& findings) {
  for (const Node& entry : over.children) {
    Node* target = under.find(entry.name);
    if (entry.is_empty()) {
      if (target == nullptr) {
        findings.warn(entry.place, "removes nothing, because no base sets it");
      } else if (entry.not_available) {
        findings.warn(entry.place, "is NA, so it removes the base's value");
      }
      under.erase(entry.name);
      continue;
    }
    if (target == nullptr) target = &under.children.emplace_back();
    if (whole || !entry.is_map()) {
      *target = entry;
    } else {
      prepare_to_merge(*target, entry);
      merge_entries(*target, entry, entry.place.key == "grid", findings);
    }
  }
}

}  // namespace

void lay_over(Node& under, const Node& over, Findings& findings) {
  merge_entries(under, over, false, findings);
  under.assign_keys("");
}

}  // namespace seamark::input
