#include "input/assess/lengths/layouts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/assess/lengths/classes.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/rows.hpp"

namespace seamark::input {
namespace {

using Columns = std::vector<std::size_t>;

/// Sorts the columns of a table of lengths by what they could hold.
class LengthColumns {
 public:
  LengthColumns(Sheet sheet, TableChoices& choices) : sheet_(std::move(sheet)), choices_(choices) {}

  Sheet laid_long() {
    if (sheet_.rows.size() < 2) return std::move(sheet_);
    const Columns classes =
        where([&](std::size_t i) { return !class_in_heading(name(i)).empty(); });
    if (classes.size() >= 3) return with_classes_down(classes);
    const std::optional<std::size_t> length = length_column();
    const auto is_free = [&](std::size_t i) {
      return i != length && !is_label(i) && holds_numbers(i);
    };
    const Columns samples = where([&](std::size_t i) { return is_free(i) && names_a_sample(i); });
    if (!length) return samples.empty() ? std::move(sheet_) : stacked(samples, "length", {});
    if (is_chosen("count")) return std::move(sheet_);
    Columns counts = where([&](std::size_t i) { return column_key(name(i)) == "count"; });
    if (counts.empty() && !samples.empty()) return stacked(samples, "count", length);
    const bool is_listing = lists_classes(rows(), *length);
    for (const RoleFit least : {RoleFit::in_words, RoleFit::short_form}) {
      if (!counts.empty()) break;
      counts = where([&](std::size_t i) {
        return is_free(i) && role_fit(Heading(name(i)), "count") >= least &&
               (is_listing || !numbers_the_rows(i));
      });
    }
    const Columns others = where([&](std::size_t i) {
      return is_free(i) && !is_measurement(i) && (is_listing || !numbers_the_rows(i));
    });
    if (counts.empty() && is_listing && others.size() > 1) return stacked(others, "count", length);
    if (counts.empty() && is_listing) counts = others;
    choose_count(counts, others);
    return std::move(sheet_);
  }

 private:
  [[nodiscard]] std::string& name(std::size_t i) { return sheet_.rows.front().cells[i]; }
  [[nodiscard]] std::span<const SheetRow> rows() const { return std::span(sheet_.rows).subspan(1); }
  [[nodiscard]] Columns where(const auto& test) const {
    Columns found;
    for (std::size_t i = 0; i < sheet_.rows.front().cells.size(); ++i) {
      if (test(i)) found.push_back(i);
    }
    return found;
  }
  [[nodiscard]] const NamedChoice* choice_of(std::string_view role) const {
    for (const NamedChoice& choice : choices_.columns) {
      if (column_key(choice.name) == role) return &choice;
    }
    return nullptr;
  }
  [[nodiscard]] bool is_chosen(std::string_view role) const { return choice_of(role) != nullptr; }
  bool is_chosen_as(std::size_t i, std::string_view role) {
    const NamedChoice* choice = choice_of(role);
    return choice != nullptr && (column_key(choice->value) == column_key(name(i)) ||
                                 Heading(choice->value).stem == Heading(name(i)).stem);
  }
  [[nodiscard]] bool holds_numbers(std::size_t i) const {
    return std::any_of(rows().begin(), rows().end(), [&](const SheetRow& row) {
      return plain_number(row.cell(i)) || is_failed_cell(row.cell(i));
    });
  }
  /// As a column of the animals' serial numbers does.
  [[nodiscard]] bool numbers_the_rows(std::size_t i) const { return lists_classes(rows(), i); }

