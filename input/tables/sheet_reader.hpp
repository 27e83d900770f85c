// The one place where a file becomes a sheet of cells.
#pragma once

#include <filesystem>

#include "formats/sheet.hpp"
#include "input/tables/choices.hpp"

namespace seamark::input {

/// Reads delimited text or a workbook, as docs/input-files.md describes. Numbers come out with a
/// decimal point and no separators. Throws InputError.
[[nodiscard]] Sheet parse_sheet(std::string_view bytes, const std::string& file,
                                const TableChoices& choices = {});
[[nodiscard]] Sheet read_sheet(const std::filesystem::path& path, const TableChoices& choices = {});

}  // namespace seamark::input
