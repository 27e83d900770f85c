// The places in a study's tree that name a file.
#pragma once

#include <vector>

#include "formats/yaml/node.hpp"

namespace seamark::input {

struct NamedFile {
  enum class Kind { table, base, library };
  Node* name;  ///< A scalar with the path.
  Kind kind;
};

/// Those of the study itself, of its `models` and of its `grid`. Every key that takes a path must
/// be found here, so that it works from a base file and survives `extract`.
[[nodiscard]] std::vector<NamedFile> named_files(Node& root);

}  // namespace seamark::input
