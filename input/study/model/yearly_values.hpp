// Values by simulation, year and age, from a list, a table or a dataset.
#pragma once

#include <string_view>
#include <vector>
#include "formats/findings.hpp"
#include "input/study/model/given_source.hpp"
#include "om/model/parameters.hpp"

namespace seamark::input {

/// By simulation, year and column.
using YearlyValues = std::vector<std::vector<std::vector<double>>>;

struct YearsWanted {
  om::Bounds bounds;
  std::string_view column;  ///< "age", "area", or empty for one value a year.
  int columns;
  int first_year;  ///< A calendar year.
  int years;
  int least_years;     ///< That a source may have.
  bool holds = false;  ///< Whether the last year of a shorter one fills the rest.
};

/// Nothing after a fault, which is noted or thrown.
[[nodiscard]] YearlyValues read_yearly_values(const GivenSource& source, const YearsWanted& wanted,
                                              Files& files, Findings& findings);

/// Throws unless every value of a dataset is within the bounds.
void require_within(const NumberArray& array, const om::Bounds& bounds, const Place& place);

}  // namespace seamark::input
