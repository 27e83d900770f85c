// How a table finds its columns: by the user's choice, by name, or by the words of their names.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/table.hpp"

namespace seamark::input {
namespace {

/// A column of remarks, or an empty one, cannot have a role that needs numbers.
bool could_hold(std::string_view role, std::span<const SheetRow> rows, std::size_t column) {
  return is_listed(role, "sex|site|period") ||
         std::any_of(rows.begin(), rows.end(), [&](const SheetRow& row) {
           return row.cell(column).substr(0, 3).find_first_of("0123456789") != std::string::npos ||
                  is_failed_cell(row.cell(column));
         });
}

/// As in the column `index` that pandas adds.
bool counts_rows(std::span<const SheetRow> rows, std::size_t column) {
  const std::size_t first = rows.front().cell(column) == "0" ? 0 : 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].cell(column) != std::to_string(first + i)) return false;
  }
  return rows.size() > 2;
}

}  // namespace

std::optional<std::size_t> Table::named(std::string_view name) const {
  const std::string wanted = column_key(name);
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (column_key(names()[i]) == wanted) return i;
  }
  std::vector<std::size_t> alike;
  const std::string stem = fmt::to_string(fmt::join(words_in(name), " "));
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (Heading(names()[i]).stem == stem) alike.push_back(i);
  }
  return alike.size() == 1 ? std::optional(alike.front()) : std::nullopt;
}

void Table::lacks(std::string_view name, bool is_role) const {
  throw InputError({file(), sheet_.rows.front().line},
                   fmt::format("has no column {}; the columns are {}{}{}", quoted_cell(name),
                               quoted_cells(names()),
                               is_role ? fmt::format(". If one of them is the {}, name it with {}",
                                                     name, choices_.column_hint(name, "NAME"))
                                       : "",
                               sheet_.other_sheets));
}

std::optional<std::size_t> Table::find(std::string_view name) const {
  const auto role = roles_.find(name);
  return role != roles_.end() ? role->second : named(name);
}

std::size_t Table::column(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  lacks(name, roles_.contains(name));
}

std::size_t Table::column_named(std::string_view name) const {
  if (const auto found = named(name)) return *found;
  lacks(name, false);
}

bool Table::has_role(std::size_t column) const {
  return std::any_of(roles_.begin(), roles_.end(),
                     [&](const auto& role) { return role.second == column; });
}

void Table::take_chosen_columns(const std::vector<std::string>& roles) {
  for (const NamedChoice& choice : choices_.columns) {
    const std::string role = column_key(choice.name);
    if (std::find(roles.begin(), roles.end(), role) == roles.end()) {
      throw InputError({file()}, fmt::format("a column cannot be chosen as {} here; the choices "
                                             "are {}",
                                             quoted_cell(choice.name), fmt::join(roles, ", ")));
    }
    if (roles_.contains(role)) {
      throw InputError({file()}, fmt::format("the column of the {} is chosen twice", role));
    }
    const std::size_t column = column_named(choice.value);
    for (const auto& [other, taken] : roles_) {
      if (taken != column) continue;
      throw InputError({file()},
                       fmt::format("the {} and the {} cannot be the same column", other, role));
    }
    roles_[role] = column;
  }
}

void Table::take_exact_column(const std::string& role) {
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (column_key(names()[i]) != role || has_role(i)) continue;
    const auto is_rival = [&](const std::string& name) {
      return &name != &names()[i] && role_fit(Heading(name), role) >= RoleFit::in_words;
    };
    const auto& hidden = sheet_.hidden_columns;
    const bool is_doubtful =
        (role == "index" && counts_rows(rows(), i)) ||
        std::binary_search(hidden.begin(), hidden.end(), sheet_.file_column(i));
    if (is_doubtful && std::any_of(names().begin(), names().end(), is_rival)) continue;
    roles_.emplace(role, i);
  }
}

std::optional<std::size_t> Table::likely_column(const std::string& role) {
  std::map<RoleFit, std::vector<std::size_t>> fitting;
  for (std::size_t i = 0; i < names().size(); ++i) {
    const RoleFit fit = role_fit(Heading(names()[i]), role);
    if (fit == RoleFit::none || column_key(names()[i]) == role || has_role(i)) continue;
    if (could_hold(role, rows(), i)) fitting[fit].push_back(i);
  }
  if (fitting.empty()) return std::nullopt;
  std::vector<std::size_t> rivals = fitting.rbegin()->second;
  if (fitting.rbegin()->first == RoleFit::by_name) {
    for (const std::size_t i : fitting[RoleFit::in_words]) {
      if (Heading(names()[i]).mentions(role)) rivals.push_back(i);
    }
  }
  if (rivals.size() > 1) {
    std::vector<std::string> shown;
    shown.reserve(rivals.size());
    for (const std::size_t i : rivals) shown.push_back(names()[i]);
    throw several_columns(sheet_, choices_, role, shown);
  }
  const std::string& name = names()[rivals.front()];
  if (!(is_listed(role, "year|season") && is_listed(column_key(name), "year|season"))) {
    sheet_.notices.push_back(
        {{file()}, fmt::format("the column {} is taken as the {}", quoted_cell(name), role)});
  }
  return rivals.front();
}

void Table::assign_roles(const std::vector<std::string>& roles,
                         const std::vector<std::string>& unguessed) {
  take_chosen_columns(roles);
  for (const std::string& role : roles) take_exact_column(role);
  for (const std::string& role : roles) {
    if (roles_.contains(role)) continue;
    const bool may_guess = std::find(unguessed.begin(), unguessed.end(), role) == unguessed.end();
    roles_[role] = may_guess ? likely_column(role) : std::nullopt;
  }
}

}  // namespace seamark::input
