#include "input/import/synthesis/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>

namespace seamark::importer::synthesis {
namespace {

/// Reads the tables, and keeps count of their size.
class ScheduleReader {
 public:
  explicit ScheduleReader(Report& report) : report_(report), text_(*report.text) {}

  void read_numbers() {
    constexpr std::size_t kMostAges = 501;
    const WordLine header = text_.header("NUMBERS_AT_AGE", {"Area"});
    const std::size_t first = header.column({"0"});
    if (header.size() - first < 3 || header.size() - first > kMostAges)
      header.refuse("the oldest age must be from 2 to 500");
    report_.ages = static_cast<int>(header.size() - first);
    const std::size_t when = header.column({"Beg/Mid"});
    header.for_each_row([&](const WordLine& row) {
      if (!row.is(when, "B") || year_in(header, row) > report_.last_year + 1) return;
      const Morph morph{part_in(header, row, {"Morph"}), sex_in(header, row),
                        part_in(header, row, {"Bio_Pattern"}),
                        part_in(header, row, {"Settlement", "BirthSeas"}),
                        row.whole(header.column({"BirthSeas"}), 1, report_.seasons()) - 1};
      const auto known = std::ranges::find(report_.morphs, morph.number, &Morph::number);
      if (known == report_.morphs.end()) {
        report_.morphs.push_back(morph);
      } else if (*known != morph) {
        row.refuse("the morph is not as in the rows above");
      }
      report_.sexes = std::max(report_.sexes, morph.sex + 1);
      report_.numbers.put(
          {morph.number, season_in(header, row), row.whole(0, 1, report_.areas) - 1},
          year_in(header, row), by_age(row, first));
    });
    if (std::ranges::count(report_.morphs, 0, &Morph::sex) == 0)
      header.refuse("the table has no females");
  }

  void read_mortality() {
    const WordLine header = text_.header("Natural_Mortality", {"Area", "Bio_Pattern"});
    if (header.find({"Yr"})) return read_mortality_rows(header, 0);
    read_mortality_rows(header, report_.benchmark_year());
    read_mortality_rows(header, report_.virgin_year());
    if (const auto benchmark = text_.header_if_any("Natural_Mortality_Bmark", {"Bio_Pattern"}))
      read_mortality_rows(*benchmark, report_.benchmark_year());
    read_varying_mortality();
  }

  void read_weights() {
    if (!text_.header_if_any("MEAN_BODY_WT(Begin)", {"Morph"}) &&
        text_.header_if_any("BIOMASS_AT_AGE", {"Area"}))
      return read_weights_from_biomass();
    const WordLine header = text_.header("MEAN_BODY_WT(Begin)", {"Morph"});
    header.for_each_row([&](const WordLine& row) {
      if (year_in(header, row) > report_.last_year) return;
      report_.weights.put({part_in(header, row, {"Morph"}), season_in(header, row)},
                          year_in(header, row), by_age(row, header.column({"0"})));
    });
  }

  void read_gear_at_age() {
    const std::set<std::string_view> wanted{"Fecund", "Asel", "Asel2", "bodywt", "Aret", "Amort"};
    const WordLine header = text_.header("AGE_SELEX", {"Factor"});
    const std::size_t first = header.column({"0"});
    header.for_each_row([&](const WordLine& row) {
      if (!wanted.contains(row.word(0))) return;
      const int year = year_in(header, row);
      if (year > report_.last_year) return;
      const int morph = part_in(header, row, {"Morph"});
      if (row.is(0, "Fecund")) return report_.fecundity.put({morph}, year, by_age(row, first));
      // Only Asel2 and bodywt differ by morph and season. The rest give the sex in that column.
      const bool by_morph = row.is(0, "Asel2") || row.is(0, "bodywt");
      report_.gear[std::string(row.word(0))].put(
          {part_in(header, row, {"Fleet"}), by_morph ? morph : sex_in(header, row),
           by_morph ? season_in(header, row) : 0},
          year, by_age(row, first));
    });
  }

  void read_lengths() {
    const auto header = text_.header_if_any("LEN_SELEX", {"Factor"});
    if (!header) report_.empirical_weights = true;
    if (!header || report_.empirical_weights) return;
    const std::size_t first = header->column({"Label"}) + 1;
    const std::size_t bins = header->size() - first;
    header->for_each_row([&](const WordLine& row) {
      if (!row.is(0, "Lsel") && !row.is(0, "Keep") && !row.is(0, "Dead")) return;
      if (year_in(*header, row) > report_.last_year) return;
      report_.gear[std::string(row.word(0))].put(
          {part_in(*header, row, {"Fleet"}), sex_in(*header, row)}, year_in(*header, row),
          counted(row, first, bins));
    });
    read_weight_at_length(bins);
    read_length_keys(bins);
  }

