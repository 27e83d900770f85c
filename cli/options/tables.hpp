// The options by which every command that reads a table names its sheet, columns and rows.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "input/tables/choices.hpp"

namespace seamark::cli {

/// Adds --column, --where, --sheet and --decimal. `example` is one for --column, such as
/// "catch=landings". If `usual_role` is given, a column may be named without a role, and has that
/// one.
void add_table_options(Command& command, input::TableChoices& choices, const std::string& example,
                       const std::string& usual_role = "");

/// Adds --ROLE-column NAME, which is short for --column ROLE=NAME.
void add_role_option(Command& command, input::TableChoices& choices, const std::string& role);

/// For a command whose table is optional: throws InputError if choices were made and `path` is
/// empty. `source` is the argument or option that gives the table.
void require_table_for(const input::TableChoices& choices, const std::string& path,
                       const std::string& source);

}  // namespace seamark::cli
