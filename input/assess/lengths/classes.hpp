// From the labels of length classes, or the lengths of single animals, to classes of one width.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "input/assess/lengths/frequencies.hpp"

namespace seamark::input {

/// "82.5", "80-85", "[80,85)", "100+", ">100" or "<20".
struct ClassLabel {
  enum class Form { point, range, and_over, under };
  Form form;
  double length;      ///< The first number.
  double span = 0.0;  ///< From it to the second.
};

[[nodiscard]] std::optional<ClassLabel> class_label(std::string_view cell);

struct CountedClass {
  ClassLabel label;
  double count;
  Place place;
};

/// By the length in their labels.
using CountedClasses = std::map<double, CountedClass>;

/// Where in its class a length lies: 0 at the lower edge, 0.5 in the middle, 1 at the upper edge.
using LabelPosition = double;

/// The classes' width is the least step between them. Throws InputError if they have several.
[[nodiscard]] LengthSample even_classes(const CountedClasses& counted, LabelPosition position);

/// Counts lengths into classes of this width, which must be a multiple of the step to which they
/// were measured. The classes start at multiples of the width, or as near as that step allows.
[[nodiscard]] LengthSample wider_classes(const CountedClasses& counted, LabelPosition position,
                                         double width);

/// A round width that gives these animals a few dozen classes at most.
[[nodiscard]] double fitting_width(const CountedClasses& counted);

}  // namespace seamark::input
