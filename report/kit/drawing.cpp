#include "report/kit/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "core/text.hpp"

namespace seamark::report {
namespace {

/// Where each character of UTF-8 text starts.
std::vector<std::size_t> letter_starts(const std::string& text) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80U) starts.push_back(i);
  }
  return starts;
}

}  // namespace

Html Drawing::svg(Attributes more) const {
  more.insert(more.end(), attributes.begin(), attributes.end());
  more.insert(
      more.begin(),
      {{"class", "chart"}, {"role", "img"}, {"viewBox", fmt::format("0 0 {} {}", width, height)}});
  return element("svg", more, tag("title", title) + marks);
}

Html svg_text(double x, double y, Attributes attributes, const Html& words) {
  attributes.emplace_back("x", fmt::format("{:.1f}", x));
  attributes.emplace_back("y", fmt::format("{:.1f}", y));
  return element("text", attributes, words);
}

double text_width(const std::string& text, double font_size) {
  return kLetterShare * font_size * static_cast<double>(display_width(text));
}

std::string without_middle(const std::string& text, std::size_t letters) {
  const std::vector<std::size_t> starts = letter_starts(text);
  if (starts.size() <= letters) return text;
  const std::size_t half = letters / 2;
  return text.substr(0, starts[half]) + "…" + text.substr(starts[starts.size() - half + 1]);
}

std::string without_end(const std::string& text, std::size_t letters) {
  const std::vector<std::size_t> starts = letter_starts(text);
  if (starts.size() <= letters) return text;
  const std::size_t space = text.rfind(' ', starts[letters - 1]);
  return text.substr(0, space == std::string::npos ? starts[letters - 1] : space) + "…";
}

std::vector<std::string> lines_within(const std::string& text, double width, double font_size) {
  const auto letters = static_cast<std::size_t>(std::max(4.0, width / (kLetterShare * font_size)));
  std::vector<std::string> lines;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (lines.empty() || display_width(lines.back() + " " + word) > letters) {
      lines.push_back(without_middle(word, letters));
    } else {
      lines.back() += " " + word;
    }
  }
  return lines;
}

}  // namespace seamark::report
