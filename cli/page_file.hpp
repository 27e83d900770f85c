// Writes a report to its file, whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace seamark::cli {

/// Throws InputError, before calling `make`, if the output is one of `inputs` or cannot be written.
void write_text_file(const std::filesystem::path& output,
                     const std::vector<std::filesystem::path>& inputs,
                     const std::function<std::string()>& make);

/// The same, and says where the report is.
void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make);

}  // namespace seamark::cli
