#include <yaml-cpp/emitter.h>

#include <algorithm>
#include <map>

#include "formats/yaml/yaml.hpp"

namespace seamark {
namespace {

void emit_text(YAML::Emitter& out, const std::string& text, bool quoted) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-";
  if (quoted || text == "-" || text.find_first_not_of(kPlain) != std::string::npos) {
    out << YAML::DoubleQuoted;
  }
  out << text;
}

/// Writes a shared list once, with an anchor, and then aliases to it.
class TreeEmitter {
 public:
  explicit TreeEmitter(const Node& root) {
    count_uses(root);
    emit(root);
  }

  [[nodiscard]] std::string text() const { return std::string(out_.c_str(), out_.size()) + "\n"; }

 private:
  void count_uses(const Node& node) {
    if (node.shared) ++uses_[node.shared.get()];
    for (const Node& child : node.children) count_uses(child);
  }

  void emit_shared(const Node& list) {
    if (uses_[&list] > 1) {
      const auto [anchor, is_new] =
          anchors_.emplace(&list, "given_" + std::to_string(anchors_.size() + 1));
      if (!is_new) {
        out_ << YAML::Alias(anchor->second);
        return;
      }
      out_ << YAML::Anchor(anchor->second);
    }
    emit(list);
  }

  void emit(const Node& node) {
    if (node.shared) {
      emit_shared(*node.shared);
    } else if (node.is_empty()) {
      out_ << YAML::Null;
    } else if (node.is_scalar()) {
      emit_text(out_, node.text, node.quoted);
    } else {
      const bool flat = std::all_of(node.children.begin(), node.children.end(),
                                    [](const Node& child) { return child.is_scalar(); });
      if (node.children.empty() || (flat && node.is_list())) out_ << YAML::Flow;
      out_ << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
      for (const Node& child : node.children) {
        if (node.is_map()) emit_text(out_, child.name, false);
        emit(child);
      }
      out_ << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
    }
  }

  YAML::Emitter out_;
  std::map<const Node*, int> uses_;
  std::map<const Node*, std::string> anchors_;
};

}  // namespace

std::string emit_yaml(const Node& root) { return TreeEmitter(root).text(); }

}  // namespace seamark
