// Computes the quantities for which a study's models have `published` values.
#pragma once

#include "mse/study.hpp"
#include "report/model/published.hpp"

namespace seamark::jobs {

[[nodiscard]] report::describe::PublishedComparison compare_published(const mse::Study& study);

}  // namespace seamark::jobs
