#include "report/kit/style.hpp"

#include <fmt/format.h>

#include <array>

namespace seamark::report {

Style series_style(std::size_t index, const std::string& label) {
  constexpr std::array kColours{kBlue, kOrange, kGreen, kVermilion, kPurple, kSky, kBlack, kYellow};
  constexpr std::array kDashes{"", "6 3", "2 2", "8 3 2 3", "12 4"};
  const std::size_t round = index / kColours.size();
  return {.colour = kColours.at(index % kColours.size()),
          .label = label,
          .dash = kDashes.at(round % kDashes.size()),
          .marker = static_cast<Marker>(round % 4)};
}

Html inked(const std::string& outline, Ink ink, const Style& style) {
  Attributes attributes = style.attributes;
  attributes.emplace_back("d", outline);
  if (ink == Ink::line) {
    attributes.emplace_back("fill", "none");
    attributes.emplace_back("stroke", style.colour);
    attributes.emplace_back("stroke-width", number(style.width));
    if (!style.dash.empty()) attributes.emplace_back("stroke-dasharray", style.dash);
  } else {
    attributes.emplace_back("fill", style.hollow ? "#fff" : style.colour);
    if (ink == Ink::point) attributes.emplace_back("stroke", style.colour);
  }
  if (style.opacity < 1.0) attributes.emplace_back("opacity", number(style.opacity));
  return element("path", attributes, style.tip.empty() ? Html() : tag("title", style.tip));
}

std::string marker_outline(double x, double y, const Style& style) {
  constexpr std::array kOutlines{"m-{0} 0a{0} {0} 0 1 0 {1} 0a{0} {0} 0 1 0-{1} 0",
                                 "m-{0}-{0}h{1}v{1}h-{1}z", "m0-{0}l{0} {1}h-{1}z",
                                 "m0-{0}l{0} {0}-{0} {0}-{0}-{0}z"};
  return fmt::format("M{:.1f} {:.1f}", x, y) +
         fmt::format(fmt::runtime(kOutlines.at(static_cast<std::size_t>(style.marker))),
                     number(2.5 * style.width), number(5.0 * style.width));
}

Html swatch(Ink ink, const Style& style, Attributes attributes) {
  Style plain = style;
  plain.attributes.clear();
  plain.tip.clear();
  std::string outline = ink == Ink::line ? "M1 6H23" : "M2 0h20v12H2z";
  if (ink == Ink::point) outline = marker_outline(12.0, 6.0, style);
  attributes.insert(attributes.end(),
                    {{"class", "swatch"}, {"viewBox", "0 0 24 12"}, {"aria-hidden", "true"}});
  return element("svg", attributes, inked(outline, ink, plain));
}

Html legend(const std::vector<LegendEntry>& entries) {
  if (entries.empty()) return {};
  Html items;
  for (const LegendEntry& entry : entries) {
    items +=
        element("span", entry.style.attributes, swatch(entry.ink, entry.style) + entry.style.label);
  }
  return element("div", {{"class", "legend"}}, items);
}

}  // namespace seamark::report
