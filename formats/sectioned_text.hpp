// A text of titled sections, whose tables have columns separated by white space.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "core/errors.hpp"

namespace seamark {

/// Spellings of one name. Case does not matter.
using Spellings = std::initializer_list<std::string_view>;

/// One line's words, as views into the text. Every fault is an InputError that names the line.
class WordLine {
 public:
  /// The first line of `rest`.
  WordLine(const std::string& label, std::string_view rest, int number);

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  [[nodiscard]] std::string_view word(std::size_t position) const;
  [[nodiscard]] bool is(std::size_t position, std::string_view text) const;
  [[nodiscard]] std::optional<std::size_t> find(Spellings name) const;
  /// As `find`, for a header that must have it.
  [[nodiscard]] std::size_t column(Spellings name) const;
  /// Nothing unless the word is a finite number.
  [[nodiscard]] std::optional<double> number_if_any(std::size_t position) const;
  [[nodiscard]] double number(std::size_t position) const;
  /// A number from 0 to 1e30.
  [[nodiscard]] double amount(std::size_t position) const;
  [[nodiscard]] int whole(std::size_t position, int least, int most) const;
  /// Exactly `count` amounts, which end the line.
  [[nodiscard]] std::vector<double> amounts(std::size_t first, std::size_t count) const;

  [[nodiscard]] bool is_last() const { return after_.empty(); }
  /// Moves on by one line, which must exist.
  void advance();
  /// With this line as a header, visits the rows up to a blank line or a comment.
  void for_each_row(const std::function<void(const WordLine&)>& visit) const;
  /// The same, up to the first line that does not start with a number.
  void for_each_numbered_row(const std::function<void(const WordLine&)>& visit) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  void take(std::string_view rest);

  const std::string* label_;
  std::string_view after_;
  int number_;
  std::vector<std::string_view> words_;
};

/// It must outlive the lines that it gives.
class SectionedText {
 public:
  SectionedText(std::string text, std::string label);
  SectionedText(const SectionedText&) = delete;
  SectionedText& operator=(const SectionedText&) = delete;
  ~SectionedText() = default;

  [[nodiscard]] const std::string& label() const { return label_; }
  [[nodiscard]] std::string_view opening(std::size_t bytes) const {
    return std::string_view(text_).substr(0, bytes);
  }
  [[nodiscard]] bool contains(std::string_view text) const;
  /// The first line that starts with this word.
  [[nodiscard]] std::optional<WordLine> line(Spellings first_word) const;
  [[nodiscard]] std::optional<WordLine> last_line(Spellings first_word) const;
  /// The line that starts with `first_word` soon after a title. A title may also stand in a list of
  /// contents, so the last one that has such a line is taken.
  [[nodiscard]] std::optional<WordLine> header_if_any(std::string_view title,
                                                      Spellings first_word) const;
  [[nodiscard]] WordLine header(std::string_view title, Spellings first_word) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  /// A line that starts with a letter.
  struct Heading {
    std::string_view first_word;
    int number;
  };
  [[nodiscard]] WordLine line_at(const Heading& heading) const;

  std::string text_;
  std::string label_;
  std::vector<Heading> headings_;
};

}  // namespace seamark
