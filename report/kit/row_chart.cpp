#include "report/kit/row_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::report {
namespace {

constexpr double kRowFont = 13.0;
constexpr double kSmallFont = 11.5;
constexpr double kPanelGap = 22.0;
constexpr double kTitleLine = 15.0;

Html filled(double x0, double x1, double y, double height, const Style& style) {
  return inked(fmt::format("M{:.1f} {:.1f}H{:.1f}v{:.1f}H{:.1f}z", x0, y, x1, height, x0),
               Ink::area, style);
}

Html upright(double x, double y, double height, const Style& style) {
  return inked(fmt::format("M{:.1f} {:.1f}v{:.1f}", x, y, height), Ink::line, style);
}

}  // namespace

/// One panel's part of one row.
struct RowChart::Track {
  const Scale& scale;
  double left;
  double width;  ///< Of the scale.
  double right;  ///< Of the room for a value, beyond that.
  double top;
  double height;

  [[nodiscard]] double at(double value) const {
    return left + width * std::clamp(scale.share(value), 0.0, 1.0);
  }
  [[nodiscard]] double middle() const { return top + height / 2; }

  /// Its grid lines, and the values that are good enough.
  [[nodiscard]] Html ground(const Panel& panel) const {
    if (panel.range.empty()) return {};
    Html html;
    if (panel.at_least || panel.at_most) {
      html += filled(at(panel.at_least.value_or(-HUGE_VAL)), at(panel.at_most.value_or(HUGE_VAL)),
                     top, height, {.colour = kSky, .opacity = 0.2});
    }
    std::string grid;
    for (const Tick& tick : scale.ticks())
      grid += fmt::format("M{:.1f} {}v{}", at(tick.value), top, height);
    html += element("path", {{"class", "grid"}, {"d", grid}});
    for (const std::optional<double>& bar : {panel.at_least, panel.at_most}) {
      if (bar) html += upright(at(*bar), top, height, {.colour = kBlack, .width = 1.4});
    }
    return html;
  }

  /// The labels of every tick, or of every second or third if they would touch.
  [[nodiscard]] Html ticks() const {
    const std::vector<Tick>& all = scale.ticks();
    double widest = 0.0;
    for (const Tick& tick : all)
      widest = std::max(widest, 1.25 * text_width(tick.label, kSmallFont) + 4.0);
    const auto step = static_cast<std::size_t>(
        std::max(1.0, std::ceil(widest * static_cast<double>(all.size() - 1) / width)));
    Html html;
    // They end at the last, which is often 100%.
    for (std::size_t i = (all.size() - 1) % step; i < all.size(); i += step) {
      html += svg_text(at(all[i].value), top + 13.0, {{"class", "quiet middle"}}, all[i].label);
    }
    return html;
  }
};

struct RowChart::Plan {
  bool is_wide;
  double width;
  std::size_t panels;  ///< In each band.
  std::size_t name_letters;
  double badge_left = 0.0;
  double panels_left = 0.0;
  double pitch = 22.0;
  bool has_asides = false;

  [[nodiscard]] double panel_width() const {
    return (width - panels_left) / static_cast<double>(panels) - (is_wide ? kPanelGap : 6.0);
  }
  [[nodiscard]] double left_of(std::size_t column) const {
    return panels_left + static_cast<double>(column) * (panel_width() + kPanelGap);
  }
};

RowChart::RowChart(std::string title, std::vector<RowLabel> rows, std::vector<Panel> panels)
    : title_(std::move(title)),
      rows_(std::move(rows)),
      panels_(std::move(panels)),
      marks_(rows_.size() * panels_.size()) {}

void RowChart::add(std::size_t row, std::size_t panel, std::function<Html(const Track&)> mark) {
  marks_.at(row * panels_.size() + panel).push_back(std::move(mark));
}

void RowChart::dot(std::size_t row, std::size_t panel, double value, const Style& style) {
  if (std::isnan(value)) return;
  add(row, panel, [=](const Track& track) {
    const double share = track.scale.share(value);
    if (share > -1e-9 && share < 1.0 + 1e-9)
      return inked(marker_outline(track.at(value), track.middle(), style), Ink::point, style);
    return inked(fmt::format("M{:.1f} {:.1f}l{} -4v8z", track.at(value) + (share < 0.0 ? -3 : 3),
                             track.middle(), share < 0.0 ? 8 : -8),
                 Ink::point, style);
  });
}

void RowChart::span(std::size_t row, std::size_t panel, double low, double high,
                    const Style& style) {
  if (std::isnan(low) || std::isnan(high)) return;
  add(row, panel, [=](const Track& track) {
    return inked(
        fmt::format("M{:.1f} {:.1f}H{:.1f}", track.at(low), track.middle(), track.at(high)),
        Ink::line, style);
  });
}

void RowChart::box(std::size_t row, std::size_t panel, const Box& box, const Style& style) {
  if (std::isnan(box.median)) return;
  span(row, panel, box.low, box.high, style);
  add(row, panel, [=](const Track& track) {
    Style body = style;
    body.opacity = 0.5;
    const double top = track.middle() - 6.0;
    return filled(track.at(box.lower_quartile), track.at(box.upper_quartile), top, 12.0, body);
  });
  dot(row, panel, box.median, {.colour = kBlack, .width = 1.2, .tip = style.tip});
}

void RowChart::tile(std::size_t row, std::size_t panel, const Style& style) {
  add(row, panel, [=](const Track& track) {
    return filled(track.left, track.right + 6.0, track.top + 1.0, track.height - 2.0, style);
  });
}

