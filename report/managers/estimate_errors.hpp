// How far a procedure's estimates of the stock are from the truth, in a sample of simulations.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/managers/sample.hpp"

namespace seamark::report {

/// An estimate, and the truth that it is set against.
struct EstimatedQuantity {
  const char* estimate;      ///< Such as "ssb" for /projection/estimated_ssb.
  const char* truth;         ///< A series of the history and the projection.
  const char* divisor = "";  ///< The path of a reference point that the series is divided by.
};

/// The 5th, 50th and 95th percentiles over simulations, each by year.
struct YearlyRange {
  Values low, median, high;
};

/// The relative error is  estimate / truth - 1,  and there is none where the truth is 0.
struct EstimateErrors {
  Values years;  ///< Those that have an estimate.
  YearlyRange estimated;
  YearlyRange truth;  ///< In the simulations that have an estimate of that year.
  YearlyRange error;
  /// Each simulation's bias is its median error. These are the same percentiles of that.
  double low_bias = 0.0;
  double bias = 0.0;
  double high_bias = 0.0;
  double typical_size = 0.0;            ///< The median of each simulation's median absolute error.
  std::vector<std::string> not_stored;  ///< True series that are needed. Their years are left out.
};

/// Nothing if the procedure has no such estimate in the sample.
[[nodiscard]] std::optional<EstimateErrors> estimate_errors(const results::Reader& reader,
                                                            const Sample& sample,
                                                            const EstimatedQuantity& quantity,
                                                            std::size_t procedure);

}  // namespace seamark::report
