#include "input/assess/lengths/frequencies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "input/assess/lengths/classes.hpp"
#include "input/assess/lengths/layouts.hpp"
#include "input/assess/lengths/pooling.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/table.hpp"

namespace seamark::input {
namespace {

/// Samples of different years are pooled only if the user picks them.
void require_one_sample(const Table& table, Problems& notices) {
  for (const char* const name : {"year", kStackedColumn}) {
    const std::optional<std::size_t> column = table.find(name);
    if (!column) continue;
    const std::string& heading = table.names()[*column];
    const std::vector<std::string> labels = distinct_cells(table.rows(), *column);
    if (labels.size() < 2) continue;
    if (!table.choices().picks_rows_by(heading) && !table.choices().picks_rows_by(name)) {
      throw InputError(
          {table.file()},
          fmt::format("holds {} samples: {}. Choose one, as in {}, or pool them with {}",
                      labels.size(), quoted_cells(labels),
                      table.choices().where_hint(heading, labels.back()),
                      table.choices().where_hint(heading, "*")));
    }
  }
  table.check_one_series(notices);
}

/// Adds up a table's rows by sex, sample and length.
class LengthTally {
 public:
  LengthTally(const Table& table, std::optional<std::size_t> count, Problems& notices)
      : table_(table),
        length_(table.column("length")),
        count_(count),
        sex_(table.find("sex")),
        notices_(notices) {
    for (std::size_t i = 0; i < table.names().size(); ++i) {
      if (i == table.find("year") ||
          (i != length_ && table.choices().picks_rows_by(table.names()[i])))
        pooled_.push_back(i);
    }
    if (count_) sex_of_all_ = sex_in_heading(table.names()[*count_]);
    if (sex_of_all_.empty()) sex_of_all_ = sex_in_heading(table.names()[length_]);
    if (sex_of_all_ != "male" && sex_of_all_ != "female") sex_of_all_.clear();
  }

  std::map<std::string, PooledSamples> by_sex() {
    for (const SheetRow& row : table_.rows()) add(row);
    if (by_sex_.size() > 1 && by_sex_.contains("unsexed")) {
      for (const auto& sample : by_sex_.at("unsexed")) {
        for (const auto& each : sample.second)
          left_out_["animals of unknown sex"] += each.second.count;
      }
      by_sex_.erase("unsexed");
    } else if (by_sex_.contains("unsexed")) {
      by_sex_ = {{"", by_sex_.at("unsexed")}};
    }
    for (const auto& [what, count] : left_out_) {
      if (count > 0)
        notices_.push_back({{table_.file()}, fmt::format("{} are left out: {:g}", what, count)});
    }
    if (by_sex_.empty()) throw InputError({table_.file()}, "holds no lengths");
    return std::move(by_sex_);
  }

 private:
  [[nodiscard]] std::string sex_of(const SheetRow& row) const {
    if (!sex_) return sex_of_all_;
    std::string sex = sex_named(row.cell(*sex_));
    const std::string& heading = table_.names()[*sex_];
    if (!sex.empty() || table_.choices().picks_rows_by(heading)) return sex;
    throw InputError(table_.place(row, *sex_),
                     fmt::format("expected male, female or combined, but found {}; to fit the rows "
                                 "with this code, give {} and the --sex that it stands for",
                                 quoted_cell(row.cell(*sex_)),
                                 table_.choices().where_hint(heading, row.cell(*sex_))));
  }

  void add(const SheetRow& row) {
    std::optional<ClassLabel> label = class_label(row.cell(length_));
    if (!label && !count_ && !table_.number_if_any(row, length_, {0, 1e9})) {
      ++left_out_["animals without a length"];
      return;
    }
    if (!label) label = {ClassLabel::Form::point, table_.number(row, length_, {0, 1e9})};
    if (!count_ && label->length == 0.0 && label->form == ClassLabel::Form::point) {
      throw InputError(
          table_.place(row, length_),
          "is 0, but without a column of counts each value is the length of an animal");
    }
    const double count = count_ ? table_.number(row, *count_, {0, 1e12}) : 1.0;
    if (label->form == ClassLabel::Form::under) {
      left_out_["animals below the first closed class"] += count;
      return;
    }
    const std::string sex = sex_of(row);
    if (count_) reject_repeat(row, sex, label->length);
    std::string sample;
    for (const std::size_t column : pooled_) {
      sample += (sample.empty() ? "" : ", ") + table_.names()[column] + " " +
                quoted_cell(row.cell(column));
    }
    add_to_class(by_sex_[sex][sample], {*label, count, table_.place(row, length_)});
  }

