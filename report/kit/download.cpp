#include "report/kit/download.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"

namespace seamark::report {
namespace {

constexpr const char* kPictureStyle =
#include "chart.css.inc"
    ;
constexpr double kWidestPicture = 1200.0;
constexpr double kPictureMargin = 12.0;

/// Lays things out from left to right, starting a new row when one would not fit.
class Flow {
 public:
  explicit Flow(double top) : top_(top), bottom_(top) {}

  /// Gives the top left corner of its place.
  std::pair<double, double> place(double width, double height, double room) {
    if (x_ > kPictureMargin && x_ + width > room + kPictureMargin) {
      x_ = kPictureMargin;
      top_ = bottom_;
    }
    bottom_ = std::max(bottom_, top_ + height);
    right_ = std::max(right_, x_ + width);
    return {std::exchange(x_, x_ + width + kPictureMargin), top_};
  }

  [[nodiscard]] double bottom() const { return bottom_; }
  [[nodiscard]] double right() const { return right_; }

 private:
  double x_ = kPictureMargin;
  double top_;
  double bottom_;
  double right_ = 0.0;
};

/// Adds lines of text below `y`, and moves that down.
void add_lines(const std::string& text, const char* kind, double size, double room, double& y,
               Html& marks) {
  for (const std::string& line : lines_within(text, room, size)) {
    marks += svg_text(kPictureMargin, y += 1.35 * size, {{"class", kind}}, line);
  }
}

Attributes placed_at(std::pair<double, double> corner, double width, double height) {
  return {{"x", fmt::format("{:.0f}", corner.first)},
          {"y", fmt::format("{:.0f}", corner.second)},
          {"width", fmt::format("{}", width)},
          {"height", fmt::format("{}", height)}};
}

/// An SVG file that needs nothing of the page.
std::string saved_picture(const Exhibit& content) {
  Flow trial(0.0);
  for (const Drawing& drawing : content.drawings)
    trial.place(drawing.width, drawing.height, kWidestPicture);
  const double room = std::max(trial.right() - kPictureMargin, 360.0);
  Html marks;
  double y = kPictureMargin / 2;
  add_lines(content.title, "heading", 15.0, room, y, marks);
  add_lines(content.context, "quiet", 11.5, room, y, marks);
  Flow drawings(y + kPictureMargin);
  for (const Drawing& drawing : content.drawings) {
    marks += drawing.svg(placed_at(drawings.place(drawing.width, drawing.height, kWidestPicture),
                                   drawing.width, drawing.height));
  }
  Flow key(drawings.bottom() + 4.0);
  for (const auto& [ink, style] : content.legend) {
    const auto corner = key.place(30.0 + text_width(style.label, 11.5), 18.0, room);
    marks += element("g", style.attributes,
                     swatch(ink, style, placed_at(corner, 24, 12)) +
                         svg_text(corner.first + 28.0, corner.second + 10.0, {}, style.label));
  }
  y = key.bottom();
  for (std::size_t i = 0; i < content.key.size(); ++i)
    add_lines(fmt::format("{}. {}", i + 1, content.key[i]), "", 11.5, room, y, marks);
  add_lines(content.caption, "quiet", 11.5, room, y, marks);
  const std::string width =
      fmt::format("{:.0f}", std::max(room + kPictureMargin, key.right()) + kPictureMargin);
  const std::string height = fmt::format("{:.0f}", y + kPictureMargin);
  const Html picture = element(
      "svg",
      {{"xmlns", "http://www.w3.org/2000/svg"},
       {"class", "picture"},
       {"width", width},
       {"height", height},
       {"viewBox", "0 0 " + width + " " + height}},
      tag("title", content.title) + tag("style", kPictureStyle) +
          element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#fff"}}) + marks);
  return printable(picture.markup());  // XML allows no control characters.
}

/// The title's letters and digits, with dashes between its words.
std::string file_stem(const std::string& title) {
  std::string stem;
  for (const char c : lower_case(title.substr(0, 80))) {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
      stem += c;
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  return stem.empty() ? "figure" : stem;
}

Html download_link(const Exhibit& content, const std::string& format, const char* type,
                   const std::string& text) {
  std::string address = fmt::format("data:{};charset=utf-8,", type);
  for (const char c : text) {
    if (c == '%' || c == '#' || c == '"' || is_control(c)) {
      address += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    } else {
      address += c;
    }
  }
  return element(
      "a",
      {{"download", file_stem(content.title + " " + content.context) + "." + lower_case(format)},
       {"aria-label", fmt::format("Save as {}: {}", format, content.title)},
       {"href", address}},
      format);
}

}  // namespace

Html exhibit(const Exhibit& content, const Html& shown, const Attributes& attributes) {
  Html drawings;
  if (shown.empty()) {
    for (const Drawing& drawing : content.drawings) drawings += drawing.svg();
  }
  Html key;
  for (const std::string& entry : content.key) key += tag("li", entry);
  const Html links =
      element("span", {{"class", "downloads"}},
              download_link(content, "SVG", "image/svg+xml", saved_picture(content)) +
                  download_link(content, "CSV", "text/csv", as_csv(content.numbers)));
  return element(
      "figure", attributes,
      tag("figcaption", content.title) +
          (shown.empty() ? element("div", {{"class", "drawings"}}, drawings) : shown) +
          (key.empty() ? key : tag("ol", key)) +
          element("div", {{"class", "foot"}},
                  legend(content.legend) +
                      (content.caption.empty() ? Html() : note(content.caption)) + links));
}

}  // namespace seamark::report
