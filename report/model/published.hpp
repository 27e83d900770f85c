// Published results beside those that a study's models give.
#pragma once

#include <string>
#include <vector>

#include "om/model/published.hpp"
#include "report/kit/html.hpp"

namespace seamark::report::describe {

struct PublishedQuantity {
  std::string name;
  std::string meaning;  ///< With its unit.
  om::PublishedValue published;
  double computed;
};

struct PublishedComparison {
  std::vector<PublishedQuantity> quantities;
  std::vector<std::string> faults;  ///< Why some could not be computed.
};

/// Empty if there is nothing to compare.
[[nodiscard]] Html published_values(const PublishedComparison& comparison);

}  // namespace seamark::report::describe
