#include "input/study/sets/bases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "formats/yaml/yaml.hpp"
#include "input/study/keys/spelling.hpp"
#include "input/study/keys/written_forms.hpp"
#include "input/study/model/age_arrays.hpp"
#include "input/study/sets/merge.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kLongestChain = 32;

/// Rewrites the paths that a base file holds, so that they start from the study's folder.
class PathMover {
 public:
  PathMover(const Files& files, std::string writer) : files_(files), writer_(std::move(writer)) {}

  void move_study(Node& root) const {
    move_model(root);
    move(root.find("plugins"));
    for (Node& entry : entries(root.find("procedures"))) move(entry.find("library"));
    for (Node& entry : entries(root.find("models"))) move_model(entry);
    for (Node& factor : entries(root.find("grid"))) {
      if (factor.name.ends_with(".catch") || factor.name.ends_with(".catch.file")) move(&factor);
      for (Node& level : factor.children) {
        if (names_an_array(factor.name) && level.is_scalar() && !level.shared) move(&level);
        move_model(level);
      }
    }
  }

 private:
  static std::span<Node> entries(Node* node) {
    return node != nullptr ? std::span(node->children) : std::span<Node>();
  }

  static bool names_an_array(const std::string& path) {
    return std::ranges::any_of(om::kAgeArrays, [&](const om::ArrayDeclaration& array) {
      return path.starts_with("cpars." + std::string(array.name));
    });
  }

  void move_model(Node& model) const {
    move(model.find("base"));
    for (Node* name : array_file_names(model)) move(name);
    if (Node* fleet = model.find("fleet")) move(fleet->find("catch"));
    for (Node& fleet : entries(model.find("fleets"))) move(fleet.find("catch"));
  }

  /// A path, a list of paths, or a map that holds one.
  void move(Node* node) const {
    if (node == nullptr) return;
    if (node->is_map()) {
      move(node->find("file"));
    } else if (node->is_list()) {
      for (Node& each : node->children) move(&each);
    } else if (!node->text.empty()) {
      node->text = files_.beside(writer_, node->text);
    }
  }

  const Files& files_;
  std::string writer_;
};

class BaseReader {
 public:
  BaseReader(const std::string& study, Files& files, Findings& findings, ParsedBases& parsed)
      : files_(files), findings_(findings), parsed_(parsed), chain_{study} {}

  void add_bases_of(const Node& owner) {
    const Node* base = owner.find("base");
    if (base == nullptr || base->omitted) return;
    for (const Node& path : base->one_or_many()) {
      if (!path.is_scalar() || path.text.empty()) {
        throw InputError(path.place, "expected the path of a file, but found " + path.describe());
      }
      add_file(path);
    }
  }

  Layers take() { return std::move(layers_); }

 private:
  void add_file(const Node& path) {
    const std::filesystem::path identity = files_.identity(path.text);
    const bool cycle = std::any_of(chain_.begin(), chain_.end(), [&](const std::string& name) {
      return files_.identity(name) == identity;
    });
    if (!cycle && !seen_.insert(identity).second) return;
    chain_.push_back(path.text);
    if (cycle || chain_.size() > kLongestChain + 1) {
      const std::string fault =
          cycle ? "form a cycle" : fmt::format("are more than {} deep", kLongestChain);
      throw InputError(path.place,
                       fmt::format("the base files {}: {}", fault, fmt::join(chain_, " -> ")));
    }
    Node root = parse_once(path);
    PathMover(files_, path.text).move_study(root);
    add_bases_of(root);
    root.erase("base");
    layers_.push_back(std::move(root));
    chain_.pop_back();
  }

  Node parse_once(const Node& path) {
    if (!parsed_.contains(path.text)) {
      Findings found;
      Node root = parse(path, found);
      parsed_.emplace(path.text, std::pair(std::move(root), std::move(found)));
    }
    const auto& [root, found] = parsed_.at(path.text);
    findings_.add_distinct(found);
    return root;
  }

  Node parse(const Node& path, Findings& findings) {
    try {
      static_cast<void>(files_.bytes(path.text));
    } catch (const InputError& fault) {
      throw InputError(path.place, fault.what());
    }
    Node root = parse_yaml(files_.text(path.text, findings.warnings), {files_.label(path.text), 1},
                           findings);
    if (!root.is_map()) {
      throw InputError(root.place, "expected the keys of a study, but found " + root.describe());
    }
    mend_key_spellings(root, findings);
    regularise_study(root);
    return root;
  }

  Files& files_;
  Findings& findings_;
  ParsedBases& parsed_;
  std::vector<std::string> chain_;
  std::set<std::filesystem::path> seen_;
  Layers layers_;
};

}  // namespace

Layers read_bases(const Node& owner, const std::string& study, Files& files, Findings& findings,
                  ParsedBases* parsed) {
  ParsedBases own;
  BaseReader reader(study, files, findings, parsed != nullptr ? *parsed : own);
  reader.add_bases_of(owner);
  return reader.take();
}

Node flatten(const Layers& layers, Findings& findings) {
  Node root = layers.front();
  for (const Node& layer : std::span(layers).subspan(1)) lay_over(root, layer, findings);
  root.place = layers.back().place;
  return root;
}

}  // namespace seamark::input
