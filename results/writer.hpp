// Writes a results file.
#pragma once

#include <filesystem>
#include <memory>

#include "results/block.hpp"
#include "results/layout.hpp"

namespace seamark::results {

/// Nothing appears at the path until `commit`. Calls may come from any thread, one at a time.
class Writer {
 public:
  /// Throws InputError if the path cannot be written. The layout must outlive the writer.
  Writer(const std::filesystem::path& path, const Layout& layout, const Provenance& provenance);
  ~Writer();
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  /// Stores a block. Blocks may come in any order, but each simulation only once. A NaN that its
  /// field's `missing` does not explain makes this call or a later one throw.
  void write(const Block& block);

  /// Finishes the file and gives it its name. Throws unless every simulation was written.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace seamark::results
