// Writes a results file or a shard, and takes up one that was left unfinished.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "results/store/block.hpp"
#include "results/store/checkpoint.hpp"
#include "results/store/layout.hpp"

namespace seamark::results {

/// The caller's part in going on from what an earlier run left.
struct Resumption {
  /// Is shown where the unfinished file came from, and throws unless it is this run's.
  std::function<void(const Layout&, const Provenance&)> check;
  /// Is shown the simulations that are done, in order.
  std::function<void(const Block&)> replay;
};

/// Nothing appears at the path until `commit`. Calls may come from any thread, one at a time.
class Writer {
 public:
  /// Without `resumption`, an earlier unfinished file is replaced. Throws InputError if the path
  /// cannot be written or that file cannot be taken up, and std::runtime_error if the results would
  /// not fit. The layout must outlive the writer.
  Writer(const std::filesystem::path& path, const Layout& layout, const Provenance& provenance,
         const Resumption* resumption = nullptr);
  ~Writer();
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  /// The latest checkpoint. Until there is one, its `end` is the file's first simulation.
  [[nodiscard]] const Checkpoint& saved() const;
  /// Whether the constructor replaced an unfinished file that could have been taken up.
  [[nodiscard]] bool replaced_a_checkpoint() const;

  /// Stores those of a block's fields that the file has. Each block starts where the last ended.
  void write(const Block& block);

  /// Puts all that was written on the disk. From then on the unfinished file outlives a failure.
  void checkpoint(const std::string& notes);

  /// Finishes the file and gives it its name. Throws unless every simulation was written.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Whether a run to this path has begun and not finished.
[[nodiscard]] bool has_unfinished_file(const std::filesystem::path& path);

/// Removes the checkpoint of a run that was killed just as it finished.
void forget_checkpoint(const std::filesystem::path& path);

}  // namespace seamark::results
