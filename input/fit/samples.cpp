// Samples of ages and lengths, and the length bins.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/names.hpp"
#include "input/fishery/doubts.hpp"
#include "input/fit/data_series.hpp"
#include "input/fit/reading.hpp"
#include "input/notes.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input::fit {
namespace {

using age_model::Sample;

constexpr int kMostBins = 2000;

Values even_edges(double from, double width, int count) {
  Values edges(count + 1);
  for (int i = 0; i <= count; ++i) edges[i] = from + i * width;
  return edges;
}

/// A table of samples: a row for each year, and perhaps each fleet, area and sex.
class SampleTable {
 public:
  SampleTable(Reading& reading, Table table) : reading_(reading), table_(std::move(table)) {
    for (std::size_t i = 0; i < table_.names().size(); ++i) {
      const std::string& name = table_.names()[i];
      if (i == table_.year_column() || is_listed(column_key(name), "n|fleet|area|sex")) continue;
      std::string digits = column_key(name).starts_with("age") ? name.substr(3) : name;
      std::erase_if(digits, [](char c) { return c == '_' || c == ' ' || c == '+'; });
      const std::optional<double> size = plain_number(digits);
      if (!size || (!sizes_.empty() && *size <= sizes_.back()) || *size < 0.0) {
        throw InputError({table_.file(), table_.sheet().rows.front().line, name},
                         "must be year, n, fleet, area or sex, or else a number above the last");
      }
      sizes_.push_back(*size);
      columns_.push_back(i);
    }
    if (sizes_.size() < 2) throw InputError({table_.file()}, "needs a column for each age or bin");
  }

  /// The ages, or the bins' midpoints, that name the columns.
  [[nodiscard]] const Values& sizes() const { return sizes_; }
  [[nodiscard]] const std::string& file() const { return table_.file(); }

  /// `class_of` gives each of those columns its class. The samples are by fleet.
  std::vector<std::vector<Sample>> read(const std::vector<int>& class_of, int classes) const {
    const Specification& spec = reading_.spec;
    std::map<std::pair<int, int>, std::map<int, const SheetRow*>> rows;
    for (const SheetRow& row : table_.rows()) {
      const int year = table_.year(row, table_.year_column()) - spec.first_year;
      if (year < 0 || year >= spec.years) {
        reading_.findings.warn(table_.place(row, table_.year_column()),
                               "is outside the years of the catches, so this sample is left out");
      } else if (!rows[{fleet_of(row), year}].emplace(sex_of(row), &row).second) {
        throw InputError({file(), row.line}, "repeats an earlier row's year, fleet, area and sex");
      }
    }
    std::vector<std::vector<Sample>> samples(spec.fleets.size());
    for (const auto& [whose, by_sex] : rows) {
      Sample sample = sample_of(by_sex, class_of, classes);
      sample.year = whose.second;
      if (sample.size > 0.0) samples[whose.first].push_back(std::move(sample));
    }
    return samples;
  }

 private:
  static constexpr int kBothSexes = -1;

  [[nodiscard]] int fleet_of(const SheetRow& row) const {
    const Specification& spec = reading_.spec;
    std::string name;
    if (spec.gears.size() > 1) name = row.cell(table_.column_named("fleet"));
    if (spec.areas > 1)
      name += fmt::format("{}{}", name.empty() ? "" : "_", row.cell(table_.column_named("area")));
    if (spec.fleets.size() == 1) return 0;
    const auto found = std::ranges::find(spec.fleets, name, &age_model::Fleet::name);
    if (found != spec.fleets.end()) return static_cast<int>(found - spec.fleets.begin());
    throw InputError(
        {file(), row.line},
        fmt::format("is of {}, but the table of years has no such catch", quoted_cell(name)));
  }

  [[nodiscard]] int sex_of(const SheetRow& row) const {
    const std::optional<std::size_t> column = table_.find("sex");
    if (!column || row.cell(*column).empty()) return kBothSexes;
    const std::string word = lower_case(row.cell(*column));
    if (reading_.spec.sexes == 2 && is_listed(word, "female|f")) return 0;
    if (reading_.spec.sexes == 2 && is_listed(word, "male|m")) return 1;
    throw InputError(table_.place(row, *column),
                     "must be empty, or else female or male in a fit whose study has two sexes");
  }

