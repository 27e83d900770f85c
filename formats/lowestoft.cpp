#include "formats/lowestoft.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <optional>
#include "core/errors.hpp"
#include "core/text.hpp"
#include "formats/yaml/scalars.hpp"

namespace seamark {
namespace {

class LowestoftLines {
 public:
  LowestoftLines(std::string_view text, const std::string& file) : rest_(text), file_(file) {}

  [[nodiscard]] int line() const { return line_; }
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({file_, line_}, cause);
  }

  /// The next line, without spaces at its ends.
  std::string_view text(std::string_view wanted) {
    if (rest_.empty()) refuse(fmt::format("the file ends before {}", wanted));
    ++line_;
    const std::string_view found = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), found.size() + 1));
    const std::size_t first = found.find_first_not_of(kGaps);
    return first == std::string_view::npos
               ? ""
               : found.substr(first, found.find_last_not_of(kGaps) - first + 1);
  }

  std::string_view filled_text(std::string_view wanted) {
    std::string_view found = text(wanted);
    while (found.empty()) found = text(wanted);
    return found;
  }

  /// The first numbers of the next line. What follows them is a comment, unless it is more numbers.
  std::vector<double> numbers(std::size_t count, const std::string& wanted) {
    std::string_view words = filled_text(wanted);
    std::vector<double> found;
    while (!words.empty()) {
      const std::string_view word = words.substr(0, words.find_first_of(kGaps));
      const std::optional<double> number = word == "NA" ? std::nan("") : parse_number(word);
      if (!number || std::isinf(*number)) break;
      found.push_back(*number);
      if (found.size() > count) break;
      words.remove_prefix(std::min(words.size(), words.find_first_not_of(kGaps, word.size())));
    }
    if (found.size() != count) {
      refuse(fmt::format("expected {} {} for {}, but found {}", count,
                         count == 1 ? "number" : "numbers", wanted,
                         found.size() > count ? "more" : std::to_string(found.size())));
    }
    return found;
  }

  /// The first of a range of whole numbers, and their count.
  std::pair<int, int> range(const std::string& wanted, double least, double most, double longest) {
    const std::vector<double> ends = numbers(2, wanted);
    const bool whole = ends[0] == std::floor(ends[0]) && ends[1] == std::floor(ends[1]);
    if (!whole || ends[0] < least || ends[1] < ends[0] || ends[1] > most ||
        ends[1] - ends[0] >= longest)
      refuse(fmt::format("{} and {} cannot be {}", ends[0], ends[1], wanted));
    return {static_cast<int>(ends[0]), static_cast<int>(ends[1] - ends[0]) + 1};
  }
  std::pair<int, int> years() { return range("the first and last year", 0, 9999, 1000); }
  std::pair<int, int> ages() { return range("the first and last age", -1, 200, 202); }

  void require_end() {
    while (!rest_.empty()) {
      const std::string_view found = text("");
      if (!found.empty() && parse_number(found.substr(0, found.find_first_of(kGaps))))
        refuse("has more rows than its heading says");
    }
  }

 private:
  static constexpr std::string_view kGaps = " \t,\r";

  std::string_view rest_;
  const std::string& file_;
  int line_ = 0;
};

LowestoftSurvey parse_lowestoft_survey(LowestoftLines& lines, const std::string& file) {
  LowestoftSurvey survey{{file, std::string(lines.filled_text("a survey's name"))}};
  const auto [first_year, years] = lines.years();
  const std::vector<double> codes =
      lines.numbers(4, "two codes, and the start and end of the survey");
  survey.start = codes[2];
  survey.end = codes[3];
  if (!(survey.start >= 0.0 && survey.start <= survey.end && survey.end <= 1.0))
    lines.refuse("the start and end of a survey must be shares of the year, in order");
  const auto [first_age, ages] = lines.ages();
  survey.first_year = first_year;
  survey.first_age = first_age;
  for (int y = 0; y < years; ++y) {
    const std::vector<double> row =
        lines.numbers(ages + 1, fmt::format("the effort and the ages of {}", first_year + y));
    std::vector<double>& values = survey.rows.emplace_back();
    for (int a = 1; a <= ages; ++a)
      values.push_back(row[a] >= 0.0 && row[0] > 0.0 ? row[a] / row[0] : std::nan(""));
    survey.lines.push_back(lines.line());
  }
  return survey;
}

}  // namespace

LowestoftTable parse_lowestoft_table(std::string_view text, const std::string& file) {
  LowestoftLines lines(text, file);
  LowestoftTable table{file, std::string(lines.text("its title"))};
  const double code = lines.numbers(2, "the two codes")[1];
  table.code = std::abs(code) < 1000.0 ? static_cast<int>(code) : 0;
  const auto [first_year, years] = lines.years();
  const auto [first_age, ages] = lines.ages();
  table.first_year = first_year;
  table.first_age = first_age;
  const double layout = lines.numbers(1, "the layout")[0];
  if (layout != 1.0 && layout != 2.0 && layout != 3.0 && layout != 5.0)
    lines.refuse(fmt::format("the layout is {}, but must be 1, 2, 3 or 5", layout));
  for (int y = 0; y < years; ++y) {
    std::vector<double> row =
        y > 0 && (layout == 2.0 || layout == 3.0)
            ? table.rows.back()
            : lines.numbers(layout <= 2.0 ? ages : 1, std::to_string(first_year + y));
    row.resize(ages, double{row.front()});
    table.rows.push_back(std::move(row));
    table.lines.push_back(lines.line());
  }
  lines.require_end();
  return table;
}

std::vector<LowestoftSurvey> parse_lowestoft_surveys(std::string_view text,
                                                     const std::string& file) {
  LowestoftLines lines(text, file);
  lines.text("its title");
  const double count = lines.numbers(1, "100 plus the number of surveys")[0] - 100.0;
  if (!(count >= 0.0 && count < 100.0) || count != std::floor(count))
    lines.refuse("expected 100 plus the number of surveys");
  std::vector<LowestoftSurvey> surveys;
  while (static_cast<double>(surveys.size()) < count)
    surveys.push_back(parse_lowestoft_survey(lines, file));
  lines.require_end();
  return surveys;
}

}  // namespace seamark
