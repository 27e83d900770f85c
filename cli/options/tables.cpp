#include "cli/options/tables.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"

namespace seamark::cli {
namespace {

input::NamedChoice split_choice(const std::string& text, const char* option,
                                const std::string& form) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign == std::string::npos) {
    throw InputError({option}, fmt::format("must be {}, but is '{}'", form, text));
  }
  return {std::string(without_padding(text.substr(0, sign))),
          std::string(without_padding(text.substr(sign + 1)))};
}

}  // namespace

void add_table_options(Command& command, input::TableChoices& choices, const std::string& example,
                       const std::string& usual_role) {
  const auto take_column = [&choices, example, usual_role](const std::string& text) {
    const bool is_bare = !usual_role.empty() && text.find('=') == std::string::npos;
    choices.columns.push_back(is_bare ? input::NamedChoice{usual_role, text}
                                      : split_choice(text, "--column", "as in " + example));
  };
  const auto take_rows = [&choices](const std::string& text) {
    choices.where.push_back(split_choice(text, "--where", "COLUMN=VALUE, as in stock=cod"));
  };
  command.add({.names = "--column",
               .value_name = "ROLE=NAME",
               .help = "Say what a column holds, as in " + example + "; may be repeated",
               .take = take_column,
               .repeats = true});
  command.add({.names = "--where",
               .value_name = "COLUMN=VALUE",
               .help = "Read only these rows, as in stock=cod or year=1990..2020; may be repeated",
               .take = take_rows,
               .repeats = true});
  command.option("--sheet", "NAME", choices.sheet, "The sheet to read, if the table is a workbook");
  command.add(
      {"--decimal", "MARK", "point or comma, if the table's numbers do not show which",
       [&choices](const std::string& word) { choices.set_decimal_mark(word, {"--decimal"}); }});
}

void add_role_option(Command& command, input::TableChoices& choices, const std::string& role) {
  choices.roles_with_options.push_back(role);
  command.add({"--" + role + "-column", "NAME", "Short for --column " + role + "=NAME",
               [&choices, role](const std::string& name) {
                 choices.columns.push_back({role, name});
               }});
}

void require_table_for(const input::TableChoices& choices, const std::string& path,
                       const std::string& source) {
  if (!path.empty() || !choices.any()) return;
  const char* option = choices.sheet.empty() ? "--decimal" : "--sheet";
  if (!choices.where.empty()) option = "--where";
  throw InputError({choices.columns.empty() ? option : "--column"}, "needs " + source);
}

}  // namespace seamark::cli
