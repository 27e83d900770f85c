// Tells results and shards from other files, without reading their datasets.
#pragma once

#include <filesystem>

namespace seamark::results {

enum class Hdf5Contents { not_hdf5, unreadable, foreign, results, shard };

/// Finished or not, and of any version.
[[nodiscard]] Hdf5Contents recognise_hdf5(const std::filesystem::path& file);

}  // namespace seamark::results
