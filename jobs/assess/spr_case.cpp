#include "jobs/assess/spr_case.hpp"

#include <algorithm>
#include <cmath>

#include "assess/spr/sensitivity.hpp"
#include "report/assess/spr_figures.hpp"

namespace seamark::cli {
namespace {

/// The curves end at F = 2, or further out if the estimate is there.
double spr_axis_end(const SprCase& shown) { return std::max(2.0, std::ceil(shown.point.f)); }

std::vector<assess::SprSensitivity> sensitivities_of(const SprCase& shown) {
  return assess::spr_sensitivities(shown.biology, shown.mpa, spr_axis_end(shown),
                                   shown.stock.growths);
}

report::SprLines spr_lines(const std::string& label, const std::vector<assess::SprPoint>& points) {
  report::SprLines lines{label, {}, {}, {}, {}};
  for (const assess::SprPoint& point : points) {
    lines.f.push_back(point.f);
    lines.mean_weight.push_back(point.mean_weight);
    lines.yield.push_back(point.yield);
    lines.spr.push_back(point.spr);
  }
  return lines;
}

}  // namespace

Table spr_curve_table(const SprCase& shown, std::vector<std::string>& warnings) {
  Table table{{"parameter", "value", "F", "mean_weight", "yield", "SPR"}};
  for (const assess::SprSensitivity& each : sensitivities_of(shown)) {
    for (const std::string& cause : each.left_out) {
      warnings.push_back("no curve for " + each.parameter + " " + cause);
    }
    for (const assess::SprResponse& response : each.responses) {
      for (const assess::SprPoint& point : response.points) {
        table.rows.push_back(
            {each.parameter, response.label, point.f, point.mean_weight, point.yield, point.spr});
      }
    }
  }
  return table;
}

void draw_spr_case(const SprCase& shown, report::Page& page) {
  const std::string& unit = shown.stock.weight_unit;
  if (!shown.years.empty()) {
    page.section(
        "seasons", "Seasons",
        report::spr_series(shown.years, spr_lines("", shown.seasons), shown.threshold, unit));
  }
  const assess::SprModel model(shown.biology, shown.mpa);
  report::SprLines marked = spr_lines("This assessment", {shown.point});
  page.section(
      "fit", "Fit",
      report::paragraph(
          "One F matches a mean weight exactly, so there are no residuals. Where "
          "the weight curve is flat, a small error in weight is a large error in F.") +
          report::spr_curves({spr_lines("Model", assess::spr_response(model, spr_axis_end(shown)))},
                             marked, unit));
  report::Html content;
  for (const assess::SprSensitivity& each : sensitivities_of(shown)) {
    std::vector<report::SprLines> curves;
    for (const assess::SprResponse& response : each.responses) {
      curves.push_back(spr_lines(response.label, response.points));
    }
    content += report::tag("h3", each.meaning) + report::spr_curves(curves, {}, unit);
    for (const std::string& cause : each.left_out) content += report::note("No curve for " + cause);
  }
  page.section("sensitivity", "Sensitivity", content);
}

}  // namespace seamark::cli
