#include "cli/commands/assess/output.hpp"

#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/output_file.hpp"
#include "core/text.hpp"

namespace seamark::cli {

void add_assess_options(Command& command, AssessOutput& output) {
  command.option("-o,--output", "FILE.html", output.page, "Also write a page with the figures");
  add_format_option(command, output.format);
}

void print_assessment(const AssessOutput& output, const report::Assessment& assessment) {
  if (!output.page.empty()) {
    write_page(output.page, assessment.inputs, [&] { return report::assessment_page(assessment); });
  }
  for (const std::string& warning : assessment.warnings) print_warning(warning);
  if (output.format != Format::table) {
    print(render(assessment.plain(), output.format));
  } else {
    print(printable(assessment.title) + "\n" + wrapped("", assessment.source) + "\n" +
          render(assessment.explained(), Format::table));
    if (!assessment.details.rows.empty()) print("\n" + render(assessment.details, Format::table));
  }
}

}  // namespace seamark::cli
