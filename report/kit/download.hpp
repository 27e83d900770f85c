// Figures that a reader can save as SVG, with their numbers as CSV. Both are links within the page,
// so they need no script.
#pragma once

#include <string>
#include <vector>

#include "core/table.hpp"
#include "report/kit/drawing.hpp"
#include "report/kit/style.hpp"

namespace seamark::report {

struct Exhibit {
  std::string title;
  std::vector<Drawing> drawings;  ///< In the saved picture they stand in rows.
  Table numbers;
  std::vector<LegendEntry> legend = {};
  std::vector<std::string> key = {};  ///< What the numbers 1, 2, 3... stand for.
  std::string caption = {};
  std::string context = {};  ///< Said in the saved picture alone, such as which model it is of.
};

/// The figure, with its legend, caption and links. The page shows `shown`, or else the drawings.
[[nodiscard]] Html exhibit(const Exhibit& content, const Html& shown = {},
                           const Attributes& attributes = {});

}  // namespace seamark::report
