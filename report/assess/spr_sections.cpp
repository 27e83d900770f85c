#include "report/assess/spr_sections.hpp"

#include "report/assess/spr_figures.hpp"

namespace seamark::report {
namespace {

SprLines spr_lines(const std::string& label, const std::vector<assess::SprPoint>& points) {
  SprLines lines{label, {}, {}, {}, {}};
  for (const assess::SprPoint& point : points) {
    lines.f.push_back(point.f);
    lines.mean_weight.push_back(point.mean_weight);
    lines.yield.push_back(point.yield);
    lines.spr.push_back(point.spr);
  }
  return lines;
}

}  // namespace

void add_spr_figures(Page& page, const SprFigures& shown) {
  const std::string& unit = shown.weight_unit;
  if (!shown.years.empty()) {
    page.section("seasons", "Seasons",
                 spr_series(shown.years, spr_lines("", shown.seasons), shown.threshold, unit));
  }

  SprLines marked = spr_lines("This assessment", {shown.estimate});
  page.section(
      "fit", "Fit",
      paragraph("One F matches a mean weight exactly, so there are no residuals. Where "
                "the weight curve is flat, a small error in weight is a large error in F.") +
          spr_curves({spr_lines("Model", shown.response)}, marked, unit));
  Html content;
  for (const assess::SprSensitivity& each : shown.sensitivities) {
    std::vector<SprLines> curves;
    for (const assess::SprResponse& response : each.responses) {
      curves.push_back(spr_lines(response.label, response.points));
    }
    content += tag("h3", each.meaning) + spr_curves(curves, {}, unit);
    for (const std::string& cause : each.left_out) content += note("No curve for " + cause);
  }
  page.section("sensitivity", "Sensitivity", content);
}

}  // namespace seamark::report
