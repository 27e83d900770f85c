#include "report/kit/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/text.hpp"

namespace seamark::report {
namespace {

constexpr double kChartEdge = std::numeric_limits<double>::infinity();
constexpr double kChartTop = 8.0;
constexpr double kLetterWidth = 6.6;
constexpr std::size_t kLongestTick = 22;

std::string shortened(const std::string& text) { return without_middle(text, kLongestTick); }

/// Writes a path in steps of a tenth of a unit, each from the point before, which keeps it short.
class Pen {
 public:
  void to(double x, double y, bool is_joined) {
    const long next_x = std::lround(10.0 * x);
    const long next_y = std::lround(10.0 * y);
    const double across = 0.1 * static_cast<double>(next_x - std::exchange(x_, next_x));
    const double down = 0.1 * static_cast<double>(next_y - std::exchange(y_, next_y));
    if (!is_joined) {
      outline +=
          fmt::format("M{:.1f} {:.1f}h0", x, y);  // "h0" makes a dot of a value that stands alone.
    } else if (across != 0.0 && down != 0.0) {
      outline += fmt::format("l{:g}{}{:g}", across, down < 0.0 ? "" : " ", down);
    } else if (across != 0.0 || down != 0.0) {
      outline += fmt::format("{}{:g}", across != 0.0 ? 'h' : 'v', across + down);
    }
  }

  std::string outline;

 private:
  long x_ = 0;
  long y_ = 0;
};

/// A title that is longer than its room is squeezed into it.
Html axis_title(double x, double y, double room, Attributes attributes, const std::string& words) {
  attributes.emplace_back("class", "title");
  if (0.9 * kLetterWidth * static_cast<double>(display_width(words)) > room) {
    attributes.emplace_back("textLength", fmt::format("{:.0f}", room));
    attributes.emplace_back("lengthAdjust", "spacingAndGlyphs");
  }
  return svg_text(x, y, attributes, words);
}

}  // namespace

/// The plotting area. Marks are placed from its top left corner.
struct Chart::Frame {
  Scale x;
  Scale y;
  double left = 0.0;
  double width = 0.0;
  double height = 0.0;

  /// Far beyond the edges nothing is seen, and browsers lose precision.
  static double bounded(double share) { return std::clamp(share, -100.0, 100.0); }
  static double share(const Scale& scale, double value) {
    if (std::isinf(value)) return value > 0.0 ? 1.0 : 0.0;
    return scale.shows(value) ? bounded(scale.share(value)) : 0.0;
  }
  [[nodiscard]] double across(double value) const { return width * share(x, value); }
  [[nodiscard]] double down(double value) const { return height * (1.0 - share(y, value)); }
  [[nodiscard]] bool shows(double at_x, double at_y) const {
    return x.shows(at_x) && y.shows(at_y);
  }
  [[nodiscard]] std::string to(char command, double at_x, double at_y) const {
    return fmt::format("{}{:.1f} {:.1f}", command, across(at_x), down(at_y));
  }
  [[nodiscard]] std::string block(double x0, double y0, double x1, double y1) const {
    return to('M', x0, y0) + to('L', x1, y0) + to('L', x1, y1) + to('L', x0, y1) + "z";
  }
};

Chart::Chart(std::string title, Axis x, Axis y, int width, int height)
    : title_(std::move(title)),
      x_(std::move(x)),
      y_(std::move(y)),
      width_(width),
      height_(height) {}

void Chart::include(const Values& x, const Values& y) {
  all_x_.insert(all_x_.end(), x.begin(), x.end());
  all_y_.insert(all_y_.end(), y.begin(), y.end());
}

void Chart::add(const Values& x, const Values& y, Ink ink, const Style& style,
                std::function<std::string(const Frame&)> outline) {
  if (style.sets_range) include(x, y);
  marks_.emplace_back([ink, style, trace = std::move(outline)](const Frame& frame) {
    return inked(trace(frame), ink, style);
  });
  const auto same = [&](const LegendEntry& entry) { return entry.style.label == style.label; };
  if (!style.label.empty() && std::none_of(legend_.begin(), legend_.end(), same)) {
    legend_.push_back({ink, style});
  }
}

void Chart::line(const Values& x, const Values& y, const Style& style) {
  add(x, y, Ink::line, style, [x, y](const Frame& frame) {
    Pen pen;
    bool joined = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const bool shown = frame.shows(x[i], y.at(i));
      if (shown) pen.to(frame.across(x[i]), frame.down(y[i]), joined);
      joined = shown;
    }
    return pen.outline;
  });
}

