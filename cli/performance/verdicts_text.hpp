// The rows of `summary --verdicts`, as text that fits a screen.
#pragma once

#include <string>

#include "core/table.hpp"

namespace seamark::cli {

/// A table for each objective, and each model if the rows name one. Its heading has the columns
/// that are the same for every procedure. The rows are those of jobs::verdict_rows().
[[nodiscard]] std::string verdicts_text(const Table& rows);

}  // namespace seamark::cli
