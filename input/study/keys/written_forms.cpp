#include "input/study/keys/written_forms.hpp"

#include <algorithm>
#include <utility>

namespace seamark::input {
namespace {

void put_in_list(Node& node) {
  Node list{.type = Node::Type::list, .name = std::exchange(node.name, ""), .place = node.place};
  list.children.push_back(std::move(node));
  node = std::move(list);
}

bool is_data_frame(const Node& map) {
  return map.is_map() && !map.children.empty() &&
         std::all_of(map.children.begin(), map.children.end(), [&](const Node& column) {
           return column.is_list() && !column.children.empty() &&
                  column.children.size() == map.children.front().children.size();
         });
}

Node rows_of_data_frame(const Node& frame) {
  Node rows{.type = Node::Type::list, .name = frame.name, .place = frame.place};
  for (const Node& cell : frame.children.front().children) {
    rows.children.push_back({.type = Node::Type::map, .place = cell.place});
  }
  for (const Node& column : frame.children) {
    for (std::size_t i = 0; i < column.children.size(); ++i) {
      rows.children[i].children.emplace_back(column.children[i]).name = column.name;
    }
  }
  return rows;
}

void make_map_if_empty(Node* node) {
  if (node != nullptr && node->is_list() && node->whole().children.empty()) {
    node->type = Node::Type::map;
  }
}

void regularise_section(Node* section) {
  if (section == nullptr) return;
  make_map_if_empty(section);
  for (const char* list : {"closures", "regimes"}) make_list_of_entries(section->find(list));
  if (Node* surveys = section->find("surveys")) {
    make_map_if_empty(surveys);
    for (Node& survey : surveys->children) make_map_if_empty(&survey);
  }
  for (Node& key : section->children) {
    if (Node* areas = key.find("by_area"); areas != nullptr && areas->is_scalar())
      put_in_list(*areas);
  }
}

void regularise_model(Node& model) {
  for (const char* key : {"stock", "fleet", "obs", "imp", "cpars", "published"}) {
    regularise_section(model.find(key));
  }
  Node* fleets = model.find("fleets");
  if (fleets == nullptr) return;
  if (fleets->is_scalar()) {  // A fleet with only the common keys.
    fleets->children = {
        {.type = Node::Type::map, .name = std::exchange(fleets->text, ""), .place = fleets->place}};
    fleets->type = Node::Type::map;
  }
  for (Node& fleet : fleets->children) regularise_section(&fleet);
}

void regularise_grid(Node& grid) {
  for (Node& factor : grid.children) {
    if (factor.is_scalar()) put_in_list(factor);
    if (!factor.is_map()) continue;
    for (Node& level : factor.children) {
      make_map_if_empty(&level);
      regularise_model(level);
    }
  }
}

}  // namespace

void make_list_of_entries(Node* node) {
  if (node == nullptr || node->is_list() || node->is_empty()) return;
  if (is_data_frame(*node)) {
    *node = rows_of_data_frame(*node);
  } else if (node->is_map() && node->children.empty()) {
    node->type = Node::Type::list;
  } else {
    put_in_list(*node);
  }
  node->assign_keys(node->place.key);
}

void regularise_study(Node& study) {
  regularise_model(study);
  for (const char* key : {"plugins", "procedures", "models"}) make_list_of_entries(study.find(key));
  for (Node& key : study.children) {
    if (key.name == "grid") regularise_grid(key);
    if (key.name == "metrics" || key.name == "objectives") {
      // These may also be a map of entries by name.
      const auto is_entry = [](const Node& child) { return child.is_map(); };
      if ((key.find("quantity") != nullptr || key.find("metric") != nullptr) &&
          std::none_of(key.children.begin(), key.children.end(), is_entry)) {
        make_list_of_entries(&key);
      }
    }
    for (Node& entry : key.children) {
      if (key.name == "models") regularise_model(entry);
      if (key.name == "procedures") make_map_if_empty(entry.find("limits"));
    }
  }
}

void drop_omitted_keys(Node& node, Findings& findings) {
  // A named part may have no keys of its own, and null `closures` cancel the common ones.
  if (node.is_map() && node.name != "fleets" && node.name != "sexes" && node.name != "scenarios") {
    std::erase_if(node.children, [&](const Node& key) {
      if (!key.omitted || key.name == "closures" ||
          (key.name == "fleet" && key.place.key == "fleet"))
        return false;
      if (key.not_available) findings.warn(key.place, "is NA, so it is taken as not given");
      return true;
    });
  }
  for (Node& child : node.children) drop_omitted_keys(child, findings);
}

}  // namespace seamark::input
