#include "input/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/names.hpp"
#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"

namespace seamark::input {
namespace {

constexpr int kLongestPath = 16;

/// The name that a list's entry goes by, or "".
std::string entry_label(const Node& entry) {
  for (const char* key : {"name", "use", "metric"}) {
    if (const Node* label = entry.find(key)) return label->text;
  }
  const bool numeric = entry.text.find_first_not_of("0123456789.+-eE") == std::string::npos;
  return numeric ? "" : entry.text;
}

/// The child that the start of a path picks, which may be one past the last.
struct PathStep {
  std::size_t child = 0;
  std::size_t letters = 0;  ///< How much of the path picked it.
};

PathStep step_into_map(const Node& map, std::string_view path) {
  std::string_view key = path.substr(0, path.find('.'));
  for (const Node& child : map.children) {  // The keys of a grid may hold dots.
    const bool fits = path == child.name || path.starts_with(child.name + ".");
    if (fits && child.name.size() > key.size()) key = child.name;
  }
  const Node* entry = map.find(key);
  return {entry != nullptr ? static_cast<std::size_t>(entry - map.children.data())
                           : map.children.size(),
          key.size()};
}

PathStep step_into_list(const Node& list, std::string_view path, const Place& place) {
  // A name may hold dots, so the longest that fits wins.
  PathStep best;
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < list.children.size(); ++i) {
    const std::string label = entry_label(list.children[i]);
    if (label.size() > best.letters && (path == label || path.starts_with(label + "."))) {
      best = {i, label.size()};
    }
    if (!label.empty()) labels.push_back(label);
  }
  if (best.letters > 0) return best;
  const std::string_view word = path.substr(0, path.find('.'));
  for (std::size_t i = 0; i <= list.children.size(); ++i) {
    if (word == std::to_string(i + 1)) return {i, word.size()};
  }
  throw InputError(place,
                   fmt::format("'{}' is neither a name nor a position in {}, which is {}{}", word,
                               list.place.key, list.describe(), did_you_mean(word, labels)));
}

/// Changes `node` only once the rest of the path is known to be good.
void set_below(Node& node, std::string_view path, Node value) {
  const Place place = value.place;
  node.unshare();
  if (node.is_scalar() || node.is_empty()) {
    Node map{.type = Node::Type::map, .name = node.name, .place = node.place};
    if (node.is_scalar()) {  // A bare name in a list, or a key's bare value.
      map.children.push_back(node);
      map.children.back().name = node.name.empty() ? "name" : "value";
    }
    set_below(map, path, std::move(value));
    node = std::move(map);
    return;
  }
  const PathStep step =
      node.is_map() ? step_into_map(node, path) : step_into_list(node, path, place);
  const bool exists = step.child < node.children.size();
  Node fresh{.name = node.is_map() ? std::string(path.substr(0, step.letters)) : "",
             .place = place};
  Node& target = exists ? node.children[step.child] : fresh;
  if (step.letters < path.size()) {
    set_below(target, path.substr(step.letters + 1), std::move(value));
  } else if (!value.is_empty()) {
    value.name = target.name;
    target = std::move(value);
  } else if (exists) {
    node.children.erase(node.children.begin() + static_cast<std::ptrdiff_t>(step.child));
  } else {
    throw InputError(place, "cannot be removed, because the study does not set it");
  }
  if (!exists) node.children.push_back(std::move(fresh));
}

}  // namespace

void apply_override(Node& root, const std::string& assignment, Findings& findings) {
  try {
    const std::string text = decode_text(assignment, std::string(kOverrideFlag));
    const std::size_t equals = text.find('=');
    const std::string path = text.substr(0, equals);
    const Place place{std::string(kOverrideFlag), 0, path};
    if (equals == std::string::npos || ("." + path + ".").find("..") != std::string::npos ||
        std::count(path.begin(), path.end(), '.') > kLongestPath) {
      throw InputError(place, "expected path.to.key=value, such as stock.M=0.2");
    }
    const std::string written = text.substr(equals + 1);
    Node value = parse_yaml(written, place, findings);
    if (value.is_empty() && written != "null") {
      throw InputError(place, "has no value after '='; write null to remove a key");
    }
    set_below(root, path, std::move(value));
    root.assign_keys("");
  } catch (const InputError& fault) {
    findings.add(fault);
  }
}

bool sets_key(std::string_view assignment, std::string_view key) {
  return assignment.substr(0, assignment.find_first_of(".=")) == key;
}

}  // namespace seamark::input
