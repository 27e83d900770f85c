// What every `assess` command prints, and its page.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "formats/table_text.hpp"
#include "report/kit/html.hpp"

namespace seamark::cli {

struct AssessOutput {
  Format format = Format::table;
  std::string page;  ///< Empty for none.
};

/// Adds --format and -o.
void add_assess_options(Command& command, AssessOutput& output);

struct Quantity {
  std::string name;
  Cell value;
  std::string meaning;  ///< If empty, the row is for CSV and JSON alone.
};

struct Assessment {
  std::string title;
  std::string source;                         ///< The method's publication, in a line.
  std::vector<std::filesystem::path> inputs;  ///< Which the page may not replace.
  std::vector<Quantity> quantities;           ///< The rows of CSV and JSON.
  std::vector<std::string> warnings;          ///< For standard error, and the top of the page.
  Table details;                              ///< If it has rows, it follows in the text and page.
  std::function<void(report::Page&)> draw;    ///< Adds the figures. Called only for a page.
};

void print_assessment(const AssessOutput& output, const Assessment& assessment);

}  // namespace seamark::cli
