// Labels of periods, such as "3", "week 10", "May" or "2021-05-03", as points in time.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace seamark::input {

/// A number for each label, which rises with time: the label's own, or a count of days, weeks or
/// months. Dates that could have the day or the month first are read so that they span the least
/// time. Nothing if a label cannot be read, or the labels are not of one form.
[[nodiscard]] std::optional<std::vector<double>> period_times(
    const std::vector<std::string_view>& labels);

/// Weeks, months and days start again after `cycle` of them. If the times run over such a turn, as
/// the months 11, 12, 1, 2 do, this adds a cycle to the later ones.
void unwrap_times(std::vector<double>& times, double cycle);

}  // namespace seamark::input
