// What every `assess` command prints, and its page.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "formats/table_text.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::cli {

struct AssessOutput {
  Format format = Format::table;
  std::string page;  ///< Empty for none.
};

/// Adds --format and -o.
void add_assess_options(Command& command, AssessOutput& output);

void print_assessment(const AssessOutput& output, const report::Assessment& assessment);

}  // namespace seamark::cli