 private:
  static int part_in(const WordLine& header, const WordLine& row, Spellings name) {
    return row.whole(header.column(name), 1, kMostParts);
  }
  static int year_in(const WordLine& header, const WordLine& row) {
    return row.whole(header.column({"Yr", "year"}), -3, 2 * kLastYear);
  }
  static int sex_in(const WordLine& header, const WordLine& row) {
    return row.whole(header.column({"Sex", "Gender"}), 1, 2) - 1;
  }
  [[nodiscard]] int season_in(const WordLine& header, const WordLine& row) const {
    return row.whole(header.column({"Seas"}), 1, report_.seasons()) - 1;
  }
  void count(std::size_t values) {
    constexpr std::size_t kMostValues = 9000000;
    constexpr std::size_t kRowOverhead = 24;
    held_ += values + kRowOverhead;
    if (held_ > kMostValues) text_.refuse("has more rows by age and length than Seamark can hold");
  }
  Values counted(const WordLine& row, std::size_t first, std::size_t values) {
    count(values);
    return row.amounts(first, values);
  }
  Values by_age(const WordLine& row, std::size_t first) {
    return counted(row, first, report_.ages);
  }

  /// A brief report has no table of weights. They are biomass over numbers, in any area with fish.
  void read_weights_from_biomass() {
    const WordLine header = text_.header("BIOMASS_AT_AGE", {"Area"});
    header.for_each_row([&](const WordLine& row) {
      const int year = year_in(header, row);
      if (!row.is(header.column({"Beg/Mid"}), "B") || year > report_.last_year) return;
      const RowsByYear::Key key{part_in(header, row, {"Morph"}), season_in(header, row)};
      const Values& numbers = report_.required(
          report_.numbers.of_year({key[0], key[1], row.whole(0, 1, report_.areas) - 1}, year),
          "NUMBERS_AT_AGE", year);
      const Values biomass = by_age(row, header.column({"0"}));
      const Values* known = report_.weights.latest(key, year);
      Values weights = known != nullptr ? *known : Values(report_.ages);
      for (int a = 0; a < report_.ages; ++a) {
        if (numbers[a] > 0.0) weights[a] = biomass[a] / numbers[a];
      }
      report_.weights.put(key, year, std::move(weights));
    });
  }

  void read_mortality_rows(const WordLine& header, int year) {
    const bool by_year = header.find({"Yr"}).has_value();
    header.for_each_row([&](const WordLine& row) {
      if (by_year && year_in(header, row) > report_.last_year) return;
      report_.mortality.put(
          {part_in(header, row, {"Bio_Pattern"}), sex_in(header, row),
           part_in(header, row, {"Settlement", "BirthSeas"}), season_in(header, row),
           header.is(0, "Area") ? row.whole(0, 1, report_.areas) - 1 : 0},
          by_year ? year_in(header, row) : year, by_age(row, header.column({"0"})));
    });
  }

  /// Older reports give one year's M. Its changes show only in the Z of the stock without fishing,
  /// which is not valid for the last two ages, nor for age 0 if there are seasons:
  ///
  ///   M(y, s, a) = M(s, a) Z(y, b) / sum over s of M(s, b) d(s),   b the valid age nearest to a
  void read_varying_mortality() {
    const auto header = text_.header_if_any("Z_AT_AGE_Annual_1", {"Bio_Pattern"});
    const int oldest = report_.ages - 3;
    if (!header || oldest < 1) return;
    const int youngest = report_.seasons() > 1 ? 1 : 0;
    const std::size_t first = header->column({"0"});
    RowsByYear unfished;
    bool varies = false;
    header->for_each_numbered_row([&](const WordLine& row) {
      if (year_in(*header, row) > report_.last_year) return;
      const RowsByYear::Key key{part_in(*header, row, {"Bio_Pattern"}), sex_in(*header, row)};
      const Values* start = unfished.latest(key, report_.first_year);
      count(report_.ages);
      Values z(report_.ages);
      for (int a = youngest; a <= oldest; ++a) {
        z[a] = row.number_if_any(first + a).value_or(std::nan(""));
        varies =
            varies || (start != nullptr && a > 0 && std::abs(z[a] - (*start)[a]) > 1e-4 * z[a]);
      }
      unfished.put(key, year_in(*header, row), z);
    });
    for (int year = report_.first_year; varies && year <= report_.last_year; ++year) {
      for (const Morph& morph : report_.morphs) {
        const Values& z = report_.required(unfished.latest({morph.pattern, morph.sex}, year),
                                           "Z_AT_AGE_Annual_1", year);
        Values listed(report_.ages);
        for (int s = 0; s < report_.seasons(); ++s) {
          const Values& m = report_.mortality_of(morph, report_.virgin_year(), s, 0);
          for (int a = 0; a < report_.ages; ++a) listed[a] += m[a] * report_.durations[s];
        }
        for (int s = 0; s < report_.seasons(); ++s) {
          Values m = report_.mortality_of(morph, report_.virgin_year(), s, 0);
          for (int a = 0; a < report_.ages; ++a) {
            const int valid = std::clamp(a, youngest, oldest);
            m[a] *= z[valid] / listed[valid];
            if (!std::isfinite(m[a])) header->refuse(fmt::format("M is not known in {}", year));
          }
          count(m.size());
          report_.mortality.put({morph.pattern, morph.sex, morph.settlement, s}, year, m);
        }
      }
    }
  }

