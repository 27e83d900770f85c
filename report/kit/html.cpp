#include "report/kit/html.hpp"
#include <utility>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::report {
namespace {

constexpr const char* kStylesheet =
#include "chart.css.inc"
#include "page.css.inc"
    ;

constexpr const char* kPageHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
)";

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (c == '&') {
      safe += "&amp;";
    } else if (c == '<') {
      safe += "&lt;";
    } else if (c == '>') {
      safe += "&gt;";
    } else if (c == '"') {
      safe += "&quot;";
    } else {
      safe += c;
    }
  }
  return safe;
}

}  // namespace

Html::Html(const std::string& text) : markup_(escaped(text)) {}

Html::Html(const char* text) : markup_(escaped(text)) {}

Html Html::trusted(std::string markup) {
  Html html;
  html.markup_ = std::move(markup);
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html operator+(Html left, const Html& right) {
  left += right;
  return left;
}

Html tag(std::string_view name, const Html& content) { return element(name, {}, content); }

Html element(std::string_view name, const Attributes& attributes, const Html& content) {
  std::string markup = fmt::format("<{}", name);
  for (const auto& [key, value] : attributes) {
    markup += fmt::format(" {}=\"{}\"", key, escaped(value));
  }
  markup += '>';
  if (name != "input") markup += fmt::format("{}</{}>", content.markup(), name);
  return Html::trusted(std::move(markup));
}

Html paragraph(const Html& content) { return tag("p", content); }

Html note(const Html& content) { return element("p", {{"class", "note"}}, content); }

Html bullets(const std::vector<Html>& items) {
  Html list;
  for (const Html& item : items) list += tag("li", item);
  return tag("ul", list);
}

Html call_out(Tone tone, const Html& heading, const Html& content) {
  std::string classes = "call-out";
  if (tone == Tone::good) classes += " good";
  if (tone == Tone::warning) classes += " warning";
  return element("aside", {{"class", classes}}, tag("h3", heading) + content);
}

Html table(const std::vector<Html>& headings, const std::vector<std::vector<Html>>& rows,
           const Attributes& attributes) {
  Html head;
  for (const Html& heading : headings) head += element("th", {{"scope", "col"}}, heading);
  Html body;
  for (const std::vector<Html>& row : rows) {
    Html cells;
    for (const Html& cell : row) {
      cells += cells.empty() ? element("th", {{"scope", "row"}}, cell) : tag("td", cell);
    }
    body += tag("tr", cells);
  }
  return element("div", {{"class", "scrolls"}},
                 element("table", attributes, tag("thead", tag("tr", head)) + tag("tbody", body)));
}

Html figure(const Html& title, const Html& drawing, const Html& caption) {
  return tag("figure",
             tag("figcaption", title) + drawing + (caption.empty() ? Html() : note(caption)));
}

Html fold(const Html& summary, const Html& content, const Attributes& attributes) {
  return element("details", attributes, tag("summary", summary) + content);
}

Html figure_grid(const Html& figures) { return element("div", {{"class", "figures"}}, figures); }

std::string number(double value, int digits) {
  if (std::isnan(value)) return "NA";
  if (std::isinf(value)) return value > 0.0 ? "∞" : "-∞";
  if (value == 0.0) return "0";
  const double size = std::abs(value);
  if (size < 1e-4 || size >= 1e12) return fmt::format("{:.{}g}", value, digits);
  const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size))));
  std::string text = fmt::format("{:.{}f}", size, decimals);
  if (decimals > 0) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  for (std::size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3) {
    text.insert(at - 3, ",");
  }
  return value < 0.0 ? "-" + text : text;
}

Page::Page(std::string title, Html subtitle)
    : title_(std::move(title)), subtitle_(std::move(subtitle)) {}

void Page::section(const std::string& id, const std::string& heading, const Html& content) {
  links_ += element("a", {{"href", "#" + id}}, heading);
  add(element("section", {{"id", id}}, tag("h2", heading) + content));
}

void Page::add(const Html& content) { body_ += content + "\n"; }

void Page::place_links(const Html& controls) {
  opening_ = std::exchange(body_, {});
  links_ = {};
  controls_ = controls;
}

std::string Page::render(std::string_view script, std::string_view style) const {
  const Html links = tag("nav", links_);
  const Html header =
      tag("header", tag("h1", title_) + paragraph(subtitle_) + (controls_ ? Html() : links));
  const Html bar = controls_ ? element("div", {{"id", "bar"}}, *controls_ + links) : Html();
  return fmt::format(
      "{}{}<style>\n{}{}</style></head>\n<body>{}\n<main>{}{}{}</main>{}</body></html>\n",
      kPageHead, tag("title", title_).markup(), kStylesheet, style, header.markup(),
      opening_.markup(), bar.markup(), body_.markup(),
      script.empty() ? "" : fmt::format("<script>\n{}</script>", script));
}

}  // namespace seamark::report