  bool is_label(std::size_t i) {
    const Heading heading(name(i));
    return grouping_of(name(i)) != Grouping::none || choices_.picks_rows_by(name(i)) ||
           role_fit(heading, "year") != RoleFit::none ||
           role_fit(heading, "sex") != RoleFit::none || is_chosen_as(i, "year") ||
           is_chosen_as(i, "sex") || is_listed(heading.stem, kPartsOfYear);
  }
  bool is_measurement(std::size_t i) {
    const Heading heading(name(i));
    return role_fit(heading, "length") != RoleFit::none ||
           heading.mentions(
               "weight|wt|mass|age|maturity|mature|stage|depth|lat|latitude|lon|long|longitude|id|"
               "tag|"
               "lower|upper|low|high|min|max|from|to|width|cumulative|cum");
  }
  bool names_a_sample(std::size_t i) {
    const std::vector<std::string> words = words_in(name(i));
    return !is_derived(Heading(name(i))) && !Heading(name(i)).mentions("weight|wt|age") &&
           (!sex_in_heading(name(i)).empty() ||
            std::any_of(words.begin(), words.end(), is_calendar_year) ||
            name(i).starts_with("column "));
  }

  std::optional<std::size_t> length_column() {
    Columns found = where([&](std::size_t i) {
      return is_chosen("length") ? is_chosen_as(i, "length") : column_key(name(i)) == "length";
    });
    if (is_chosen("length") || !found.empty()) return found.empty() ? 0 : found.front();
    found =
        where([&](std::size_t i) { return role_fit(Heading(name(i)), "length") != RoleFit::none; });
    const auto is_of_one_sample = [&](std::size_t i) { return names_a_sample(i); };
    if (found.size() > 1 && std::all_of(found.begin(), found.end(), is_of_one_sample))
      return std::nullopt;
    if (found.size() == 1) return found.front();
    // Of the two edges of a class, the lower is enough.
    const Columns lower = where([&](std::size_t i) {
      const Heading heading(name(i));
      return heading.mentions(kLowerEdgeWords) &&
             (found.empty() || role_fit(heading, "length") != RoleFit::none);
    });
    if (lower.size() == 1) return taken_as("length", lower.front());
    if (!found.empty()) {
      std::vector<std::string> shown;
      for (const std::size_t i : found) shown.push_back(name(i));
      throw several_columns(sheet_, choices_, "length", shown);
    }
    const bool has_samples_beside =
        !where([&](std::size_t i) { return i > 0 && names_a_sample(i); }).empty();
    if (has_samples_beside && !names_a_sample(0) && !is_label(0) && lists_classes(rows(), 0)) {
      if (name(0).empty()) name(0) = "column 1";
      return taken_as("length", 0);
    }
    return std::nullopt;
  }

  std::size_t taken_as(const std::string& role, std::size_t i) {
    choices_.columns.push_back({role, name(i)});
    if (column_key(name(i)) != role) {
      sheet_.notices.push_back(
          {{sheet_.file},
           fmt::format("the column {} is taken as the {}", quoted_cell(name(i)), role)});
    }
    return i;
  }

  void choose_count(const Columns& counts, const Columns& others) {
    std::vector<std::string> shown;
    for (const std::size_t i : counts.empty() ? others : counts) shown.push_back(name(i));
    if (counts.size() > 1) throw several_columns(sheet_, choices_, "count", shown);
    if (counts.size() == 1) {
      taken_as("count", counts.front());
    } else if (!others.empty()) {
      throw InputError({sheet_.file, sheet_.rows.front().line},
                       fmt::format("has no column 'count'. If it is among {}, name it with {}; if "
                                   "each row is one animal, give {}",
                                   quoted_cells(shown), choices_.column_hint("count", "NAME"),
                                   choices_.column_hint("count", kOneEach)));
    }
  }

