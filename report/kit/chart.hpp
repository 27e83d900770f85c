// A chart as inline SVG. Marks are given in the data's units, and drawn in the order given.
//
//   Chart chart("Biomass", calendar_axis(), {"Biomass", "t", 0.0});
//   chart.band(years, low, high, {.label = "90% of simulations", .opacity = 0.2});
//   chart.line(years, median, {.label = "Median"});
//   page.add(figure("Biomass", chart.render()));
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/kit/drawing.hpp"
#include "report/kit/scale.hpp"
#include "report/kit/style.hpp"

namespace seamark::report {

using Values = std::vector<double>;

/// The five numbers of a box plot.
struct Box {
  double low, lower_quartile, median, upper_quartile, high;
};

/// What lies beyond an end that an axis was given is cut off.
class Chart {
 public:
  /// `title` is for screen readers. The size sets the shape; the page sets the real width.
  Chart(std::string title, Axis x, Axis y, int width = 380, int height = 250);

  /// Lines and bands have a gap at each value that an axis cannot show, such as NaN.
  void line(const Values& x, const Values& y, const Style& style = {});
  void band(const Values& x, const Values& low, const Values& high, const Style& style);
  void points(const Values& x, const Values& y, const Style& style = {});
  /// A histogram, with one edge more than it has heights.
  void bars(const Values& edges, const Values& heights, const Style& style = {});
  /// Lies on its side, at a position of a y axis of categories.
  void box(double y, const Box& box, const Style& style = {});

  /// An infinite coordinate is the chart's edge.
  void rectangle(double x0, double y0, double x1, double y1, const Style& style);
  /// Reference lines, from edge to edge.
  void horizontal(double y, const Style& style = {.colour = kGrey, .width = 1.0, .dash = "4 3"});
  void vertical(double x, const Style& style = {.colour = kGrey, .width = 1.0, .dash = "4 3"});

  /// Stretches the axes to show these values.
  void include(const Values& x, const Values& y);

  /// Writes a name beside a point, if there is room. Those given first have the first choice.
  void name(double x, double y, const std::string& text, const Attributes& attributes = {});

  [[nodiscard]] Drawing drawing() const;

  /// The drawing, then a legend of the styles that have labels.
  [[nodiscard]] Html render() const;

 private:
  struct Frame;
  struct Name {
    double x;
    double y;
    std::string text;
    Attributes attributes;
  };

  void add(const Values& x, const Values& y, Ink ink, const Style& style,
           std::function<std::string(const Frame&)> outline);
  [[nodiscard]] Html axes(const Frame& frame) const;

  [[nodiscard]] Html placed_names(const Frame& frame) const;

  std::string title_;
  Axis x_;
  Axis y_;
  int width_;
  int height_;
  Values all_x_;
  Values all_y_;
  std::vector<std::function<Html(const Frame&)>> marks_;
  std::vector<LegendEntry> legend_;
  std::vector<Name> names_;
};

}  // namespace seamark::report
