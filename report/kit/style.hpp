// How marks look: colours that the colour-blind can tell apart, dashes, markers and legends.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "report/kit/html.hpp"

namespace seamark::report {

// The palette of Okabe and Ito (2008), and a grey for context.
inline constexpr const char* kBlue = "#0072b2";
inline constexpr const char* kOrange = "#e69f00";
inline constexpr const char* kGreen = "#009e73";
inline constexpr const char* kVermilion = "#d55e00";
inline constexpr const char* kPurple = "#cc79a7";
inline constexpr const char* kSky = "#56b4e9";
inline constexpr const char* kBlack = "#000000";
inline constexpr const char* kYellow = "#f0e442";
inline constexpr const char* kGrey = "#6b7480";

enum class Marker { circle, square, triangle, diamond };

struct Style {
  std::string colour = kBlue;
  std::string label;     ///< Its entry in the legend, if it has one. Repeats are shown once.
  double opacity = 1.0;  ///< Bands want about 0.2.
  double width = 1.6;    ///< Of a line. A marker's radius is 2.5 times this.
  std::string dash;      ///< As SVG's stroke-dasharray, such as "5 3".
  Marker marker = Marker::circle;
  bool hollow = false;     ///< Of a marker.
  std::string tip;         ///< Shown when the pointer rests on the mark.
  Attributes attributes;   ///< For a script to find the mark by.
  bool sets_range = true;  ///< Whether the axes stretch to show it.
};

/// The style of the nth of several series, from 0. Dashes and markers change after eight colours.
[[nodiscard]] Style series_style(std::size_t index, const std::string& label = {});

enum class Ink { line, area, point };

/// An SVG path of this outline, drawn in a style.
[[nodiscard]] Html inked(const std::string& outline, Ink ink, const Style& style);
/// The outline of a style's marker, centred on a point of the drawing.
[[nodiscard]] std::string marker_outline(double x, double y, const Style& style);
/// A small sample of a style.
[[nodiscard]] Html swatch(Ink ink, const Style& style, Attributes attributes = {});

struct LegendEntry {
  Ink ink;
  Style style;
};

[[nodiscard]] Html legend(const std::vector<LegendEntry>& entries);

}  // namespace seamark::report
