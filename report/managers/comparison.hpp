// The managers' report: a comparison of the procedures in a results file.
#pragma once

#include <cstddef>
#include <string>

#include "report/kit/html.hpp"
#include "results/scoring/performance.hpp"
#include "results/store/reader.hpp"

namespace seamark::report {

/// Current effort (curE) if the study has it, or else the first procedure that could be adopted.
[[nodiscard]] std::size_t default_baseline(const results::Reader& reader);

/// The whole page. It opens with differences from the procedure at position `baseline`.
/// `published` compares the models with their sources, if they have any.
[[nodiscard]] std::string comparison_page(const results::Reader& reader,
                                          const results::Performance& performance,
                                          std::size_t baseline, const Html& published = {});

}  // namespace seamark::report
