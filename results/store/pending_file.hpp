// An output file that appears whole or not at all.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "results/store/destination.hpp"

namespace seamark::results {

/// Reserves `<destination>.partial` to be written. Unless it is committed or kept it is removed.
/// Any earlier file at the destination is untouched. What a killed process left there is taken
/// over.
class PendingFile {
 public:
  /// Throws InputError if the destination cannot be written, or another process is writing it.
  explicit PendingFile(const std::filesystem::path& destination, bool kept = false);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// Where to write.
  [[nodiscard]] const std::string& temporary() const { return temporary_; }
  [[nodiscard]] static std::string temporary_of(const std::filesystem::path& destination);

  /// Whether the temporary outlives a failure, so that a later process can take it up.
  void keep(bool kept);

  /// Empties the temporary of what a killed process left.
  void clear() const;
  /// Claims the disk for the temporary's whole length, where the file system can, so that a quota
  /// is met now and not hours later.
  void reserve_space() const;
  void write_at(std::uint64_t address, std::span<const std::byte> bytes) const;
  /// Has the system begin to write to the disk, which leaves less for `sync` to wait for.
  void start_syncing() const;
  /// Waits until the contents are on the disk.
  void sync() const;

  /// Syncs the file, then renames it to its destination, whose permissions it keeps.
  void commit();
  /// The same, with these contents.
  void commit(std::string_view contents);

  /// Removes every file of this process that is neither committed nor kept. It may be called from a
  /// signal handler, and so may `any_kept`.
  static void remove_all() noexcept;
  [[nodiscard]] static bool any_kept() noexcept;

 private:
  void lock(const std::string& shown);
  [[noreturn]] void fail() const;

  std::filesystem::path destination_;
  std::string temporary_;
  int descriptor_ = -1;
  bool kept_ = false;
  bool committed_ = false;
};

}  // namespace seamark::results
