// The Lowestoft format: tables by year and age, and the file of surveys.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark {

struct LowestoftTable {
  std::string file;
  std::string title;
  int code = 0;  ///< The second of its two codes, which may say what it holds.
  int first_year = 0;
  int first_age = 0;
  std::vector<std::vector<double>> rows;  ///< By year, then age. NaN is a missing value.
  std::vector<int> lines;                 ///< Where each row starts.

  [[nodiscard]] int last_year() const { return first_year + static_cast<int>(rows.size()) - 1; }
  [[nodiscard]] int last_age() const {
    return first_age + static_cast<int>(rows.front().size()) - 1;
  }
};

/// Values are per unit of effort.
struct LowestoftSurvey : LowestoftTable {
  double start = 0.0;  ///< As a share of the year.
  double end = 0.0;
};

/// Each throws InputError, with the line.
[[nodiscard]] LowestoftTable parse_lowestoft_table(std::string_view text, const std::string& file);
[[nodiscard]] std::vector<LowestoftSurvey> parse_lowestoft_surveys(std::string_view text,
                                                                   const std::string& file);

}  // namespace seamark