  /// The rows of the two sexes are one sample. If they state sizes, those give the ratio of the
  /// sexes; otherwise their counts do.
  [[nodiscard]] Sample sample_of(const std::map<int, const SheetRow*>& by_sex,
                                 const std::vector<int>& class_of, int classes) const {
    Sample sample{.by_sex = !by_sex.contains(kBothSexes)};
    const int line = by_sex.begin()->second->line;
    if (by_sex.size() != (sample.by_sex ? 2 : 1))
      throw InputError({file(), line}, "a sample needs one row for each sex, or one for both");
    const std::optional<std::size_t> size_column = table_.find("n");
    for (const auto& [sex, row] : by_sex) {
      Values counts(classes);
      for (std::size_t i = 0; i < columns_.size(); ++i)
        counts[class_of[i]] += table_.number_if_any(*row, columns_[i], kNotNegative).value_or(0.0);
      const double total = std::reduce(counts.begin(), counts.end());
      const double size =
          size_column && total > 0.0 ? table_.number(*row, *size_column, kNotNegative) : total;
      for (const double count : counts)
        sample.shares.push_back(total > 0 ? size * count / total : 0);
      sample.size += size;
    }
    if (!size_column && sample.size > 0.0 && sample.size < 1.01)
      throw InputError({file(), line}, "holds shares, so the table needs a column `n` of sizes");
    for (double& share : sample.shares) share /= sample.size;
    return sample;
  }

  Reading& reading_;
  Table table_;
  Values sizes_;
  std::vector<std::size_t> columns_;
};

void read_age_table(Reading& reading, const SampleTable& table) {
  const int ages = reading.spec.ages;
  const Values& named = table.sizes();
  std::vector<int> class_of;
  for (const double age : named) {
    if (age != std::round(named.front()) + static_cast<double>(class_of.size()))
      throw InputError({table.file()}, "its ages must be whole, and have no gap");
    class_of.push_back(static_cast<int>(std::min(age, ages - 1.0)));
  }
  if (class_of.back() < ages - 1) {
    throw InputError({table.file()},
                     fmt::format("its ages must reach the plus group, {}", ages - 1));
  }
  const auto note = [&](const std::string& text) {
    reading.findings.warnings.push_back(as_note({table.file()}, text));
  };
  if (named.back() >= ages)
    note(fmt::format("ages above {} are pooled in the plus group", ages - 1));
  if (named.front() > 0)
    note(fmt::format("no fish under age {} are taken to be caught", named.front()));
  std::vector<std::vector<Sample>> samples = table.read(class_of, ages);
  for (std::size_t f = 0; f < samples.size(); ++f)
    reading.spec.fleets[f].ages = std::move(samples[f]);
}

void read_length_table(Reading& reading, const SampleTable& table) {
  const Values& midpoints = table.sizes();
  const int count = static_cast<int>(midpoints.size());
  Values& edges = reading.spec.bin_edges;
  const double width = (midpoints.back() - midpoints.front()) / (count - 1);
  if (edges.empty()) edges = even_edges(midpoints.front() - width / 2, width, count);
  std::vector<int> class_of;
  for (const double midpoint : midpoints) {
    const auto above = std::ranges::upper_bound(edges, midpoint);
    if (above == edges.begin() || above == edges.end() ||
        std::abs((above[-1] + above[0]) / 2 - midpoint) > 0.01 * (above[0] - above[-1])) {
      throw InputError(
          {table.file(), 0, fmt::format("{}", midpoint)},
          "must be the midpoint of one of the `length_bins`, which by default are even");
    }
    class_of.push_back(static_cast<int>(above - edges.begin()) - 1);
  }
  auto samples = table.read(class_of, static_cast<int>(edges.size()) - 1);
  for (std::size_t f = 0; f < samples.size(); ++f)
    reading.spec.fleets[f].lengths = std::move(samples[f]);
}

void read_length_bins(Reading& reading) {
  const Node* node = reading.options.find("length_bins");
  if (node == nullptr) return;
  Values& edges = reading.spec.bin_edges;
  if (node->is_list()) {
    edges = read_numbers(*node, kNotNegative, reading.findings).value_or(Values{0, 1, 2});
    if (edges.size() < 3 || std::ranges::adjacent_find(edges, std::greater_equal()) != edges.end())
      reading.findings.error(node->place, "must be three or more edges, in increasing order");
  } else {
    const Options bins(node, {"from", "width", "count"}, reading.findings);
    for (const char* key : {"from", "width", "count"}) {
      if (bins.find(key) == nullptr) reading.findings.error(bins.place(key), "is missing");
    }
    edges = even_edges(bins.number("from", kNotNegative).value_or(0),
                       bins.number("width", kPositive).value_or(1),
                       bins.whole("count", 2, kMostBins).value_or(2));
  }
  reading.stop_at_errors();
}

/// A data file's samples are used unless their key is `false`. The SCA preset has no lengths.
void read_data_samples(Reading& reading, const mse::FisheryData& data) {
  Specification& spec = reading.spec;
  const mse::ItemValues& ages = data.items[SEAMARK_CATCH_AT_AGE];
  if (ages.rows > 0 && reading.options.find("ages") == nullptr) {
    if (ages.columns < spec.ages) {
      throw InputError({reading.path.string(), 0, DataDoubts::row(SEAMARK_CATCH_AT_AGE)},
                       fmt::format("its ages must reach the plus group, {}", spec.ages - 1));
    }
    spec.fleets[0].ages = age_model::samples_of(rows_of(ages), spec.ages, HUGE_VAL);
  }
  const mse::ItemValues& lengths = data.items[SEAMARK_CATCH_AT_LENGTH];
  if (lengths.rows == 0 || reading.is_sca || reading.options.find("lengths") != nullptr) return;
  if (!spec.bin_edges.empty())
    throw InputError(reading.options.place("length_bins"), "the data file has its own bins");
  spec.bin_edges = data.items[SEAMARK_LENGTH_BINS].values;
  spec.fleets[0].lengths = age_model::samples_of(rows_of(lengths), lengths.columns, HUGE_VAL);
}

/// A study's curves are applied over its own bins if it has any, and otherwise over fine cells.
void choose_cells(Reading& reading) {
  constexpr int kCells = 150;
  Specification& spec = reading.spec;
  if (reading.made.study) {
    const om::Model& model = reading.made.study->model;
    spec.cell_edges = model.has_given_bins()
                          ? model.bin_edges
                          : even_edges(0.0, 1.15 * model.bin_edges.back() / kCells, kCells);
  } else if (const age_model::Group& group = spec.groups.front();
             spec.bin_edges.empty() && !group.length.empty()) {
    const double longest = std::ranges::max(group.length) + 4 * std::ranges::max(group.length_sd);
    spec.cell_edges = even_edges(0.0, longest / kCells, kCells);
  }
}

}  // namespace

