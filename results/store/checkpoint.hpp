// How far an unfinished run has come. It is kept in a small file beside the unfinished results.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/digest.hpp"
#include "results/store/block.hpp"

namespace seamark::results {

struct Checkpoint {
  std::int64_t end = 0;  ///< The simulations before this one are on the disk.
  std::string checksum;  ///< Their RunningChecksum.
  std::string notes;     ///< Whatever else the run must remember.
};

/// Replaces the file in one step, and waits until it is on the disk.
void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint);
/// Nothing if there is no file. Throws InputError if it is damaged.
[[nodiscard]] std::optional<Checkpoint> load_checkpoint(const std::filesystem::path& path);
void remove_checkpoint(const std::filesystem::path& path);

/// Of consecutive blocks of one layout. It does not depend on where the blocks were cut.
class RunningChecksum {
 public:
  void add(const Block& block);
  [[nodiscard]] std::string hex() const;

 private:
  std::vector<Checksum> columns_;  ///< By field, then procedure.
};

}  // namespace seamark::results
