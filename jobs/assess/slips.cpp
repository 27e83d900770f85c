#include "jobs/assess/slips.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace seamark::jobs {

std::string built_in_biology_warning(std::string_view whose) {
  return fmt::format("The biology is {}. For another species, give --biology.", whose);
}

std::string percentage_hint(double value) {
  if (!(value > 1.0 && value <= 100.0)) return {};
  return fmt::format(": if it is a percentage, write {:g}% as {:g}", value, value / 100);
}

void warn_of_two_units(std::vector<double> values, std::string_view what,
                       std::vector<std::string>& warnings) {
  std::erase_if(values, [](double each) { return !(each > 0.0); });
  std::sort(values.begin(), values.end());
  for (std::size_t i = 3; i < values.size(); ++i) {
    if (values[i] <= 50 * values[i - 1]) continue;
    warnings.push_back(fmt::format(
        "Of the values of {}, {} are at most {:g} and the other {} at least {:g}. Are they all in "
        "the same unit?",
        what, i, values[i - 1], values.size() - i, values[i]));
    return;
  }
}

}  // namespace seamark::jobs
