// Which of a results file's values `export` writes.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "results/store/layout.hpp"

namespace seamark::cli {

/// The options, as typed. Each is empty for its default.
struct ExportRequest {
  std::vector<std::string> series;
  std::vector<std::string> procedures;
  std::string sims;
  std::string years;
};

/// Both ends are included.
struct WholeRange {
  std::int64_t first = std::numeric_limits<std::int64_t>::min();
  std::int64_t last = std::numeric_limits<std::int64_t>::max();

  [[nodiscard]] bool holds(std::int64_t value) const { return value >= first && value <= last; }
};

struct ExportSelection {
  std::vector<int> fields;              ///< Positions in Layout::fields.
  std::vector<int> procedures;          ///< Positions in Layout::procedures.
  WholeRange sims;                      ///< Counted from 1.
  WholeRange years;                     ///< Calendar years.
  std::vector<std::string> not_stored;  ///< Those of the default series that the results lack.
};

/// "ssb" for /projection/ssb, and otherwise the path, as in "history/ssb".
[[nodiscard]] std::string export_name(const results::Field& field);

/// Throws InputError for anything that the results do not hold.
[[nodiscard]] ExportSelection select_for_export(const results::Layout& layout,
                                                const ExportRequest& request);

}  // namespace seamark::cli