  Sheet stacked(Columns samples, const std::string& role, std::optional<std::size_t> length) {
    // A total beside its parts would count each animal twice.
    const auto is_total = [&](std::size_t i) {
      return is_listed(Heading(name(i)).stem,
                       "total|totals|grand total|all|sum|both|pooled|combined");
    };
    if (!std::all_of(samples.begin(), samples.end(), is_total)) {
      for (const std::size_t i : samples) {
        if (is_total(i))
          sheet_.notices.push_back(
              {{sheet_.file}, "the column " + quoted_cell(name(i)) + " is not used"});
      }
      std::erase_if(samples, is_total);
    }
    // Columns without a year or a sex in their names may be samples too.
    const auto is_left = [&](std::size_t i) {
      return i != length && !is_label(i) && !is_total(i) && holds_numbers(i) &&
             std::find(samples.begin(), samples.end(), i) == samples.end();
    };
    for (const std::size_t i : where(is_left)) {
      if (!is_measurement(i))
        sheet_.notices.push_back(
            {{sheet_.file}, "the column " + quoted_cell(name(i)) + " is not used"});
    }
    if (samples.size() == 1 && length && sex_in_heading(name(samples.front())).empty() &&
        choices_.where.empty()) {
      taken_as(role, samples.front());
      return std::move(sheet_);
    }
    if (length) choices_.columns.push_back({role, role});
    return stack_columns(sheet_, where([&](std::size_t i) { return i == length || is_label(i); }),
                         samples, role, false);
  }

  Sheet with_classes_down(const Columns& classes) {
    const auto is_kept = [&](std::size_t i) {
      return class_in_heading(name(i)).empty() && (i < classes.front() || is_label(i));
    };
    const Columns kept = where(is_kept);
    std::string unit;
    for (const std::size_t i : kept) {
      if (!name(i).empty() && role_fit(Heading(name(i)), "length") == RoleFit::none) continue;
      // The corner cell names the classes beside it, and not the samples below.
      unit = Heading(name(i)).unit;
      const auto all = [&](const auto& test) {
        return std::all_of(rows().begin(), rows().end(),
                           [&](const SheetRow& row) { return test(row.cell(i)); });
      };
      name(i) = kStackedColumn;
      if (all(is_calendar_year)) name(i) = "year";
      if (all([](std::string_view cell) { return !sex_named(cell).empty(); })) name(i) = "sex";
    }
    choices_.columns.push_back({"count", "count"});
    Sheet tall = stack_columns(sheet_, kept, classes, "count", true);
    if (!unit.empty()) tall.rows.front().cells[kept.size()] = "length (" + unit + ")";
    return tall;
  }

  Sheet sheet_;
  TableChoices& choices_;
};

/// Names the columns of a table that starts with its values.
void name_bare_columns(Sheet& sheet) {
  if (sheet.rows.size() < 3) return;
  const SheetRow& top = sheet.rows.front();
  const auto is_value = [](const std::string& cell) {
    return class_label(cell) || cell_number(cell);
  };
  if (top.cells.front().empty() || !std::all_of(top.cells.begin(), top.cells.end(), is_value) ||
      std::all_of(top.cells.begin(), top.cells.end(), is_calendar_year)) {
    return;
  }
  SheetRow header{top.line, {}, top.commas};
  for (std::size_t i = 0; i < top.cells.size(); ++i)
    header.cells.push_back(fmt::format("column {}", i + 1));
  const bool has_classes = top.cells.size() > 1 && lists_classes(sheet.rows, 0);
  if (has_classes || top.cells.size() == 1) header.cells.front() = "length";
  if (has_classes && top.cells.size() == 2) header.cells.back() = "count";
  sheet.notices.push_back(
      {{sheet.file, top.line},
       "no row names the columns, so they are taken as " + quoted_cells(header.cells)});
  sheet.rows.insert(sheet.rows.begin(), std::move(header));
}

}  // namespace

bool lists_classes(std::span<const SheetRow> rows, std::size_t column) {
  std::vector<double> lengths;
  for (const SheetRow& row : rows) {
    const std::optional<ClassLabel> label = class_label(row.cell(column));
    if (!label) return false;
    if (label->form != ClassLabel::Form::under) lengths.push_back(label->length);
  }
  const auto never = [&](const auto& is_so) {
    return std::adjacent_find(lengths.begin(), lengths.end(), is_so) == lengths.end();
  };
  return lengths.size() >= 3 && (never(std::less_equal<>()) || never(std::greater_equal<>()));
}

Sheet as_long_lengths(Sheet sheet, TableChoices& choices) {
  name_bare_columns(sheet);
  return LengthColumns(trimmed_to_table(std::move(sheet)), choices).laid_long();
}

}  // namespace seamark::input
