// The loops over ages that a run spends its time in. They are compiled once for each instruction
// set, and the widest that the processor has is chosen at run time. Every `count` is padded.
#pragma once

#include <cstdint>

namespace seamark::om {

/// One group's biology in one year.
struct Vitals {
  const double* weight;
  const double* eggs;     ///< Per fish alive at the start of the year, if there is no fishing.
  const double* m_shape;  ///< M(a) = m * m_shape(a). Positive, even in the padding.
  double m;
};

/// One group's exposure to natural mortality and continuous fishing, and where its outcome goes.
struct Exposure {
  Vitals vitals;
  const double* numbers;
  const double* pattern;        ///< F(a) = min(cap, rate * pattern(a))
  const double* weight;         ///< Of a fish that is killed.
  const double* landed_weight;  ///< The weight landed for each that is killed.
  double* survivors;
  double* deaths;
  double rate;
  double cap;
};

/// How much of a year's outcome is wanted. Each includes those before it, with the same bits.
enum class Detail { survivors, catches, slopes };

/// Weights caught, and their derivatives with respect to ln(rate).
struct Caught {
  double removals;
  double landings;
  double removals_slope;
  double landings_slope;
};

/// One sex's life under a constant F.
struct Cohort {
  const double* m_shape;
  const double* pattern;
  const double* m_before;        ///< The sum of m_shape over younger ages; huge in the padding.
  const double* pattern_before;  ///< The sum of pattern over younger ages.
  const double* weight;
  const double* eggs;
  double m;
  double f;
};

/// Sums over a cohort's ages, and their derivatives with respect to F.
struct CohortSums {
  double eggs;
  double eggs_slope;
  double yield;
  double yield_slope;
};

struct Census {
  double biomass;
  double ssb;
};

/// The groups of one sex between two years. Rows of ages are `count` apart.
struct Ageing {
  const double* survivors;
  const double* arrivals;  ///< A row of shares by source for each area.
  const double* reached;   ///< 1 from age 1 to the oldest, and otherwise 0.
  const double* held;      ///< 1 at the age of a plus group, and otherwise 0.
  const Vitals* vitals;
  double* numbers;
  Census* census;
  int areas;
};

/// Trials to be shared among cells in proportion to their weights.
struct Lottery {
  static constexpr int kMostCells = 256;
  static constexpr int kTicketBits = 30;

  const double* running_sums;   ///< Of the weights. The last is positive, and fills the padding.
  const std::int32_t* tickets;  ///< For each trial, a uniform number below 2^kTicketBits.
  int trials;
};

/// One fleet's part in the deaths of a group: deaths = rate x dead x per_rate, by age.
struct FleetPart {
  double rate;
  const double* dead;
  const double* per_rate;
  const double* weight;
  const double* landed_weight;
  double* deaths;
};

struct Kernels {
  using Baranov = Caught (*)(const Exposure* exposures, int groups, Caught* caught, int count);

  const char* name;
  int lanes;  ///< Every count is a multiple of this power of two.
  double (*dot)(const double* a, const double* b, int count);
  /// sum += a b, value by value.
  void (*add_products)(const double* a, const double* b, double* sum, int count);
  /// Replaces each value, which must not be positive, by its exponential.
  void (*exp)(double* values, int count);
  /// With n(area, a) = sum over sources of arrivals(area, source) survivors(source, a),
  /// numbers(area, a) = reached(a) n(area, a - 1) + held(a) n(area, a).
  void (*age)(const Ageing& sex, int count);
  /// Baranov's equation: Z = F + M, deaths = N (F / Z) (1 - exp(-Z)), survivors = N exp(-Z).
  /// Fills `caught` for each of the groups, and returns its sum. There is one for each Detail.
  Baranov baranov_by_detail[3];  // NOLINT(modernize-avoid-c-arrays): see simd/kernels.cpp.
  /// Cuts the range of tickets in proportion to the weights, and counts those in each part.
  void (*tally)(const Lottery& lottery, double* counts, int count);
  /// sum = the sum over columns of factor(column) x that column. Columns are `count` apart.
  void (*combine)(const double* columns, const double* factors, int number, double* sum, int count);
  /// Survival to each age, l(a) = exp(-sum of Z over younger ages), and eggs = sum of l eggs.
  CohortSums (*survive)(const Cohort& cohort, double* survival, int count);
  /// Adds yield = sum of W (F / Z) (l(a) - l(a + 1)), where l is 0 after the last age.
  void (*add_yield)(const Cohort& cohort, const double* survival, CohortSums& sums, int count);
  /// As `combine`, for rows that lie anywhere. There may be none. Returns the largest sum.
  double (*combine_rows)(const double* const* rows, const double* factors, int number, double* sum,
                         int count);
  /// Divides each value by its divisor, and makes it 0 where that is 0.
  void (*divide)(double* values, const double* divisors, int count);
  /// Fills the deaths, and weighs them. There are no slopes.
  Caught (*share_out)(const FleetPart& part, int count);

  [[nodiscard]] Baranov baranov(Detail detail) const {
    return baranov_by_detail[static_cast<int>(detail)];
  }
};

/// Asks for the kernels of this name, if the processor has them. It must come before any are used.
void prefer_vector_width(const char* name);

/// Those that the environment variable SEAMARK_VECTOR_WIDTH names, or else those preferred, or else
/// the widest.
[[nodiscard]] const Kernels& choose_kernels();

/// The kernels in use.
[[nodiscard]] inline const Kernels& kernels() {
  static const Kernels& chosen = choose_kernels();
  return chosen;
}

/// Their name: "AVX512", "AVX2", "SSE4" or "portable".
[[nodiscard]] inline const char* vector_width() { return kernels().name; }

}  // namespace seamark::om
