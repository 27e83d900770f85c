#include "input/study/changes.hpp"

#include "formats/yaml/yaml.hpp"

namespace seamark::input {
namespace {

Node without_plugin_paths(const std::string& resolved_text) {
  Findings findings;
  Node root = parse_yaml(resolved_text, {"the stored study"}, findings);
  root.erase("plugins");
  if (Node* procedures = root.find("procedures")) {
    for (Node& entry : procedures->children) entry.erase("library");
  }
  return root;
}

/// The first part of either that the other lacks or has otherwise, or null.
const Node* first_unlike(const Node& before, const Node& after) {
  if (before.shared || after.shared) return first_unlike(before.whole(), after.whole());
  if (before.type != after.type || before.text != after.text) return &after;
  for (std::size_t i = 0; i < std::max(before.children.size(), after.children.size()); ++i) {
    if (i == before.children.size()) return &after.children[i];
    const Node& earlier = before.children[i];
    if (i == after.children.size()) return &earlier;
    if (earlier.name != after.children[i].name) {
      return after.find(earlier.name) == nullptr ? &earlier : &after.children[i];
    }
    if (const Node* unlike = first_unlike(earlier, after.children[i])) return unlike;
  }
  return nullptr;
}

}  // namespace

std::optional<std::string> first_changed_key(const std::string& before, const std::string& after) {
  if (before == after) return std::nullopt;
  const Node earlier = without_plugin_paths(before);
  const Node later = without_plugin_paths(after);
  const Node* unlike = first_unlike(earlier, later);
  if (unlike == nullptr) return std::nullopt;
  return unlike->place.key;
}

}  // namespace seamark::input
