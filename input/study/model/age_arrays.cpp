#include "input/study/model/age_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "input/study/model/lookup.hpp"
#include "input/tables/table.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// By simulation, year and age.
using AgeValues = std::vector<std::vector<std::vector<double>>>;

std::shared_ptr<const om::AgeTable> without_repeats(const AgeValues& values) {
  om::AgeTable table;
  std::map<std::vector<double>, std::size_t> seen;
  for (const auto& years : values) {
    std::vector<std::size_t>& positions = table.position.emplace_back();
    for (const std::vector<double>& row : years) {
      const auto [at, is_new] = seen.try_emplace(row, table.rows.size());
      if (is_new) table.rows.push_back(row);
      positions.push_back(at->second);
    }
  }
  return std::make_shared<const om::AgeTable>(std::move(table));
}

/// Nothing after the first fault.
AgeValues values_written_out(const Node& node, const om::Bounds& bounds, const om::Model& model,
                             Findings& findings) {
  const auto refuse = [&](const Node& part, const char* wanted) {
    findings.error(
        part.place,
        fmt::format(
            "expected {}, but found {}. The array is simulation x age x year, with {} ages "
            "and {} years; or give the name of a table",
            wanted,
            part.is_list() ? fmt::format("a list of {}", part.children.size()) : part.describe(),
            model.ages, model.years()));
    return AgeValues();
  };
  if (!node.is_list() || node.children.empty()) return refuse(node, "a list of simulations");
  AgeValues values;
  for (const Node& sim : node.children) {
    if (!sim.is_list() || std::ssize(sim.children) != model.ages)
      return refuse(sim, "a row for each age");
    auto& years = values.emplace_back(model.years());
    for (const Node& age : sim.children) {
      if (!age.is_list() || std::ssize(age.children) != model.years())
        return refuse(age, "a value for each year");
      const auto row = read_numbers(age, bounds, findings);
      if (!row) return {};
      for (std::size_t y = 0; y < years.size(); ++y) years[y].push_back((*row)[y]);
    }
  }
  return values;
}

/// The column of each age, whose name is the age, perhaps after some letters, as in "age_3".
std::vector<std::size_t> age_columns(const Table& table, int ages) {
  std::map<std::string, std::size_t> by_age;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (i == table.year_column() || i == table.find("sim")) continue;
    std::string name = table.names()[i];
    if (name.ends_with('+')) name.pop_back();
    name.erase(0, name.find_first_of("0123456789"));
    if (!by_age.emplace(name, i).second || std::ssize(by_age) > ages) {
      throw InputError(table.place(table.sheet().rows.front(), i),
                       fmt::format("is one column too many: there must be `year`, perhaps `sim`, "
                                   "and each age from 0 to {}",
                                   ages - 1));
    }
  }
  std::vector<std::size_t> columns;
  for (int age = 0; age < ages; ++age) {
    const auto found = by_age.find(std::to_string(age));
    if (found == by_age.end()) {
      throw InputError(
          {table.file(), table.sheet().rows.front().line},
          fmt::format("has no column for age {}; the ages are 0 to {}", age, ages - 1));
    }
    columns.push_back(found->second);
  }
  return columns;
}

using RowsByYear = std::map<int, const SheetRow*>;

/// By the number in the column `sim`, or all under 1 if there is none.
std::map<double, RowsByYear> rows_by_simulation(const Table& table) {
  std::map<double, RowsByYear> rows;
  const std::optional<std::size_t> sim = table.find("sim");
  for (const SheetRow& row : table.rows()) {
    const int year = table.year(row, table.year_column());
    if (!rows[sim ? table.number(row, *sim, {1, 1e9}) : 1.0].emplace(year, &row).second)
      throw InputError(table.place(row, table.year_column()), fmt::format("repeats {}", year));
  }
  return rows;
}