void read_samples(Reading& reading) {
  Specification& spec = reading.spec;
  const bool has_tables = reading.years.has_value();
  read_length_bins(reading);
  if (reading.made.data) read_data_samples(reading, reading.made.data->data);
  if (const auto file = reading.file("ages", has_tables ? "ages.csv" : ""))
    read_age_table(reading, {reading, reading.table(*file, {"year"})});
  if (const auto file = reading.file("lengths", has_tables ? "lengths.csv" : ""))
    read_length_table(reading, {reading, reading.table(*file, {"year"})});
  choose_cells(reading);

  spec.lognormal_lengths =
      reading.options.choice("length_likelihood", {"multinomial", "lognormal"}) == 1;
  const double sparse =
      reading.options.number("pool_ends", {0.0, 0.25}).value_or(spec.lognormal_lengths ? 0.01 : 0);
  const double largest = reading.options.number("max_n", kPositive)
                             .value_or(reading.is_sca ? age_model::kScaLargestSample : HUGE_VAL);
  reading.age_counts.assign(spec.years, Values(spec.ages));
  for (age_model::Fleet& fleet : spec.fleets) {
    if (!fleet.lengths.empty() && spec.growth.empty() && spec.groups.front().length.empty())
      throw InputError({reading.path.string()},
                       "has length samples, so its biology needs the columns length and length_sd");
    for (Sample& sample : fleet.ages) {
      for (std::size_t i = 0; i < sample.shares.size(); ++i)
        reading.age_counts[sample.year][i % spec.ages] += sample.size * sample.shares[i];
      sample.size = std::min(sample.size, largest);
    }
    for (Sample& sample : fleet.lengths) {
      sample.size = std::min(sample.size, largest);
      if (sparse > 0.0) sample.pool_sparse_ends(sparse);
    }
  }
}

}  // namespace seamark::input::fit
