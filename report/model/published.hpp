// Published results beside those that a study's models give.
#pragma once

#include "mse/study.hpp"
#include "report/kit/html.hpp"

namespace seamark::cli::describe {

/// A table of each model's `published` values and the computed ones. Empty if there are none.
[[nodiscard]] report::Html published_values(const mse::Study& study);

}  // namespace seamark::cli::describe