AgeValues values_in(const Table& table, const om::Bounds& bounds, const om::Model& model,
                    Findings& findings) {
  const std::vector<std::size_t> columns = age_columns(table, model.ages);
  AgeValues values;
  std::set<int> held;
  for (const auto& [sim, rows] : rows_by_simulation(table)) {
    if (sim != static_cast<double>(values.size() + 1))
      throw InputError({table.file()}, fmt::format("has no simulation {}", values.size() + 1));
    const int last = std::max(rows.rbegin()->first, model.current_year);
    auto& years = values.emplace_back(model.years());
    for (int y = 0; y < model.years(); ++y) {
      const int year = std::min(model.calendar_year(y), last);
      if (year < model.calendar_year(y)) held.insert(year);
      if (!rows.contains(year)) {
        throw InputError(
            {table.file()},
            fmt::format("has no row for {}{}", year,
                        table.find("sim") ? fmt::format(" in simulation {}", sim) : ""));
      }
      for (const std::size_t column : columns)
        years[y].push_back(table.number(*rows.at(year), column, bounds));
    }
  }
  for (const int year : held) {
    findings.warn({table.file()},
                  fmt::format("ends in {}, so that year's values hold in the later years", year));
  }
  return values;
}

AgeValues values_in_file(const Node& node, const om::Bounds& bounds, const om::Model& model,
                         Files& files, Findings& findings) {
  const std::string* bytes = nullptr;
  try {
    bytes = &files.bytes(node.text);
    const Table table(parse_sheet(*bytes, files.label(node.text), {}));
    findings.warnings.insert(findings.warnings.end(), table.notices().begin(),
                             table.notices().end());
    return values_in(table, bounds, model, findings);
  } catch (const InputError& fault) {
    // A file that cannot be opened is a fault of the line that names it.
    if (bytes == nullptr) findings.error(node.place, to_string(fault.problems().front()));
    if (bytes != nullptr) findings.add(fault);
  }
  return {};
}

std::shared_ptr<const om::AgeTable> read_age_table(const Node& node,
                                                   const om::ArrayDeclaration& array,
                                                   const om::Model& model, Files& files,
                                                   ArraysRead& earlier, Findings& findings) {
  const bool is_file = !node.shared && node.is_scalar();
  ArraysRead own;
  const auto [at, is_new] = (is_file || node.shared ? earlier : own)
                                .try_emplace({node.shared.get(), node.text, array.array, model.ages,
                                              model.calendar_year(0), model.nyears, model.years()});
  auto& [table, found] = at->second;
  if (is_new) {
    const AgeValues values =
        is_file ? values_in_file(node, array.bounds, model, files, found)
                : values_written_out(node.shared ? *node.shared : node, array.bounds, model, found);
    if (!values.empty()) table = without_repeats(values);
  }
  findings.add_distinct(found);
  return table;
}

/// The value for each sex, or nothing after a fault.
std::vector<const Node*> values_by_sex(const Node& node, int sexes, Findings& findings) {
  if (!node.is_map()) return std::vector<const Node*>(sexes, &node);
  const Node* both = node.find("by_sex");
  if (both != nullptr && node.children.size() == 1 && both->children.size() == 2 && sexes == 2) {
    std::vector<const Node*> values{both->find("female"), both->find("male")};
    if (std::ranges::count(values, nullptr) == 0) return values;
  }
  findings.error(node.place,
                 "expected an array, the name of a table or, with two sexes, "
                 "{by_sex: {female: ..., male: ...}}");
  return {};
}

bool suits_nsim(const om::AgeTable& table, const Place& place, std::int64_t nsim,
                Findings& findings) {
  const std::int64_t sims = std::ssize(table.position);
  if (sims > 1 && sims < nsim) {
    findings.error(place,
                   fmt::format("has {} simulations, but needs 1 for all, or {}", sims, nsim));
    return false;
  }
  if (sims > nsim)
    findings.warn(place, fmt::format("has {} simulations; the first {} are used", sims, nsim));
  return true;
}

}  // namespace

void read_age_arrays(const Node& cpars, Files& files, mse::Study& study, ArraysRead& earlier,
                     Findings& findings) {
  om::Model& model = study.model;
  if (!is_dated(model) || model.ages == 0 || model.proyears == 0 || study.nsim == 0) return;
  for (const om::ArrayDeclaration& array : om::kAgeArrays) {
    const Node* node = cpars.find(array.name);
    if (node == nullptr) continue;
    om::GivenArray given{.place = node->place};
    Findings found;
    for (const Node* value : values_by_sex(*node, model.sexes, found)) {
      const auto table = read_age_table(*value, array, model, files, earlier, found);
      if (table && suits_nsim(*table, value->place, study.nsim, found))
        given.by_sex.push_back(table);
    }
    findings.add_distinct(found);
    if (found.errors.empty()) model.arrays.at(static_cast<std::size_t>(array.array)) = given;
  }
}

}  // namespace seamark::input