  /// A length may come again only in another of the samples that the user chose to pool.
  void reject_repeat(const SheetRow& row, std::string sample, double length) {
    if (sample == "unsexed") return;
    for (const std::size_t column : pooled_) sample.append("\n").append(row.cell(column));
    const auto [first, is_new] = seen_.emplace(std::pair(std::move(sample), length), &row);
    if (is_new) return;
    throw InputError(table_.place(row, length_),
                     fmt::format("this length is also on line {}{}", first->second->line,
                                 table_.hint_to_part(row, *first->second, true)));
  }

  const Table& table_;
  std::size_t length_;
  std::optional<std::size_t> count_;  ///< If there is none, each row is one animal.
  std::optional<std::size_t> sex_;
  Problems& notices_;
  std::string sex_of_all_;  ///< If a column's name gives it.
  std::vector<std::size_t> pooled_;
  std::map<std::pair<std::string, double>, const SheetRow*> seen_;
  std::map<std::string, PooledSamples> by_sex_;
  std::map<std::string, double> left_out_;
};

LabelPosition label_position(const Heading& heading, bool lower_edges) {
  const Heading aside(heading.unit);
  if (lower_edges || heading.mentions(kLowerEdgeWords) || aside.mentions(kLowerEdgeWords))
    return 0.0;
  return heading.mentions("upper|high|max") || aside.mentions("upper") ? 1.0 : 0.5;
}

}  // namespace

std::vector<LengthSample> read_length_frequencies(const std::filesystem::path& path,
                                                  const TableChoices& choices,
                                                  const LengthClassChoices& classes,
                                                  Problems& notices) {
  if (classes.width && !(*classes.width > 0))
    throw InputError({"--class-width"}, "must be above 0");
  TableChoices settled = choices;
  Sheet sheet = as_long_lengths(read_sheet(path, choices), settled);
  const auto names_count = [](const NamedChoice& each) { return column_key(each.name) == "count"; };
  std::erase_if(settled.columns, [&](const NamedChoice& each) {
    return names_count(each) && each.value == kOneEach;
  });
  const bool is_counted = std::any_of(settled.columns.begin(), settled.columns.end(), names_count);
  const Table table(std::move(sheet), settled, {"length", "count", "sex", "year"}, {"count"});
  notices.insert(notices.end(), table.notices().begin(), table.notices().end());
  const std::size_t length = table.column("length");
  require_one_sample(table, notices);
  const double factor = table.factor_to(classes.unit, length, notices);
  const LabelPosition position =
      label_position(Heading(table.names()[length]), classes.lower_edges);

  std::vector<LengthSample> samples;
  for (const auto& [sex, parts] :
       LengthTally(table, is_counted ? table.find("count") : std::nullopt, notices).by_sex()) {
    const CountedClasses counted = pool_samples(parts, position, notices);
    const auto is_point = [](const auto& each) {
      return each.second.label.form == ClassLabel::Form::point;
    };
    std::optional<double> width;
    if (classes.width) width = *classes.width / factor;
    if (!width && !is_counted && std::all_of(counted.begin(), counted.end(), is_point)) {
      width = fitting_width(counted);
      notices.push_back(
          {{table.file()},
           fmt::format("each length is taken as one animal's, and {}they are counted in classes "
                       "{:g} wide; --class-width sets another width",
                       sex.empty() ? "" : "for the sex " + sex + " ", *width * factor)});
    }
    LengthSample& sample = samples.emplace_back(width ? wider_classes(counted, position, *width)
                                                      : even_classes(counted, position));
    sample.sex = sex;
    sample.tails = pooled_tails(parts, sample, position);
    const auto convert = [&](std::vector<assess::LengthClass>& all) {
      for (assess::LengthClass& each : all)
        each = {each.low * factor, each.high * factor, each.count};
    };
    convert(sample.classes);
    for (PooledTail& tail : sample.tails) convert(tail.classes);
  }
  return samples;
}

}  // namespace seamark::input
