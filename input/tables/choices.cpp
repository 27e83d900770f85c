#include "input/tables/choices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

/// The text in single quotes if a shell or YAML would not take it as it is.
std::string as_typed(std::string_view text, bool for_yaml) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-.=/+").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  std::string quoted = "'";
  for (const char c : text) {
    if (c == '\'') quoted += for_yaml ? "'" : "'\\'";
    quoted += c;
  }
  return quoted + "'";
}

std::string pair_hint(bool is_key, std::string_view option, std::string_view name,
                      std::string_view value) {
  if (is_key) {
    return fmt::format("`{}: {{{}: {}}}`", option, as_typed(name, true), as_typed(value, true));
  }
  return fmt::format("--{} {}", option, as_typed(fmt::format("{}={}", name, value), false));
}

}  // namespace

void TableChoices::set_decimal_mark(std::string_view word, const Place& place) {
  if (word != "point" && word != "comma") throw InputError(place, "must be point or comma");
  decimal_mark = word == "point" ? '.' : ',';
}

bool TableChoices::picks_rows_by(std::string_view column) const {
  return std::any_of(where.begin(), where.end(), [&](const NamedChoice& each) {
    return column_key(each.name) == column_key(column);
  });
}

std::string TableChoices::sheet_hint(std::string_view name) const {
  return are_keys ? fmt::format("`sheet: {}`", as_typed(name, true))
                  : "--sheet " + as_typed(name, false);
}

std::string TableChoices::column_hint(std::string_view role, std::string_view column) const {
  const bool has_option = std::find(roles_with_options.begin(), roles_with_options.end(), role) !=
                          roles_with_options.end();
  return pair_hint(are_keys, "column", role, column) +
         (has_option ? fmt::format(" (or --{}-column)", role) : "");
}

std::string TableChoices::where_hint(std::string_view column, std::string_view value) const {
  return pair_hint(are_keys, "where", column, value);
}

}  // namespace seamark::input
