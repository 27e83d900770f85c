// Which of a results file's values `export` writes.
#pragma once

#include <string>
#include <vector>

#include "jobs/results/export.hpp"
#include "results/store/layout.hpp"

namespace seamark::cli {

/// The options, as typed. Each is empty for its default.
struct ExportRequest {
  std::vector<std::string> series;
  std::vector<std::string> procedures;
  std::string sims;
  std::string years;
};

using jobs::ExportSelection;

/// Throws InputError for anything that the results do not hold.
[[nodiscard]] ExportSelection select_for_export(const results::Layout& layout,
                                                const ExportRequest& request);

}  // namespace seamark::cli