void Chart::band(const Values& x, const Values& low, const Values& high, const Style& style) {
  if (style.sets_range) all_y_.insert(all_y_.end(), low.begin(), low.end());
  add(x, high, Ink::area, style, [x, low, high](const Frame& frame) {
    Pen pen;
    for (std::size_t start = 0; start < x.size(); ++start) {
      std::size_t end = start;
      for (; end < x.size() && frame.shows(x[end], high.at(end)) && !std::isnan(low.at(end));
           ++end) {
        pen.to(frame.across(x[end]), frame.down(high[end]), end > start);
      }
      for (std::size_t i = end; i > start; --i)
        pen.to(frame.across(x[i - 1]), frame.down(low[i - 1]), true);
      start = end;
    }
    return pen.outline;
  });
}

void Chart::points(const Values& x, const Values& y, const Style& style) {
  add(x, y, Ink::point, style, [x, y, style](const Frame& frame) {
    std::string outline;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!frame.shows(x[i], y.at(i))) continue;
      outline += marker_outline(frame.across(x[i]), frame.down(y[i]), style);
    }
    return outline;
  });
}

void Chart::bars(const Values& edges, const Values& heights, const Style& style) {
  all_y_.push_back(0.0);
  add(edges, heights, Ink::area, style, [edges, heights](const Frame& frame) {
    std::string outline;
    for (std::size_t i = 0; i < heights.size(); ++i) {
      const double gap = 0.04 * (edges.at(i + 1) - edges[i]);
      outline += frame.block(edges[i] + gap, 0.0, edges[i + 1] - gap, heights[i]);
    }
    return outline;
  });
}

void Chart::box(double y, const Box& box, const Style& style) {
  if (std::isnan(box.median)) return;
  constexpr double kHalf = 0.3;
  Style part = style;
  part.opacity = 0.45;
  rectangle(box.lower_quartile, y - kHalf, box.upper_quartile, y + kHalf, part);
  part.opacity = 1.0;
  line({box.low, box.lower_quartile}, {y, y}, part);
  line({box.upper_quartile, box.high}, {y, y}, part);
  part.colour = kBlack;
  line({box.median, box.median}, {y - kHalf, y + kHalf}, part);
}

void Chart::rectangle(double x0, double y0, double x1, double y1, const Style& style) {
  add({x0, x1}, {y0, y1}, Ink::area, style,
      [=](const Frame& frame) { return frame.block(x0, y0, x1, y1); });
}

void Chart::horizontal(double y, const Style& style) {
  add({}, {y}, Ink::line, style, [y](const Frame& frame) {
    return frame.y.shows(y) ? frame.to('M', -kChartEdge, y) + frame.to('L', kChartEdge, y) : "";
  });
}

void Chart::vertical(double x, const Style& style) {
  add({x}, {}, Ink::line, style, [x](const Frame& frame) {
    return frame.x.shows(x) ? frame.to('M', x, -kChartEdge) + frame.to('L', x, kChartEdge) : "";
  });
}

void Chart::name(double x, double y, const std::string& text, const Attributes& attributes) {
  names_.push_back({x, y, without_middle(text, kLongestTick), attributes});
}