  void read_weight_at_length(std::size_t bins) {
    const WordLine header = text_.header("BIOLOGY", {"GP", "Bin"});
    header.for_each_row([&](const WordLine& row) {
      const int pattern = header.is(0, "GP") ? row.whole(0, 1, kMostParts) : 1;
      for (int sex = 0; sex < report_.sexes; ++sex) {
        report_.weight_at_length[{pattern, sex}].push_back(
            row.amount(sex == 0 ? header.column({"Wt_F", "Wt_len_F", "Wt_len"})
                                : header.column({"Wt_M", "Wt_len_M"})));
      }
    });
    for (const Morph& morph : report_.morphs) {
      if (report_.weight_at_length[{morph.pattern, morph.sex}].size() != bins)
        header.refuse("the lengths of BIOLOGY are not those of LEN_SELEX");
    }
  }

  /// Each key has a title, a row of ages, and then the lengths from the longest.
  void read_length_keys(std::size_t bins) {
    auto line = text_.header_if_any("AGE_LENGTH_KEY", {"Seas:"});
    while (line && line->is(0, "Seas:")) {
      const auto after = [&](Spellings name) {
        return line->whole(line->column(name) + 1, 1, kMostParts);
      };
      std::vector<Values>& key = report_.length_keys[{
          after({"Morph:"}), after({"Seas:"}) - 1,
          line->find({"Sub_Seas:"}) ? after({"Sub_Seas:"}) : report_.mid_subseason}];
      key.assign(bins, {});
      line->advance();
      for (std::size_t bin = bins; bin-- > 0;) {
        line->advance();
        count(report_.ages);
        // A share is a difference of two probabilities, and rounding can leave it just below 0.
        for (int a = 0; a < report_.ages; ++a) key[bin].push_back(line->number(a + 1));
      }
      line->advance();
      while (!line->is_last() && (line->size() == 0 || line->is(0, "#") || line->is(0, "mean") ||
                                  line->is(0, "sdsize")))
        line->advance();
    }
  }

  Report& report_;
  const SectionedText& text_;
  std::size_t held_ = 0;
};

/// The rows of a report are listed sparsely, so a small file can stand for a great deal of work.
void refuse_if_too_large(const Report& report) {
  constexpr double kMostCells = 1.5e6;
  constexpr double kMostSteps = 1.5e9;
  constexpr double kFutureYears = 30.0;
  const auto parts = static_cast<double>(report.fleets.size()) + report.areas;
  const double lengths = report.weight_at_length.empty()
                             ? 0.0
                             : static_cast<double>(report.weight_at_length.begin()->second.size());
  const double cells = (report.years() + kFutureYears) * report.ages * parts;
  if (cells * report.sexes > kMostCells ||
      cells * report.seasons() * static_cast<double>(report.morphs.size()) * (lengths + 20.0) >
          kMostSteps)
    report.text->refuse("has too many years, ages, morphs and fleets to import");
}

}  // namespace

void read_schedules(Report& report) {
  ScheduleReader reader(report);
  reader.read_numbers();
  reader.read_gear_at_age();
  reader.read_mortality();
  reader.read_weights();
  reader.read_lengths();
  refuse_if_too_large(report);
}

}  // namespace seamark::importer::synthesis
