// Whether the counts in length classes look like those of one steady mortality. With t the age at a
// length, the share of animals in a class is in proportion to exp(-Z t(low)) - exp(-Z t(high)).
#pragma once

#include <vector>

#include "assess/catch_curve/catch_curve.hpp"

namespace seamark::assess {

/// How much better the last class fits as a plus group, which lacks the second term, than as an
/// ordinary class: twice the log of the likelihood ratio, over the dispersion of the classes before
/// it. It is 0 if fewer than three classes fall from the commonest one to the last.
[[nodiscard]] double plus_group_evidence(const std::vector<LengthClass>& classes,
                                         const Growth& growth);

/// An ordinary class has this much evidence in under 1 sample of 100.
inline constexpr double kPlusGroupEvidence = 6.0;

/// How far the line's Z is from a true one without sampling error, because it takes a class's age
/// at its middle length.
[[nodiscard]] double class_width_bias(std::vector<LengthClass> classes, const Growth& growth,
                                      double z);

struct CountScatter {
  double dispersion;  ///< The deviance for each degree of freedom: about 1 in a random sample.
  double chance;      ///< That a random sample would scatter as much.
};

/// The scatter of three or more classes about the best Z, if they stand for so many animals.
[[nodiscard]] CountScatter count_scatter(const std::vector<LengthClass>& classes,
                                         const Growth& growth, double animals);

}  // namespace seamark::assess
