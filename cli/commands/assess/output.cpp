#include "cli/commands/assess/output.hpp"

#include "cli/console.hpp"
#include "report/kit/table.hpp"
#include "cli/output_file.hpp"

namespace seamark::cli {
namespace {

std::string assessment_page(const Assessment& assessment, const Table& explained) {
  constexpr int kDigits = 4;
  report::Page page(assessment.title, assessment.source);
  if (!assessment.warnings.empty()) {
    page.add(report::call_out(
        report::Tone::warning, "Before relying on this",
        report::bullets({assessment.warnings.begin(), assessment.warnings.end()})));
  }
  report::Html results = table_as_html(explained, kDigits);
  if (!assessment.details.rows.empty()) results += table_as_html(assessment.details, kDigits);
  page.section("results", "Results", results);
  if (assessment.draw) assessment.draw(page);
  return page.render();
}

}  // namespace

void add_assess_options(Command& command, AssessOutput& output) {
  command.option("-o,--output", "FILE.html", output.page, "Also write a page with the figures");
  add_format_option(command, output.format);
}

void print_assessment(const AssessOutput& output, const Assessment& assessment) {
  Table plain{{"quantity", "value"}};
  Table explained{{"quantity", "value", "meaning"}};
  for (const Quantity& each : assessment.quantities) {
    plain.rows.push_back({each.name, each.value});
    if (!each.meaning.empty()) explained.rows.push_back({each.name, each.value, each.meaning});
  }
  if (!output.page.empty()) {
    write_page(output.page, assessment.inputs,
               [&] { return assessment_page(assessment, explained); });
  }
  for (const std::string& warning : assessment.warnings) print_warning(warning);
  if (output.format != Format::table) {
    print(render(plain, output.format));
  } else {
    print(printable(assessment.title) + "\n" + wrapped("", assessment.source) + "\n" +
          render(explained, Format::table));
    if (!assessment.details.rows.empty()) print("\n" + render(assessment.details, Format::table));
  }
}

}  // namespace seamark::cli
