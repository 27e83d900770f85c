// Writes a page or other text: to a file, whole or not at all, or else to a pipe or a device.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "jobs/run/output_kind.hpp"

namespace seamark::cli {

using jobs::OutputKind;
using jobs::TextSink;

/// Throws InputError, before calling `produce`, if the output is one of `inputs`, fails
/// check_output() or cannot be written.
void write_text_file(const std::filesystem::path& output, OutputKind kind,
                     const std::vector<std::filesystem::path>& inputs,
                     const std::function<void(const TextSink&)>& produce);

/// The same for a page, and says where it is.
void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make);

}  // namespace seamark::cli