Html Chart::placed_names(const Frame& frame) const {
  struct Patch {
    double left, right, top, bottom;
  };
  std::vector<Patch> taken;
  for (const Name& each : names_) {
    const double x = frame.across(each.x);
    const double y = frame.down(each.y);
    taken.push_back({x - 4.0, x + 4.0, y - 4.0, y + 4.0});
  }
  const auto is_free = [&](const Patch& patch) {
    const auto covers = [&](const Patch& other) {
      return patch.left < other.right && other.left < patch.right && patch.top < other.bottom &&
             other.top < patch.bottom;
    };
    return patch.left >= 0.0 && patch.right <= frame.width + 14.0 && patch.top >= -kChartTop &&
           patch.bottom <= frame.height && std::ranges::none_of(taken, covers);
  };
  Html html;
  for (const Name& each : names_) {
    const double x = frame.across(each.x);
    const double y = frame.down(each.y);
    if (!frame.shows(each.x, each.y) || x < 0.0 || x > frame.width || y < 0.0 || y > frame.height)
      continue;
    const double width = kLetterWidth * static_cast<double>(display_width(each.text));
    std::vector<Patch> places;
    for (const double drop : {-6.0, 14.0, 4.0, -17.0, 25.0}) {
      for (const double left : {x + 7.0, x - 7.0 - width})
        places.push_back({left, left + width, y + drop - 9.0, y + drop + 2.0});
    }
    const auto place = std::ranges::find_if(places, is_free);
    if (place == places.end()) continue;
    taken.push_back(*place);
    Attributes attributes = each.attributes;
    const bool is_before = place->left < x;
    attributes.emplace_back("class", is_before ? "label end" : "label");
    html += svg_text(frame.left + (is_before ? place->right : place->left),
                     kChartTop + place->bottom - 2.0, attributes, each.text);
  }
  return html;
}

Html Chart::axes(const Frame& frame) const {
  Html labels;
  std::string grid;
  const double bottom = kChartTop + frame.height;
  for (const Tick& tick : frame.x.ticks()) {
    const double at = frame.left + frame.across(tick.value);
    grid += fmt::format("M{:.1f} {}V{}", at, kChartTop, bottom + 3.0);
    labels += svg_text(at, bottom + 15.0, {}, shortened(tick.label));
  }
  for (const Tick& tick : frame.y.ticks()) {
    const double at = kChartTop + frame.down(tick.value);
    grid += fmt::format("M{:.1f} {:.1f}h{:.1f}", frame.left - 3.0, at, frame.width + 3.0);
    labels += svg_text(frame.left - 6.0, at + 4.0, {{"class", "end"}}, shortened(tick.label));
  }
  const double middle = width_ - (frame.width + 32.0) / 2.0;
  labels += axis_title(middle, height_ - 6.0, frame.width + 28.0, {}, x_.label());
  labels += axis_title(-height_ / 2.0 + 8.0, 12.0, height_ - 20.0, {{"transform", "rotate(-90)"}},
                       y_.label());
  return element("g", {{"class", "axes"}}, element("path", {{"d", grid}}) + labels);
}

Html Chart::render() const { return drawing().svg() + report::legend(legend_); }

Drawing Chart::drawing() const {
  Frame frame{Scale(x_, all_x_), Scale(y_, all_y_)};
  std::size_t letters = 3;
  for (const Tick& tick : frame.y.ticks()) {
    letters = std::max(letters, display_width(shortened(tick.label)));
  }
  frame.left =
      std::ceil((y_.title.empty() ? 12.0 : 26.0) + kLetterWidth * static_cast<double>(letters));
  frame.width = width_ - frame.left - 16.0;
  frame.height = height_ - kChartTop - 40.0;
  Html marks;
  for (const auto& mark : marks_) marks += mark(frame);
  // An inner <svg> cuts off what lies outside it. Its rim leaves room for a marker on the edge.
  constexpr double kRim = 5.0;
  const Html area = Html::trusted(fmt::format(
      R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="-{4} -{4} {2} {3}">{5}</svg>)",
      frame.left - kRim, kChartTop - kRim, frame.width + 2 * kRim, frame.height + 2 * kRim, kRim,
      marks.markup()));
  return {title_, 1.0 * width_, 1.0 * height_, axes(frame) + area + placed_names(frame)};
}

}  // namespace seamark::report
