// A piece of SVG, and the text in it.
#pragma once

#include <string>
#include <vector>

#include "report/kit/html.hpp"

namespace seamark::report {

struct Drawing {
  std::string title;  ///< For screen readers.
  double width = 0.0;
  double height = 0.0;
  Html marks = {};
  Attributes attributes = {};

  /// For a page, which sets its real width.
  [[nodiscard]] Html svg(Attributes more = {}) const;
};

[[nodiscard]] Html svg_text(double x, double y, Attributes attributes, const Html& words);

/// About how wide a letter is, as a share of the size of its font.
inline constexpr double kLetterShare = 0.56;

[[nodiscard]] double text_width(const std::string& text, double font_size);

/// The text in at most so many letters, with an ellipsis for its middle or for its end.
[[nodiscard]] std::string without_middle(const std::string& text, std::size_t letters);
[[nodiscard]] std::string without_end(const std::string& text, std::size_t letters);

/// The text broken between words, into lines that fit this width.
[[nodiscard]] std::vector<std::string> lines_within(const std::string& text, double width,
                                                    double font_size);

}  // namespace seamark::report
