// The kinds of figure in the description of an operating model.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"

namespace seamark::report {

/// The style of one of the marked simulations, counted from 0. It is the same in every figure.
[[nodiscard]] Style simulation_style(std::size_t sim);

/// Whether any two values differ by more than rounding.
[[nodiscard]] bool varies(const Values& values);

/// A histogram of one value per simulation, with the first `marked` of them shown as lines. If
/// `before` is not empty, its histogram is outlined on the same bins.
[[nodiscard]] Html histogram_of_draws(const std::string& title, const Axis& x, const Values& used,
                                      std::size_t marked, const Values& before = {});

/// A row of `y` for each marked simulation. `divide`, unless NaN, is where history ends.
[[nodiscard]] Html marked_curves(const std::string& title, const Axis& x_axis, const Axis& y_axis,
                                 const Values& x, const std::vector<Values>& y, double divide);

/// Draws the median and the middle 50% and 90% of the rows.
void add_fan(Chart& chart, const Values& years, const std::vector<Values>& rows);

/// Those, with the first `marked` drawn over them.
[[nodiscard]] Html fan_of_histories(const std::string& title, const Axis& y_axis,
                                    const Values& years, const std::vector<Values>& rows,
                                    std::size_t marked);

}  // namespace seamark::report
