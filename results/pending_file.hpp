// An output file that appears whole or not at all.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace seamark::results {

/// Throws InputError if writing `output` would replace one of `inputs` under any of its names, or a
/// library that is loaded. A folder among `inputs` stands for the plugins in it.
void refuse_to_overwrite(const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs);

/// Reserves `<destination>.partial` to be written. Unless it is committed it is removed, and any
/// earlier file at the destination is untouched. What a killed process left there is taken over.
class PendingFile {
 public:
  /// Throws InputError if the destination cannot be written, or another process is writing it.
  explicit PendingFile(const std::filesystem::path& destination);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// Where to write.
  [[nodiscard]] const std::string& temporary() const { return temporary_; }

  /// Waits until the contents are on the disk, then renames the file to its destination.
  void commit();

  /// Removes every uncommitted file of this process. It may be called from a signal handler.
  static void remove_all() noexcept;

 private:
  void lock(const std::string& shown);
  void forget() noexcept;

  std::filesystem::path destination_;
  std::string temporary_;
  int descriptor_ = -1;
  bool committed_ = false;
};

}  // namespace seamark::results
