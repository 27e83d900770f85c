// Whether a results file will fit, before anything is simulated.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "results/store/layout.hpp"

namespace seamark::results {

/// The size of a file's datasets. Its attributes add the study and about 100 kB.
[[nodiscard]] std::uintmax_t bytes_needed(const Layout& layout);

/// Such as "1.2 GB".
[[nodiscard]] std::string size_in_words(std::uintmax_t bytes);

/// Why such a file would not fit in this folder, and what to do about it, or "" if it would.
[[nodiscard]] std::string lack_of_space(const Layout& layout, const std::filesystem::path& folder);

}  // namespace seamark::results
