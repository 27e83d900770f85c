#include "input/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "input/yaml_text.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kDeepest = 16;
constexpr std::size_t kLongestKey = 100;
constexpr std::size_t kMostKeys = 2000;  // In one map.
constexpr std::size_t kMostNodes = 5'000'000;
constexpr std::size_t kMostCopiedNodes = 250'000;  // For anchors and aliases.

/// Builds the tree from the parser's events. yaml-cpp's own tree hides repeated keys and lets
/// aliases form cycles.
class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, Place origin, Findings& findings)
      : text_(text), origin_(std::move(origin)), findings_(findings) {
    root_.place = origin_;
  }

  Node take() { return std::move(root_); }
  [[nodiscard]] Place place_at(const YAML::Mark& mark) const {
    return {origin_.file, origin_.line > 0 ? mark.line + 1 : 0, origin_.key};
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (started_) throw InputError(place_at(mark), "only one YAML document is allowed");
    started_ = true;
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(make(Node::Type::empty, mark, ""), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = make(Node::Type::scalar, mark, tag);
    node.text = value;
    node.quoted = tag == "!";
    if (!open_.empty() && !open_.back().key && follows_digit_and_comma(mark)) {
      open_.back().glued.push_back(open_.back().node.children.size());
    }
    add(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw InputError(place_at(mark), "an alias contains itself");
    count_copy(found->second, open_.size(), place_at(mark));
    Node copy = found->second;
    copy.place = place_at(mark);
    add(std::move(copy), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Node::Type::list, mark, tag), anchor});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Node::Type::map, mark, tag), anchor});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Unfinished {
    Node node;
    YAML::anchor_t anchor;
    std::optional<Node> key;         ///< In a map, the key that awaits its value.
    std::vector<std::size_t> glued;  ///< See check_glued_numbers().
  };

  [[nodiscard]] bool follows_digit_and_comma(const YAML::Mark& mark) const {
    const auto at = static_cast<std::size_t>(mark.pos);
    return at >= 2 && at <= text_.size() && text_[at - 1] == ',' && text_[at - 2] >= '0' &&
           text_[at - 2] <= '9';
  }

  Node make(Node::Type type, const YAML::Mark& mark, const std::string& tag) {
    Node node{.type = type, .place = place_at(mark)};
    if (tag.size() > 1) throw InputError(node.place, "YAML tags are not supported: " + tag);
    if (open_.size() > kDeepest) throw InputError(node.place, "is nested too deeply");
    if (++nodes_ > kMostNodes) {
      throw InputError(node.place, fmt::format("holds more than {} values", kMostNodes));
    }
    return node;
  }

  void count_copy(const Node& node, std::size_t depth, const Place& place) {
    copied_ += 1 + node.text.size() / sizeof(Node);
    if (copied_ > kMostCopiedNodes || depth > kDeepest) {
      throw InputError(place, "aliases make the document too large or too deep");
    }
    for (const Node& child : node.children) count_copy(child, depth + 1, place);
  }

  void close() {
    Unfinished last = std::move(open_.back());
    open_.pop_back();
    check_glued_numbers(last.node, last.glued, findings_);
    merge_shared_keys(last.node);
    add(std::move(last.node), last.anchor);
  }

  /// `<<: *other` brings in the keys that this map lacks.
  static void merge_shared_keys(Node& map) {
    const Node* merge = map.find("<<");
    if (merge == nullptr || !merge->is_map()) return;
    const Node shared = *merge;
    map.children.erase(map.children.begin() + (merge - map.children.data()));
    for (const Node& entry : shared.children) {
      if (map.find(entry.name) == nullptr) map.children.push_back(entry);
    }
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      count_copy(node, 0, node.place);
      anchors_[anchor] = node;
    }
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (Unfinished& parent = open_.back(); parent.node.is_list()) {
      parent.node.children.push_back(std::move(node));
    } else if (parent.key) {
      node.name = parent.key->text;
      node.place = parent.key->place;
      add_entry(parent.node, std::move(node));
      parent.key.reset();
    } else if (node.is_scalar() && node.text.size() <= kLongestKey) {
      parent.key = std::move(node);
    } else {
      throw InputError(node.place, "expected the name of a key, but found " + node.describe());
    }
  }

  void add_entry(Node& map, Node entry) {
    if (const Node* first = map.find(entry.name)) {
      Place place = entry.place;
      for (const Unfinished& level : open_) {
        place.key += place.key.empty() ? "" : ".";
        place.key += level.key ? level.key->text : std::to_string(level.node.children.size() + 1);
      }
      const int line = first->place.line;
      findings_.error(place, line > 0 ? fmt::format("is repeated; it is first on line {}", line)
                                      : "is repeated");
    } else if (map.children.size() < kMostKeys) {
      map.children.push_back(std::move(entry));
    } else {
      throw InputError(entry.place, fmt::format("a map has more than {} keys", kMostKeys));
    }
  }

  std::string_view text_;
  Place origin_;
  Findings& findings_;
  Node root_;
  std::vector<Unfinished> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::size_t nodes_ = 0;
  std::size_t copied_ = 0;
  bool started_ = false;
};

void emit_text(YAML::Emitter& out, const std::string& text, bool quoted) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-";
  if (quoted || text == "-" || text.find_first_not_of(kPlain) != std::string::npos) {
    out << YAML::DoubleQuoted;
  }
  out << text;
}

void emit_node(YAML::Emitter& out, const Node& node) {
  if (node.is_empty()) {
    out << YAML::Null;
  } else if (node.is_scalar()) {
    emit_text(out, node.text, node.quoted);
  } else {
    const bool flat = std::all_of(node.children.begin(), node.children.end(),
                                  [](const Node& child) { return child.is_scalar(); });
    if (node.children.empty() || (flat && node.is_list())) out << YAML::Flow;
    out << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
    for (const Node& child : node.children) {
      if (node.is_map()) emit_text(out, child.name, false);
      emit_node(out, child);
    }
    out << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
  }
}

}  // namespace

Node parse_yaml(const std::string& text, const Place& origin, Findings& findings) {
  check_yaml_text(text, origin);
  // yaml-cpp overlooks an unclosed quote if the text ends in a blank line or a line break.
  std::istringstream stream(text.substr(0, text.find_last_not_of(" \t\n") + 1));
  TreeBuilder builder(text, origin, findings);
  try {
    YAML::Parser parser(stream);
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& fault) {
    const bool unclosed = fault.msg == YAML::ErrorMsg::EOF_IN_SCALAR;
    throw InputError(builder.place_at(fault.mark),
                     "is not valid YAML: " + (unclosed ? "a quote is never closed" : fault.msg));
  }
  Node root = builder.take();
  root.assign_keys(origin.key);
  return root;
}

std::string emit_yaml(const Node& root) {
  YAML::Emitter out;
  emit_node(out, root);
  return std::string(out.c_str(), out.size()) + "\n";
}

}  // namespace seamark::input
