// A chart with a row for each of some things, and a panel with its own scale for each quantity.
// Each row is one group, so that a script can take it out and close the gap.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/kit/chart.hpp"
#include "report/kit/scale.hpp"
#include "report/kit/style.hpp"

namespace seamark::report {

struct RowLabel {
  std::string name;
  std::string aside = {};   ///< In small type beneath it, where there is room.
  std::string symbol = {};  ///< One letter that stands for `badge` where there is not.
  std::string badge = {};
  std::string tone = {};  ///< A class of chart.css for the row: good, doubtful, bad or muted.
  Attributes attributes = {};
};

struct Panel {
  std::string title;
  std::string subtitle = {};
  Axis axis = {};
  std::vector<double> range =
      {};  ///< The values that the scale must show. Without any, it has no scale.
  /// The values that are good enough, which are shaded.
  std::optional<double> at_least = {};
  std::optional<double> at_most = {};
};

class RowChart {
 public:
  RowChart(std::string title, std::vector<RowLabel> rows, std::vector<Panel> panels);

  /// A value beyond the scale is an arrow at its edge.
  void dot(std::size_t row, std::size_t panel, double value, const Style& style);
  void span(std::size_t row, std::size_t panel, double low, double high, const Style& style);
  void box(std::size_t row, std::size_t panel, const Box& box, const Style& style);

  /// Fills the whole cell.
  void tile(std::size_t row, std::size_t panel, const Style& style);

  /// Text at the right of the cell.
  void value(std::size_t row, std::size_t panel, const std::string& text,
             const std::string& tone = {});

  /// With the panels side by side.
  [[nodiscard]] Drawing wide() const;

  /// That, and for a narrow screen the panels one above another. The page shows whichever fits.
  [[nodiscard]] Html for_any_screen() const;

 private:
  struct Track;
  struct Plan;

  [[nodiscard]] Drawing draw(bool is_wide) const;
  [[nodiscard]] Html band(const Plan& plan, std::size_t first, double& y) const;
  [[nodiscard]] Html row_label(const Plan& plan, const RowLabel& row, double y) const;
  void add(std::size_t row, std::size_t panel, std::function<Html(const Track&)> mark);

  std::string title_;
  std::vector<RowLabel> rows_;
  std::vector<Panel> panels_;
  std::vector<std::vector<std::function<Html(const Track&)>>> marks_;  ///< By row, then panel.
  double value_width_ = 16.0;
};

}  // namespace seamark::report
