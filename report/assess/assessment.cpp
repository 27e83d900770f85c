#include "report/assess/assessment.hpp"

#include "core/table.hpp"
#include "report/kit/table.hpp"

namespace seamark::report {

Table Assessment::plain() const {
  Table table{{"quantity", "value"}};
  for (const Quantity& each : quantities) table.rows.push_back({each.name, each.value});
  return table;
}

Table Assessment::explained() const {
  Table table{{"quantity", "value", "meaning"}};
  for (const Quantity& each : quantities) {
    if (!each.meaning.empty()) table.rows.push_back({each.name, each.value, each.meaning});
  }
  return table;
}

std::string assessment_page(const Assessment& assessment) {
  constexpr int kDigits = 4;
  Page page(assessment.title, assessment.source);
  if (!assessment.warnings.empty()) {
    page.add(call_out(Tone::warning, "Before relying on this",
                      bullets({assessment.warnings.begin(), assessment.warnings.end()})));
  }
  Html results = table_as_html(assessment.explained(), kDigits);
  if (!assessment.details.rows.empty()) results += table_as_html(assessment.details, kDigits);
  page.section("results", "Results", results);
  if (assessment.draw) assessment.draw(page);
  return page.render();
}

}  // namespace seamark::report
