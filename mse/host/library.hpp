// Opens one plugin library and checks what it declares.
#pragma once

#include <filesystem>
#include <memory>

#include "mse/host/advisor.hpp"

namespace seamark::mse {

/// Loads the library at an absolute path, leaving its `sha256` empty. Throws std::runtime_error
/// with the cause if it is missing, broken, not a plugin, of another version or malformed.
[[nodiscard]] std::shared_ptr<Library> open_library(const std::filesystem::path& path);

/// The folder of the running program.
[[nodiscard]] std::filesystem::path program_folder();

/// The running program itself.
[[nodiscard]] std::filesystem::path program_file();

}  // namespace seamark::mse
