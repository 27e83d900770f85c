// Stored datasets as tidy CSV, one value to a row.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "jobs/run/output_kind.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {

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

void export_fields(const results::Reader& reader, const ExportSelection& selection,
                   const TextSink& write);

/// A row for each dataset, with its axes, unit and meaning.
[[nodiscard]] Table exportable_datasets(const results::Layout& layout);

}  // namespace seamark::jobs
