// Recent catch at age, and where its plus group starts.
#pragma once

#include <vector>

#include "replicate.hpp"

namespace seamark::mp {

struct AgeSamples {
  std::vector<std::vector<double>> by_year;  ///< Counts from age 0, up to the last year of data.
  std::vector<double> total;                 ///< Over those years.
  /// The age whose class may hold all older fish too. It is the last, unless the fish pile up at an
  /// earlier age in some year. Every year's older fish are then moved into it.
  int oldest_class;
};

/// The samples of the last `years` in which fish were caught. Closed years have none, and are
/// passed over, or a rule that closed the fishery could never reopen it. Throws FitFailure if a
/// sample is missing.
[[nodiscard]] AgeSamples recent_ages(Replicate& replicate, int years);

/// ln(count) on age, below `oldest_class`. It starts at the modal age, or sooner if that leaves
/// fewer than three ages. Empty ages are left out.
[[nodiscard]] Trend age_catch_curve(const std::vector<double>& counts, int oldest_class);

}  // namespace seamark::mp
