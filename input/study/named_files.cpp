#include "input/study/named_files.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "input/study/model/given_source.hpp"
#include "mse/host/scripts/script.hpp"
#include "om/model/given_arrays.hpp"

namespace seamark::input {
namespace {

class FileFinder {
 public:
  std::vector<NamedFile> in_study(Node& root) {
    in_model(root);
    add_paths(root.find("data"), Kind::table);
    add_paths(root.find("plugins"), Kind::library);
    for (Node& entry : entries(root.find("procedures"))) {
      add_paths(entry.find("library"), Kind::library);
      if (Node* script = entry.find("script"); script != nullptr && mse::is_script(script->text))
        add_paths(script, Kind::library);
    }
    for (Node& entry : entries(root.find("models"))) in_model(entry);
    for (Node& factor : entries(root.find("grid"))) in_factor(factor);
    return std::move(found_);
  }

 private:
  using Kind = NamedFile::Kind;

  static std::span<Node> entries(Node* node) {
    return node != nullptr ? std::span(node->children) : std::span<Node>();
  }

  void in_model(Node& model) {
    add_paths(model.find("base"), Kind::base);
    if (Node* cpars = model.find("cpars")) {
      for (Node& given : cpars->children) add_given(given, is_array(given.name));
    }
    if (Node* fleet = model.find("fleet")) in_fleet(*fleet);
    for (Node& fleet : entries(model.find("fleets"))) in_fleet(fleet);
  }

  void in_fleet(Node& fleet) { add_paths(fleet.find("catch"), Kind::table); }

  /// A factor is named for a key and lists its values, or its levels each hold a model's keys.
  void in_factor(Node& factor) {
    const std::string& key = factor.name;
    if (key.ends_with(".catch") || key.ends_with(".catch.file")) add_paths(&factor, Kind::table);
    const bool is_given = key.starts_with("cpars.");
    for (Node& level : factor.children) {
      if (is_given) add_given(level, is_array(key.substr(6, key.find('.', 6) - 6)));
      in_model(level);
    }
  }

  static bool is_array(const std::string& key) {
    return std::ranges::find(om::kAgeArrays, key, &om::ArrayDeclaration::name) !=
           om::kAgeArrays.end();
  }

  /// A value in `cpars` is a path, or its numbers, or one of those for each fleet, sex or area.
  void add_given(Node& node, bool of_array) {
    if (node.shared) return;
    if (of_array ? node.is_scalar() : names_a_file(node)) add_paths(&node, Kind::table);
    for (Node& division : entries(node.is_map() ? &node : nullptr)) {
      for (Node& part : division.children) add_given(part, of_array);
    }
  }

  /// A path, a list of paths, or a map that holds one.
  void add_paths(Node* node, Kind kind) {
    if (node == nullptr) return;
    if (node->is_map()) {
      add_paths(node->find("file"), kind);
    } else if (node->is_list()) {
      for (Node& each : node->children) add_paths(&each, kind);
    } else if (!node->text.empty()) {
      found_.push_back({node, kind});
    }
  }

  std::vector<NamedFile> found_;
};

}  // namespace

std::vector<NamedFile> named_files(Node& root) { return FileFinder().in_study(root); }

}  // namespace seamark::input
