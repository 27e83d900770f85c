// A part of a study's simulations, and the seal that shows its file to be whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace seamark::results {

/// Part `index`, counted from 1, of `count` parts that differ by at most one simulation.
struct Shard {
  int index = 1;
  int count = 1;

  /// Its first simulation, counted from 0, and the one after its last.
  [[nodiscard]] std::int64_t first(std::int64_t nsim) const { return nsim * (index - 1) / count; }
  [[nodiscard]] std::int64_t end(std::int64_t nsim) const { return nsim * index / count; }
  /// Such as "shard 2 of 4".
  [[nodiscard]] std::string name() const;
  /// Such as "shard-2-of-4.h5".
  [[nodiscard]] std::string file_name() const;

  bool operator==(const Shard&) const = default;
};

inline constexpr int kMostShards = 1'000'000;

/// From "I/N", where 1 <= I <= N <= kMostShards.
[[nodiscard]] std::optional<Shard> parse_shard(std::string_view text);

/// The seal is in HDF5's user block, which is this many bytes at the start of the file. It holds a
/// checksum of all the rest, because HDF5 keeps none of a dataset's values.
inline constexpr std::size_t kSealBytes = 512;

/// Seals a finished file. Throws std::system_error if it cannot.
void seal(const std::filesystem::path& path, Shard shard);

/// Which shard a file is. Throws InputError if it cannot be read or has no seal, or if any of its
/// bytes has changed since it was sealed.
Shard checked_shard(const std::filesystem::path& path);

}  // namespace seamark::results
