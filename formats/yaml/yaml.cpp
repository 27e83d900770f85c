#include "formats/yaml/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "formats/yaml/escapes.hpp"
#include "formats/yaml/tags.hpp"
#include "formats/yaml/typing_faults.hpp"

namespace seamark {
namespace {

constexpr std::size_t kDeepest = 16;
constexpr std::size_t kLongestKey = 100;
constexpr std::size_t kMostKeys = 2000;  // In one map.
constexpr std::size_t kMostNodes = 5'000'000;
constexpr std::size_t kMostCopiedNodes = 250'000;  // For anchors and aliases.
constexpr std::size_t kLeastSharedNodes = 64;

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
    Node node = make(Node::Type::empty, mark);
    node.omitted = starts_with_null(text_.substr(std::min<std::size_t>(mark.pos, text_.size())));
    add(std::move(node), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = make(Node::Type::scalar, mark);
    node.text = with_escapes_mended(value);
    node.quoted = tag == "!";
    interpret_tag(node, tag, is_within_numpy());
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
    if (copy.shared && given_key().empty()) {
      copy.unshare();
      count_copy(copy, open_.size(), copy.place);
    }
    add(std::move(copy), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Node::Type::list, mark), anchor, tag});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Node::Type::map, mark), anchor, tag});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Unfinished {
    Node node;
    YAML::anchor_t anchor;
    std::string tag;
    std::optional<Node> key;         ///< In a map, the key that awaits its value.
    std::vector<std::size_t> glued;  ///< See check_glued_numbers().
  };

  [[nodiscard]] bool follows_digit_and_comma(const YAML::Mark& mark) const {
    const auto at = static_cast<std::size_t>(mark.pos);
    return at >= 2 && at <= text_.size() && text_[at - 1] == ',' && text_[at - 2] >= '0' &&
           text_[at - 2] <= '9';
  }

  [[nodiscard]] bool is_within_numpy() const {
    return std::any_of(open_.begin(), open_.end(),
                       [](const Unfinished& level) { return is_numpy_tag(level.tag); });
  }

  /// Such as "cpars.Marray", if the next node is the value of a key of `cpars`, also as a level of
  /// a grid. Otherwise "".
  [[nodiscard]] std::string given_key() const {
    std::string path = "." + origin_.key;
    for (const Unfinished& level : open_) {
      if (level.key) path += "." + level.key->text;
    }
    const std::size_t at = path.rfind(".cpars.");
    if (at == std::string::npos || is_within_numpy()) return "";
    const std::string key = path.substr(at + 1);
    const auto is_list = [&](std::size_t up) {
      return open_.size() >= up && open_[open_.size() - up].node.is_list();
    };
    const bool in_grid = path.ends_with(".grid." + key);
    const bool is_value = is_list(1) == in_grid && !(in_grid && is_list(2));
    return is_value && std::count(key.begin(), key.end(), '.') == 1 ? key : "";
  }

  Node make(Node::Type type, const YAML::Mark& mark) {
    Node node{.type = type, .place = place_at(mark)};
    if (open_.size() > kDeepest) throw InputError(node.place, "is nested too deeply");
    if (++nodes_ > kMostNodes) {
      throw InputError(node.place, fmt::format("holds more than {} values", kMostNodes));
    }
    return node;
  }

  /// A tag can stand for many values.
  void count_made(const Node& node) {
    made_ += node.count();
    if (made_ > kDeepest * nodes_ + kMostTaggedValues) {
      throw InputError(node.place, "tags make the document too large");
    }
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
    interpret_tag(last.node, last.tag, is_within_numpy());
    if (last.tag.size() > 1) count_made(last.node);
    if (last.node.is_list() && last.node.count() >= kLeastSharedNodes) {
      if (const std::string key = given_key(); !key.empty()) last.node.share(key);
    }
    add(std::move(last.node), last.anchor);
  }

  /// `<<: *other` brings in the keys that this map lacks. In `<<: [*a, *b]` the first wins.
  static void merge_shared_keys(Node& map) {
    const Node* merge = map.find("<<");
    if (merge == nullptr) return;
    const Node others = *merge;
    map.erase("<<");
    for (const Node& other : others.one_or_many()) {
      if (!other.is_map()) {
        throw InputError(others.place,
                         "`<<` takes a map or a list of maps, but found " + other.describe());
      }
      for (const Node& entry : other.children) {
        if (map.find(entry.name) == nullptr) map.children.push_back(entry);
      }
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
  std::size_t made_ = 0;
  bool started_ = false;
};

}  // namespace

Node parse_yaml(const std::string& text, const Place& origin, Findings& findings) {
  check_yaml_text(text, origin);
  const bool has_binaries = text.find("- !!binary |") != std::string::npos;
  const std::string indented = has_binaries ? with_binaries_indented(text) : "";
  const std::string& source = has_binaries ? indented : text;
  // yaml-cpp overlooks an unclosed quote if the text ends in a blank line or a line break.
  std::istringstream stream(source.substr(0, source.find_last_not_of(" \t\n") + 1));
  TreeBuilder builder(source, origin, findings);
  try {
    YAML::Parser parser(stream);
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& fault) {
    if (fault.msg.starts_with(YAML::ErrorMsg::INVALID_UNICODE)) {
      const std::string joined = with_surrogates_joined(text);
      if (joined != text) return parse_yaml(joined, origin, findings);
    }
    const bool unclosed = fault.msg == YAML::ErrorMsg::EOF_IN_SCALAR;
    throw InputError(builder.place_at(fault.mark),
                     "is not valid YAML: " + (unclosed ? "a quote is never closed" : fault.msg));
  }
  Node root = builder.take();
  root.assign_keys(origin.key);
  return root;
}

}  // namespace seamark
