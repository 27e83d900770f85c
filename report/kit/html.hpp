// Builds a page of HTML. Text is escaped unless it is marked as trusted.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace seamark::report {

/// A piece of a page. Any string converts to one, and is shown as the text that it is.
class Html {
 public:
  Html() = default;
  Html(const std::string& text);  // NOLINT(google-explicit-constructor)
  Html(const char* text);         // NOLINT(google-explicit-constructor)
  /// Markup of the program's own. Never give it users' text.
  [[nodiscard]] static Html trusted(std::string markup);

  [[nodiscard]] const std::string& markup() const { return markup_; }
  [[nodiscard]] bool empty() const { return markup_.empty(); }
  Html& operator+=(const Html& more);

 private:
  std::string markup_;
};

[[nodiscard]] Html operator+(Html left, const Html& right);

/// Names and values. The values are escaped.
using Attributes = std::vector<std::pair<std::string, std::string>>;

[[nodiscard]] Html tag(std::string_view name, const Html& content);
[[nodiscard]] Html element(std::string_view name, const Attributes& attributes,
                           const Html& content = {});

[[nodiscard]] Html paragraph(const Html& content);
/// A paragraph in smaller, quieter type.
[[nodiscard]] Html note(const Html& content);
[[nodiscard]] Html bullets(const std::vector<Html>& items);

enum class Tone { neutral, good, warning };
[[nodiscard]] Html call_out(Tone tone, const Html& heading, const Html& content);

/// A table that scrolls sideways on a narrow screen. Each row's first cell is its heading.
[[nodiscard]] Html table(const std::vector<Html>& headings,
                         const std::vector<std::vector<Html>>& rows,
                         const Attributes& attributes = {});

[[nodiscard]] Html figure(const Html& title, const Html& drawing, const Html& caption = {});
/// Content that is folded away until the reader opens it.
[[nodiscard]] Html fold(const Html& summary, const Html& content,
                        const Attributes& attributes = {});

/// Figures side by side, as many as fit.
[[nodiscard]] Html figure_grid(const Html& figures);

/// To so many significant digits, with commas between thousands. NaN is "NA".
[[nodiscard]] std::string number(double value, int digits = 3);

/// One file that needs no other, and that the browser forbids to make any request.
class Page {
 public:
  Page(std::string title, Html subtitle);
  /// Adds a section, and a link to it at the top of the page.
  void section(const std::string& id, const std::string& heading, const Html& content);
  /// Adds content outside any section.
  void add(const Html& content);
  /// Gives the links to the sections that are added after this, here and not at the top of the
  /// page, with `controls` beside them.
  void place_links(const Html& controls);

  /// `script` and `style` are the program's own JavaScript, and CSS for this page alone.
  [[nodiscard]] std::string render(std::string_view script = {}, std::string_view style = {}) const;

 private:
  std::string title_;
  Html subtitle_;
  Html links_;
  Html body_;
  Html opening_;  ///< What comes before the links, if they were placed.
  std::optional<Html> controls_;
};

}  // namespace seamark::report
