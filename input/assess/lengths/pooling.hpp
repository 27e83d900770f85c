// Samples of lengths that are pooled may end with plus groups at different lengths.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "input/assess/lengths/classes.hpp"

namespace seamark::input {

/// One sex's samples, by their names.
using PooledSamples = std::map<std::string, CountedClasses>;

/// Adds up the samples. The shortest plus group of any takes in all longer animals, with a notice.
/// Throws InputError if classes overlap in any other way.
[[nodiscard]] CountedClasses pool_samples(const PooledSamples& samples, LabelPosition position,
                                          Problems& notices);

/// Counts into a class, which must be of the form that it had before. Throws InputError.
void add_to_class(CountedClasses& classes, const CountedClass& more);

/// The tail of each sample that has no labelled plus group, in the classes of the pooled one.
[[nodiscard]] std::vector<PooledTail> pooled_tails(const PooledSamples& samples,
                                                   const LengthSample& pooled,
                                                   LabelPosition position);

}  // namespace seamark::input
