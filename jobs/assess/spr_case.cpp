#include "jobs/assess/spr_case.hpp"

#include <algorithm>

#include "assess/spr/sensitivity.hpp"

namespace seamark::jobs {
namespace {

/// The curves end at F = 2, or further out if the estimate is there.
double spr_axis_end(const SprCase& shown) { return std::max(2.0, std::ceil(shown.point.f)); }

std::vector<assess::SprSensitivity> sensitivities_of(const SprCase& shown) {
  return assess::spr_sensitivities(shown.biology, shown.mpa, spr_axis_end(shown),
                                   shown.stock.growths);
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

report::SprFigures spr_figures(const SprCase& shown) {
  const assess::SprModel model(shown.biology, shown.mpa);
  return {shown.stock.weight_unit, shown.years, shown.seasons,
          shown.threshold,         shown.point, assess::spr_response(model, spr_axis_end(shown)),
          sensitivities_of(shown)};
}

}  // namespace seamark::jobs
