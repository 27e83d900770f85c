#include "formats/yaml/tags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <utility>

#include "formats/yaml/numpy.hpp"
#include "formats/yaml/scalars.hpp"

namespace seamark {
namespace {

constexpr std::string_view kCoreTags = "tag:yaml.org,2002:";
constexpr std::string_view kPythonCall = "python/object/apply:";

bool is_word_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

Node untagged(Node::Type type, const Node& tagged, std::string text = "") {
  return {.type = type, .text = std::move(text), .place = tagged.place};
}

std::optional<Node> plain_scalar(Node node, std::string_view tag) {
  if (is_word_among(tag, {"null", "python/none"})) {
    return Node{.place = node.place, .omitted = true};
  }
  node.quoted = is_word_among(tag, {"str", "timestamp", "python/str", "python/unicode"});
  if (node.quoted || is_word_among(tag, {"int", "float", "bool", "merge", "python/int",
                                         "python/long", "python/float", "python/bool"})) {
    return node;
  }
  return std::nullopt;
}

/// From a list of one-key maps, as in !!omap, or of [key, value], as in an OrderedDict.
std::optional<Node> map_from_pairs(const Node& pairs) {
  Node map = untagged(Node::Type::map, pairs);
  for (const Node& pair : pairs.children) {
    if (pair.children.size() != (pair.is_map() ? 1U : 2U)) return std::nullopt;
    Node entry = pair.children.back();
    if (pair.is_list()) entry.name = pair.children.front().text;
    if (map.find(entry.name) != nullptr) throw InputError(entry.place, entry.name + " is repeated");
    map.children.push_back(std::move(entry));
  }
  return map;
}

/// From Python's [start, stop, step].
std::optional<Node> list_from_range(const Node& range) {
  if (range.children.size() != 3) return std::nullopt;
  const auto part = [&](int i) { return parse_number(range.children[i].text).value_or(NAN); };
  const double count = std::ceil((part(1) - part(0)) / part(2));
  if (!(std::abs(count) <= kMostTaggedValues)) return std::nullopt;
  Node list = untagged(Node::Type::list, range);
  for (int i = 0; i < count; ++i) {
    list.children.push_back(
        untagged(Node::Type::scalar, range, fmt::to_string(part(0) + i * part(2))));
  }
  return list;
}

/// From a call that PyYAML records to rebuild an object.
std::optional<Node> plain_object(const Node& call, std::string_view function) {
  if (function == "collections.OrderedDict" && call.is_list() && call.children.size() == 1) {
    return map_from_pairs(call.children.front());
  }
  if (is_word_among(function, {"collections.OrderedDict", "collections.defaultdict"})) {
    const Node* items = call.find("dictitems");
    return items != nullptr ? *items : untagged(Node::Type::map, call);
  }
  if (function == "builtins.range") return list_from_range(call);
  if (function.starts_with("pathlib.") && function.ends_with("Path")) {
    std::filesystem::path path;
    for (const Node& part : call.children) path /= part.text;
    return untagged(Node::Type::scalar, call, path.string());
  }
  return numpy_value(call, function);
}

std::optional<Node> plain_collection(Node node, std::string_view tag) {
  if (is_word_among(tag, {"map", "seq", "python/dict", "python/list", "python/tuple"})) return node;
  if (tag == "omap") return node.is_map() ? node : map_from_pairs(node);
  if (tag == "set") {
    Node list = untagged(Node::Type::list, node);
    for (const Node& key : node.children) {
      list.children.push_back(untagged(Node::Type::scalar, key, key.name));
    }
    return list;
  }
  if (!tag.starts_with(kPythonCall)) return std::nullopt;
  return plain_object(node, tag.substr(kPythonCall.size()));
}

}  // namespace

void interpret_tag(Node& node, std::string_view tag, bool within_numpy) {
  if (tag.size() <= 1) {
    if (!node.quoted &&
        is_word_among(node.text, {".na", ".na.real", ".na.integer", ".na.character"})) {
      node = {.place = node.place, .omitted = true, .not_available = true};
    }
    return;
  }
  const bool is_core = tag.starts_with(kCoreTags);
  if (is_core) tag.remove_prefix(kCoreTags.size());
  if (within_numpy && (tag == "binary" || tag.find(":numpy.") != std::string_view::npos)) return;
  const Place place = node.place;
  std::optional<Node> plain;
  if (is_core) {
    plain = node.is_scalar() ? plain_scalar(std::move(node), tag)
                             : plain_collection(std::move(node), tag);
  }
  if (!plain) {
    throw InputError(place, fmt::format("the value with the YAML tag {}{} cannot be read; write it "
                                        "as plain numbers, text, lists or maps",
                                        is_core ? "!!" : "", tag));
  }
  node = std::move(*plain);
}

bool is_numpy_tag(std::string_view tag) {
  return tag.find("/apply:numpy.") != std::string_view::npos;
}

bool starts_with_null(std::string_view text) {
  constexpr std::size_t kLongest = 5;
  const std::string_view start = text.substr(0, kLongest);
  return is_word_among(start.substr(0, start.find_first_of(" \t\n,]}")),
                       {"~", "null", "Null", "NULL"});
}

}  // namespace seamark
