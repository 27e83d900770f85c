// An axis of a chart: its range, its ticks, and where a value falls on it.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace seamark::report {

/// An axis as it is asked for. An end that is not given is fitted to what is drawn.
struct Axis {
  std::string title;
  std::string unit;  ///< Shown in brackets after the title.
  std::optional<double> low;
  std::optional<double> high;
  bool log = false;
  bool whole = false;  ///< Ticks are whole numbers without commas, as years and ages are.
  std::vector<std::string> categories;  ///< If given, these label the positions 0, 1, 2...
  bool percent = false;                 ///< Ticks show 0.5 as 50%.

  [[nodiscard]] std::string label() const;
};

[[nodiscard]] inline Axis calendar_axis() { return {.title = "Year", .whole = true}; }

struct Tick {
  double value = 0.0;
  std::string label;
};

class Scale {
 public:
  /// Fits the axis to these values, leaving out those that it cannot show.
  Scale(const Axis& axis, const std::vector<double>& values);

  /// False for NaN and infinity, and on a log axis for zero and less.
  [[nodiscard]] bool shows(double value) const;
  /// 0 at the low end and 1 at the high end.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void fit_linear(const Axis& axis);
  void fit_log();

  bool log_;
  double low_ = 0.0;
  double high_ = 1.0;
  std::vector<Tick> ticks_;
};

}  // namespace seamark::report
