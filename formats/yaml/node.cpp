#include "formats/yaml/node.hpp"

#include <utility>

namespace seamark {

const Node* Node::find(std::string_view key) const {
  if (!is_map()) return nullptr;
  for (const Node& child : children) {
    if (child.name == key) return &child;
  }
  return nullptr;
}

Node* Node::find(std::string_view key) { return const_cast<Node*>(std::as_const(*this).find(key)); }

void Node::erase(std::string_view key) {
  std::erase_if(children, [&](const Node& child) { return child.name == key; });
}

std::size_t Node::count() const {
  std::size_t nodes = 1;
  for (const Node& child : children) nodes += child.count();
  return nodes;
}

void Node::share(const std::string& key) {
  Node list{.type = type, .children = std::exchange(children, {}), .place = place};
  list.assign_keys(key);
  shared = std::make_shared<const Node>(std::move(list));
}

void Node::unshare() {
  if (shared) children = std::exchange(shared, nullptr)->children;
}

void Node::append(const Node& other) {
  children.insert(children.end(), other.children.begin(), other.children.end());
}

Place Node::place_of(std::string_view key) const {
  return {place.file, place.line, (place.key.empty() ? "" : place.key + ".") + std::string(key)};
}

void Node::assign_keys(const std::string& key) {
  place.key = key;
  std::size_t position = 0;
  for (Node& child : children) {
    child.assign_keys(place_of(is_map() ? child.name : std::to_string(++position)).key);
  }
}

std::string Node::describe() const {
  if (is_empty()) return not_available ? "NA" : "nothing";
  if (is_map()) return "a map";
  if (is_list()) return "a list of " + std::to_string(whole().children.size());
  constexpr std::size_t kLongestShown = 80;
  const bool brief = text.size() <= kLongestShown && text.find('\n') == std::string::npos;
  return brief ? "'" + text + "'" : "a long text";
}

}  // namespace seamark
