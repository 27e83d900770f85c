#include "input/import/lowestoft/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <map>
#include "core/errors.hpp"
#include "core/names.hpp"
#include "formats/text_file.hpp"

namespace seamark::importer {
namespace {

/// SAM's names come first.
const std::map<std::string_view, std::vector<std::string_view>> kLowestoftNames{
    {"n", {"n", "stock.n", "stock_n", "stockn", "nage"}},
    {"f", {"f", "harvest", "fage"}},
    {"nm", {"nm", "natmor", "m"}},
    {"sw", {"sw", "west", "stock.wt", "stock_wt"}},
    {"cw", {"cw", "weca", "catch.wt", "catch_wt"}},
    {"mo", {"mo", "matprop", "mat"}},
    {"pf", {"pf", "fprop", "harvest.spwn"}},
    {"pm", {"pm", "mprop", "m.spwn"}},
    {"lf", {"lf"}},
    {"lw", {"lw", "landings.wt"}},
    {"dw", {"dw", "discards.wt"}},
    {"cn", {"cn", "canum", "catch.n", "catch_n"}},
    {"survey", {"survey", "fleet", "tun"}}};

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code unknown;
  for (const auto& entry : std::filesystem::directory_iterator(folder, unknown)) {
    if (entry.is_regular_file(unknown) && !entry.path().filename().string().starts_with('.'))
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

class TableReader {
 public:
  TableReader(std::filesystem::path folder, FoundAssessment& found)
      : folder_(std::move(folder)), found_(found) {}

  std::optional<std::pair<std::string, std::string>> text_and_name(std::string_view role) {
    const std::optional<std::filesystem::path> path = lowestoft_file(folder_, role);
    if (!path) return std::nullopt;
    found_.files.push_back(*path);
    Problems encodings;  // Only titles can be affected.
    return std::pair{decode_text(read_bytes(*path), path->string(), &encodings), path->string()};
  }

  LowestoftTable required(std::string_view role, std::string_view meaning) {
    const auto file = text_and_name(role);
    if (!file)
      throw InputError({folder_.string()},
                       fmt::format("has no {}.dat, which must give {}", role, meaning));
    return parse_lowestoft_table(file->first, file->second);
  }

  /// The history is the years that have both numbers and F.
  void set_frame(const LowestoftTable& numbers, const LowestoftTable& f) {
    Assessment& made = found_.assessment;
    first_age_ = numbers.first_age;
    ages_ = numbers.last_age() - first_age_ + 1;
    made.first_year = std::max(numbers.first_year, f.first_year);
    int last = std::min(numbers.last_year(), f.last_year());
    while (last > made.first_year &&
           std::ranges::all_of(f.rows[last - f.first_year], [](double x) { return std::isnan(x); }))
      --last;
    made.nyears = last - made.first_year + 1;
    if (made.nyears < 4 || ages_ < 2 || first_age_ < 0)
      throw InputError({numbers.file},
                       "needs at least two ages, none under 0, and four years that also have F");
    if (std::ssize(numbers.rows) > made.nyears) {
      made.remark(Remark::left_out,
                  fmt::format("Numbers at age outside {} to {}, the years that have F.",
                              made.first_year, last));
    }
  }

  /// A table may end a year or two early, as those of the catch do in SAM's last year.
  YearRows fitted(const LowestoftTable& table, double most, bool gaps = false) {
    constexpr int kMostHeld = 2;
    Assessment& made = found_.assessment;
    if (table.first_age > first_age_ || table.last_age() != first_age_ + ages_ - 1) {
      throw InputError(
          {table.file, 4},
          fmt::format("has the ages {} to {}, but the numbers at age have {} to {}",
                      table.first_age, table.last_age(), first_age_, first_age_ + ages_ - 1));
    }
    if (!gaps &&
        (table.first_year > made.first_year || table.last_year() + kMostHeld < made.last_year())) {
      throw InputError({table.file, 3},
                       fmt::format("covers {} to {}, but the history is {} to {}", table.first_year,
                                   table.last_year(), made.first_year, made.last_year()));
    }
    if (!gaps && table.last_year() < made.last_year())
      held_[table.last_year()].push_back(std::filesystem::path(table.file).filename().string());
    YearRows rows(made.nyears, std::vector<double>(ages_, std::nan("")));
    for (int y = 0; y < made.nyears; ++y) {
      const int year = made.first_year + y;
      if (gaps && (year < table.first_year || year > table.last_year())) continue;
      const int at = std::min(year, table.last_year()) - table.first_year;
      for (int a = 0; a < ages_; ++a) {
        const double value = table.rows[at][first_age_ - table.first_age + a];
        if (value >= 0.0 && value <= most) rows[y][a] = value;
        if (gaps || rows[y][a] >= 0.0) continue;
        throw InputError({table.file, table.lines[at]},
                         fmt::format("has {} at age {} in {}, but that must be from 0 to {:g}",
                                     std::isnan(value) ? "no value" : fmt::format("{}", value),
                                     first_age_ + a, year, most));
      }
    }
    return rows;
  }

  /// Empty if there is no such file.
  YearRows if_any(std::string_view role, double most, bool gaps = false) {
    const auto file = text_and_name(role);
    return file ? fitted(parse_lowestoft_table(file->first, file->second), most, gaps) : YearRows();
  }

  YearRows or_else(std::string_view role, double most, const YearRows& otherwise, Remark kind,
                   const std::string& consequence) {
    YearRows rows = if_any(role, most);
    if (!rows.empty()) return rows;
    found_.assessment.remark(kind, fmt::format("There is no {}.dat, so {}.", role, consequence));
    return otherwise;
  }

  void remark_on_the_rest() {
    for (const auto& [year, files] : held_) {
      found_.assessment.remark(Remark::approximated,
                               fmt::format("The row for {} serves the rest of the history in {}.",
                                           year, fmt::join(files, ", ")));
    }
    std::vector<std::string> unread;
    for (const std::filesystem::path& file : files_in(folder_)) {
      if (std::ranges::count(found_.files, file) == 0 && file != lowestoft_file(folder_, "dw"))
        unread.push_back(file.filename().string());
    }
    if (lowestoft_file(folder_, "dw"))
      found_.assessment.remark(
          Remark::left_out,
          "The weights of discards, which follow from those of the catch and the landings.");
    if (!unread.empty())
      found_.assessment.remark(Remark::left_out,
                               fmt::format("Other files: {}.", fmt::join(unread, ", ")));
  }

 private:
  std::filesystem::path folder_;
  FoundAssessment& found_;
  int first_age_ = 0;
  int ages_ = 0;
  std::map<int, std::vector<std::string>> held_;  ///< The files that end early, by their last year.
};

}  // namespace

double deaths_by_fishing(const AgeTables& tables, std::size_t year, std::size_t age) {
  const double f = tables.f[year][age];
  const double z = f + tables.m[year][age];
  return f > 0.0 ? -tables.numbers[year][age] * f / z * std::expm1(-z) : 0.0;
}

std::optional<std::filesystem::path> lowestoft_file(const std::filesystem::path& folder,
                                                    std::string_view role) {
  const std::vector<std::filesystem::path> files = files_in(folder);
  for (const std::string_view name : kLowestoftNames.at(role)) {
    for (const std::filesystem::path& file : files) {
      const std::string extension = lower_case(file.extension().string());
      if (lower_case(file.stem().string()) == name && (extension == ".dat" || extension == ".txt"))
        return file;
    }
  }
  return std::nullopt;
}

AgeTables read_age_tables(const std::filesystem::path& folder, FoundAssessment& found) {
  constexpr double kAny = 1e30;
  constexpr double kMostRate = 50.0;
  TableReader reader(folder, found);
  const LowestoftTable numbers =
      reader.required("n", "the numbers at age that the assessment estimated");
  const LowestoftTable f = reader.required("f", "the F at age that the assessment estimated");
  reader.set_frame(numbers, f);
  AgeTables tables{numbers.first_age, reader.fitted(numbers, kAny), reader.fitted(f, kMostRate),
                   reader.fitted(reader.required("nm", "natural mortality"), kMostRate),
                   reader.fitted(reader.required("sw", "the weights in the stock"), kAny)};
  tables.maturity = reader.fitted(reader.required("mo", "maturity"), 1.0);
  const auto everywhere = [&](double value) {
    return YearRows(tables.f.size(), std::vector<double>(tables.f.front().size(), value));
  };
  tables.catch_weight = reader.or_else("cw", kAny, tables.stock_weight, Remark::warning,
                                       "the catch has the weights of the stock");
  tables.f_before = reader.or_else("pf", 1.0, everywhere(0.0), Remark::warning,
                                   "no fishing comes before spawning");
  tables.m_before = reader.or_else("pm", 1.0, everywhere(0.0), Remark::warning,
                                   "no natural mortality comes before spawning");
  tables.landed_share =
      reader.or_else("lf", 1.0, everywhere(1.0), Remark::chosen, "all the catch is landed");
  tables.landed_weight = reader.or_else("lw", kAny, tables.catch_weight, Remark::chosen,
                                        "the landings have the weights of the catch");
  tables.catch_numbers = reader.if_any("cn", kAny, true);
  if (const auto file = reader.text_and_name("survey"))
    tables.surveys = parse_lowestoft_surveys(file->first, file->second);
  reader.remark_on_the_rest();
  return tables;
}

}  // namespace seamark::importer
