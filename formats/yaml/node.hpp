// A plain tree of text, lists and maps, in which each part knows where it was written.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"

namespace seamark {

struct Node {
  enum class Type { empty, scalar, list, map };

  Type type = Type::empty;
  std::string text;            ///< Of a scalar.
  bool quoted = false;         ///< Whether that text was written in quotes.
  std::string name;            ///< Its key, if it is an entry of a map.
  std::vector<Node> children;  ///< In the order written.
  Place place;
  /// Whether an empty node was written as null, ~ or R's .na, and not merely left blank.
  bool omitted = false;
  bool not_available = false;  ///< Whether that was .na.
  /// A long list of `cpars` keeps its entries here, and not in `children`, so that all its copies
  /// share them. Read such a list through whole().
  std::shared_ptr<const Node> shared = {};

  [[nodiscard]] const Node& whole() const { return shared ? *shared : *this; }
  [[nodiscard]] bool is_empty() const { return type == Type::empty; }
  [[nodiscard]] bool is_scalar() const { return type == Type::scalar; }
  [[nodiscard]] bool is_list() const { return type == Type::list; }
  [[nodiscard]] bool is_map() const { return type == Type::map; }

  /// The entries of a list, or else this node alone: for a key that takes one value or several.
  [[nodiscard]] std::span<const Node> one_or_many() const {
    return is_list() ? std::span(children) : std::span(this, 1);
  }

  /// The entry of a map with this key, or null.
  [[nodiscard]] const Node* find(std::string_view key) const;
  [[nodiscard]] Node* find(std::string_view key);

  /// Removes the entry of a map with this key, if there is one.
  void erase(std::string_view key);

  /// The nodes in the tree, of which a shared list counts as one.
  [[nodiscard]] std::size_t count() const;

  /// Moves a list's entries to `shared`, with keys below `key`; and takes a copy of them back.
  void share(const std::string& key);
  void unshare();

  /// Adds the entries of another map after its own.
  void append(const Node& other);

  /// Where an entry of this map or list would be, for a message that it is missing.
  [[nodiscard]] Place place_of(std::string_view key) const;

  /// Sets Place::key here and below: "fleet.closures.2.open", with lists counted from 1.
  void assign_keys(const std::string& key);

  /// What this is, for a message: "'abc'", "a list of 3", "a map" or "nothing".
  [[nodiscard]] std::string describe() const;
};

}  // namespace seamark
