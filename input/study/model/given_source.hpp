// Where a key of `cpars` has its values: in the study, in a table or in an HDF5 file.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "formats/array_file.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/files.hpp"

namespace seamark::input {

/// Whether the node is the name of a file, and not a number or a slip for one.
[[nodiscard]] bool names_a_file(const Node& node);

struct GivenSource {
  const Node* node;
  std::string dataset;              ///< Its path, if the file is HDF5.
  const ArrayFile* file = nullptr;  ///< Null unless it is.

  [[nodiscard]] bool is_table() const { return file == nullptr && node->is_scalar(); }
  [[nodiscard]] Place place() const {
    return file != nullptr ? Place{file->label(), 0, dataset} : node->place;
  }
};

/// Opens each HDF5 file once. Every fault is an InputError.
class GivenSources {
 public:
  explicit GivenSources(Files& files) : files_(files) {}

  /// In an HDF5 file, a key's values are under its name.
  [[nodiscard]] GivenSource of(const Node& node, std::string_view key);

  using Parts = std::vector<std::pair<std::string, GivenSource>>;
  /// The parts of a source that is divided in this way, such as "by_sex"; or else none. Those of a
  /// list are named from "1". In an HDF5 file, groups take the place of maps and lists.
  [[nodiscard]] Parts parts(const GivenSource& source, const std::string& division);

  [[nodiscard]] Files& files() const { return files_; }

 private:
  Files& files_;
  std::map<std::string, std::unique_ptr<ArrayFile>> open_;
};

/// Throws unless each part has one of these names. `kind` is such as "fleet".
void require_known_parts(const GivenSources::Parts& parts, const std::vector<std::string>& names,
                         std::string_view kind);

}  // namespace seamark::input
