// The sections of a fit's page. One that has nothing to show is empty.
#pragma once

#include <numeric>

#include "assess/age_model/review.hpp"
#include "report/kit/chart.hpp"

namespace seamark::report::fit {

using age_model::Review;

[[nodiscard]] Html stock_section(const Review& review);
[[nodiscard]] Html series_section(const Review& review);
[[nodiscard]] Html samples_section(const Review& review);
[[nodiscard]] Html profiles_section(const Review& review);
[[nodiscard]] Html retrospective_section(const Review& review);
[[nodiscard]] Html jitter_section(const Review& review);

/// So many whole numbers, from the first.
[[nodiscard]] inline Values counted_from(int first, std::size_t count) {
  Values numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

[[nodiscard]] inline Chart yearly_chart(const std::string& title) {
  return {title, calendar_axis(), {.title = title, .low = 0.0}};
}

inline constexpr double kZ95 = 1.959964;

}  // namespace seamark::report::fit
