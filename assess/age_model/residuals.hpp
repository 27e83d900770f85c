// Each yearly series beside its fit.
#pragma once

#include <string>
#include <vector>

#include "assess/age_model/model.hpp"

namespace seamark::age_model {

struct SeriesFit {
  std::string name;  ///< Such as "the index trawl".
  Part part;
  Values observed;  ///< By year, as are the rest.
  Values expected;
  Values sd;  ///< On the log scale, except for mean weight. NaN if the series is matched exactly.

  /// In units of the sd.
  [[nodiscard]] Values residuals() const;
  /// Their root mean square, which is near 1 if the sd is right.
  [[nodiscard]] double spread() const;
};

/// The indices, and then each fleet's mean weight and catch.
[[nodiscard]] std::vector<SeriesFit> series_fits(const Specification& spec, const Outcome& outcome);

/// The deviance, 2 n sum of o ln(o / p), over the classes' degrees of freedom. It is near 1, or
/// below it where classes are sparse, if the samples' effective sizes are right.
[[nodiscard]] double dispersion(const std::vector<Sample>& samples,
                                const std::vector<Values>& expected);

/// (o - p) / sqrt(p (1 - p) / n) in each class.
[[nodiscard]] Values pearson_residuals(const Sample& sample, const Values& expected);

}  // namespace seamark::age_model