void RowChart::value(std::size_t row, std::size_t panel, const std::string& text,
                     const std::string& tone) {
  value_width_ = std::max(value_width_, 1.15 * text_width(text, kRowFont) + 14.0);
  add(row, panel, [=](const Track& track) {
    return svg_text(track.right, track.middle() + 4.5, {{"class", "end name " + tone}}, text);
  });
}

Html RowChart::row_label(const Plan& plan, const RowLabel& row, double y) const {
  const double middle = y + plan.pitch / 2 + 4.5;
  const std::string name = without_middle(row.name, plan.name_letters);
  const Html tip = tag("title", row.name + (row.aside.empty() ? "" : ": " + row.aside));
  if (!plan.is_wide) {
    return svg_text(0.0, middle, {{"class", "name " + row.tone}},
                    tip + (row.symbol.empty() ? name : row.symbol + " " + name));
  }
  Html html = svg_text(4.0, plan.has_asides ? y + 14.0 : middle,
                       {{"class", row.tone == "muted" ? "name muted" : "name strong"}}, tip + name);
  if (plan.has_asides) {
    const auto letters = static_cast<std::size_t>((plan.badge_left - 10.0) / (0.51 * kSmallFont));
    html += svg_text(4.0, y + 27.5, {{"class", "quiet"}}, without_end(row.aside, letters));
  }
  if (row.badge.empty()) return html;
  return html + svg_text(plan.badge_left, middle, {{"class", "name " + row.tone}},
                         row.symbol.empty() ? row.badge : row.symbol + " " + row.badge);
}

Html RowChart::band(const Plan& plan, std::size_t first, double& y) const {
  const std::size_t count = std::min(plan.panels, panels_.size() - first);
  std::vector<Scale> scales;
  std::vector<std::vector<std::string>> titles;
  std::size_t lines = 0;
  const double title_width = plan.is_wide ? plan.panel_width() + 14.0 : plan.width;
  for (std::size_t c = 0; c < count; ++c) {
    const Panel& panel = panels_[first + c];
    scales.emplace_back(panel.axis, panel.range);
    titles.push_back(lines_within(panel.title, title_width, kRowFont - 0.5));
    lines = std::max(lines, titles.back().size() + (panel.subtitle.empty() ? 0 : 1));
  }
  const auto track = [&](std::size_t c) {
    const double left = plan.left_of(c);
    return Track{scales[c], left,      plan.panel_width() - value_width_, left + plan.panel_width(),
                 y,         plan.pitch};
  };
  y += kTitleLine * static_cast<double>(lines) + 6.0;
  Html heads;
  for (std::size_t c = 0; c < count; ++c) {
    const double left = plan.is_wide ? plan.left_of(c) : 0.0;
    const std::string& subtitle = panels_[first + c].subtitle;
    double line =
        y - 7.0 - kTitleLine * static_cast<double>(titles[c].size() - (subtitle.empty() ? 1 : 0));
    for (const std::string& words : titles[c])
      heads +=
          svg_text(left, std::exchange(line, line + kTitleLine), {{"class", "name"}}, words + " ");
    if (!subtitle.empty()) heads += svg_text(left, line, {{"class", "name strong"}}, subtitle);
  }
  Html html = tag("g", heads);
  for (std::size_t r = 0; r < rows_.size(); ++r, y += plan.pitch) {
    Html row = element("path", {{"class", "grid"}, {"d", fmt::format("M0 {}H{}", y, plan.width)}}) +
               row_label(plan, rows_[r], y);
    for (std::size_t c = 0; c < count; ++c) {
      row += track(c).ground(panels_[first + c]);
      for (const auto& mark : marks_[r * panels_.size() + first + c]) row += mark(track(c));
    }
    Attributes attributes = rows_[r].attributes;
    attributes.emplace_back("data-pitch", fmt::format("{}", plan.pitch));
    html += element("g", attributes, row);
  }
  Html ticks;
  for (std::size_t c = 0; c < count; ++c) {
    if (!panels_[first + c].range.empty()) ticks += track(c).ticks();
  }
  y += first + count < panels_.size() ? 30.0 : 18.0;
  return html + tag("g", ticks);
}

Drawing RowChart::draw(bool is_wide) const {
  const bool has_scales =
      std::ranges::any_of(panels_, [](const Panel& each) { return !each.range.empty(); });
  const std::size_t most = has_scales ? 4 : 8;
  const std::size_t bands = (panels_.size() + most - 1) / most;
  Plan plan = is_wide ? Plan{true, 1170.0, (panels_.size() + bands - 1) / bands, 40}
                      : Plan{false, 360.0, 1, 16};
  double names = 0.0;
  double badges = 0.0;
  for (const RowLabel& row : rows_) {
    names =
        std::max(names, text_width(without_middle(row.name, plan.name_letters), kRowFont + 0.8) +
                            (is_wide || row.symbol.empty() ? 16.0 : 30.0));
    if (is_wide && !row.badge.empty())
      badges = std::max(badges, text_width(row.badge, kRowFont) + 30.0);
    plan.has_asides |= is_wide && !row.aside.empty();
  }
  if (plan.has_asides) {
    names = std::max(names, plan.panels > 3 ? 290.0 : 350.0);
    plan.pitch = 33.0;
  }
  plan.badge_left = names;
  plan.panels_left = names + badges;
  Drawing drawing{title_, plan.width};
  for (std::size_t first = 0; first < panels_.size(); first += plan.panels)
    drawing.marks += band(plan, first, drawing.height);
  return drawing;
}

Drawing RowChart::wide() const { return draw(true); }

Html RowChart::for_any_screen() const {
  return element("div", {{"class", "wide"}}, draw(true).svg()) +
         element("div", {{"class", "narrow"}}, draw(false).svg());
}

}  // namespace seamark::report
