#include "formats/sectioned_text.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace seamark {
namespace {

bool parts_words(char letter) { return letter == ' ' || letter == '\t' || letter == '\r'; }

/// Removes the word from the front of the line.
std::string_view take_word(std::string_view& line) {
  std::size_t start = 0;
  while (start < line.size() && parts_words(line[start])) ++start;
  std::size_t end = start;
  while (end < line.size() && !parts_words(line[end])) ++end;
  const std::string_view word = line.substr(start, end - start);
  line.remove_prefix(end);
  return word;
}

bool is_spelt(std::string_view word, Spellings name) {
  const auto lower = [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); };
  return std::ranges::any_of(name, [&](std::string_view spelling) {
    return std::ranges::equal(word, spelling, {}, lower, lower);
  });
}

std::string quoted_word(std::string_view word) {
  std::string text(word.substr(0, 30));
  std::ranges::replace_if(
      text, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return "'" + text + "'";
}

}  // namespace

WordLine::WordLine(const std::string& label, std::string_view rest, int number)
    : label_(&label), number_(number) {
  take(rest);
}

void WordLine::take(std::string_view rest) {
  std::string_view line = rest.substr(0, rest.find('\n'));
  after_ = rest.substr(std::min(rest.size(), line.size() + 1));
  words_.clear();
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) words_.push_back(word);
}

void WordLine::advance() {
  if (is_last()) refuse("the file is cut short: it ends within a section");
  ++number_;
  take(after_);
}

void WordLine::refuse(const std::string& cause) const {
  throw InputError({*label_, number_}, cause);
}

std::string_view WordLine::word(std::size_t position) const {
  if (position >= size())
    refuse(fmt::format("the line has {} values, but needs at least {}", size(), position + 1));
  return words_[position];
}

bool WordLine::is(std::size_t position, std::string_view text) const {
  return position < size() && is_spelt(words_[position], {text});
}

std::optional<std::size_t> WordLine::find(Spellings name) const {
  for (const std::string_view spelling : name) {
    for (std::size_t position = 0; position < size(); ++position) {
      if (is(position, spelling)) return position;
    }
  }
  return std::nullopt;
}

std::size_t WordLine::column(Spellings name) const {
  if (const auto position = find(name)) return *position;
  refuse(fmt::format("the table has no column {}", *name.begin()));
}

std::optional<double> WordLine::number_if_any(std::size_t position) const {
  const std::string_view text = word(position);
  double value = 0.0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  // Too small for a double is 0, and too large is infinite.
  if (fault != std::errc()) value = std::strtod(std::string(text).c_str(), nullptr);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

double WordLine::number(std::size_t position) const {
  if (const auto value = number_if_any(position)) return *value;
  refuse(fmt::format("value {} is {}, which is not a number", position + 1,
                     quoted_word(word(position))));
}

double WordLine::amount(std::size_t position) const {
  const double value = number(position);
  if (value < 0.0 || value > 1e30)
    refuse(fmt::format("value {} is {}, but must be from 0 to 1e30", position + 1, value));
  return value;
}

int WordLine::whole(std::size_t position, int least, int most) const {
  const double value = number(position);
  if (value < least || value > most || value != std::floor(value))
    refuse(fmt::format("value {} is {}, but must be a whole number from {} to {}", position + 1,
                       value, least, most));
  return static_cast<int>(value);
}

std::vector<double> WordLine::amounts(std::size_t first, std::size_t count) const {
  if (size() != first + count)
    refuse(fmt::format("the line has {} values, but needs {}", size(), first + count));
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = amount(first + i);
  return values;
}

void WordLine::for_each_row(const std::function<void(const WordLine&)>& visit) const {
  WordLine row = *this;
  for (row.advance(); row.size() > 0 && !row.word(0).starts_with('#'); row.advance()) visit(row);
}

void WordLine::for_each_numbered_row(const std::function<void(const WordLine&)>& visit) const {
  WordLine row = *this;
  for (row.advance(); row.size() > 0 && row.number_if_any(0); row.advance()) visit(row);
}

SectionedText::SectionedText(std::string text, std::string label)
    : text_(std::move(text)), label_(std::move(label)) {
  constexpr int kMostLines = 1000000;
  constexpr std::size_t kLongestLine = 500000;
  std::string_view rest = text_;
  for (int number = 1; !rest.empty(); ++number) {
    const std::size_t end = rest.find('\n');
    std::string_view line = rest.substr(0, end);
    if (number > kMostLines) refuse("has more than a million lines, which is the limit");
    if (line.size() > kLongestLine)
      throw InputError({label_, number}, "the line has over 500,000 characters");
    const std::string_view word = take_word(line);
    if (end == std::string_view::npos && !word.empty())
      throw InputError({label_, number}, "the file is cut short: it ends within a line");
    if (!word.empty() && std::isalpha(static_cast<unsigned char>(word.front())) != 0)
      headings_.push_back({word, number});
    rest.remove_prefix(std::min(end, rest.size() - 1) + 1);
  }
}

void SectionedText::refuse(const std::string& cause) const { throw InputError({label_}, cause); }

bool SectionedText::contains(std::string_view text) const {
  return text_.find(text) != std::string::npos;
}

WordLine SectionedText::line_at(const Heading& heading) const {
  const auto start = static_cast<std::size_t>(heading.first_word.data() - text_.data());
  return {label_, std::string_view(text_).substr(start), heading.number};
}

std::optional<WordLine> SectionedText::line(Spellings first_word) const {
  for (const Heading& heading : headings_) {
    if (is_spelt(heading.first_word, first_word)) return line_at(heading);
  }
  return std::nullopt;
}

std::optional<WordLine> SectionedText::last_line(Spellings first_word) const {
  for (std::size_t i = headings_.size(); i-- > 0;) {
    if (is_spelt(headings_[i].first_word, first_word)) return line_at(headings_[i]);
  }
  return std::nullopt;
}

std::optional<WordLine> SectionedText::header_if_any(std::string_view title,
                                                     Spellings first_word) const {
  constexpr int kMostNotes = 12;  // Lines between a title and its header.
  const Heading* found = nullptr;
  int reach = 0;
  for (const Heading& heading : headings_) {
    if (is_spelt(heading.first_word, {title})) {
      reach = heading.number + kMostNotes;
    } else if (heading.number <= reach && is_spelt(heading.first_word, first_word)) {
      found = &heading;
      reach = 0;
    }
  }
  return found != nullptr ? std::optional(line_at(*found)) : std::nullopt;
}

WordLine SectionedText::header(std::string_view title, Spellings first_word) const {
  if (auto found = header_if_any(title, first_word)) return std::move(*found);
  refuse(fmt::format("has no table {}. The file is cut short, or was written without it", title));
}

}  // namespace seamark
