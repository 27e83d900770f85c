// The CPUE-slope rule of Johnston and Butterworth (2008), for any number of areas.
//
// In each area, ln CPUE is regressed on year over the last years of the data. Then
//
//   weight  = (1/v) / sum(1/v),  where v is the variance of the area's slope
//   s       = sum(weight slope)
//   new TAC = TAC (1 + clamp(lambda s, -cap, cap))
//
// At the first call, TAC is the previous one times `first_share`.
#include <algorithm>
#include <cmath>
#include <seamark/closures.hpp>
#include <seamark/procedure.hpp>
#include <string>
#include <utility>
#include <vector>

namespace seamark::mp {
namespace {

constexpr int kLeastPoints = 3;           ///< Fewer leave the slope without a variance.
constexpr double kLeastVariance = 1e-12;  ///< So that exact fits dominate, equally.

class CpueSlope {
 public:
  explicit CpueSlope(const Parameters& given)
      : lambda_(given.number("lambda")),
        cap_(given.number("cap")),
        years_(given.integer("years")),
        share_(given.number("first_share")) {}

  void advise(const Data& data, Call& call, Advice& advice) {
    const double tac = data.value(SEAMARK_PREVIOUS_TAC) * std::exchange(share_, 1.0);
    if (!std::isfinite(tac) || tac < 0.0) {
      call.decline("the previous TAC is missing or negative");
      return;
    }
    while (static_cast<int>(areas_.size()) < data.columns(SEAMARK_CPUE)) {
      const std::string number = std::to_string(areas_.size() + 1);
      areas_.push_back({static_cast<int>(areas_.size()), "slope_" + number, "weight_" + number});
    }

    double total_precision = 0.0;
    for (Area& area : areas_) {
      fit(data, call, area);
      total_precision += area.precision;
    }
    if (total_precision == 0.0) {
      call.warn("no area has three usable CPUE values in the window, so the TAC is kept");
      advice.set_tac(tac);
      return;
    }

    double slope = 0.0;
    for (const Area& area : areas_) {
      const double weight = area.precision / total_precision;
      if (area.precision > 0.0) {
        slope += weight * area.slope;
        call.note(area.slope_note.c_str(), area.slope);
      }
      call.note(area.weight_note.c_str(), weight);
    }
    call.note("slope", slope);
    advice.set_tac(tac * (1 + std::clamp(lambda_ * slope, -cap_, cap_)));
  }

 private:
  struct Area {
    int column = 0;
    std::string slope_note;
    std::string weight_note;
    double slope = 0.0;
    double precision = 0.0;  ///< 1/v, or 0 with too few points.
    bool was_empty = false;  ///< It had no CPUE at all in the last call's window.
  };

  /// Dropped values leave the others at their true years, and the window is never extended.
  void fit(const Data& data, Call& call, Area& area) const {
    const Series cpue = data.series(SEAMARK_CPUE, area.column).last(years_);
    Trend trend;
    int closed = 0;
    for (int year = 0; year < years_; ++year) {
      if (std::isfinite(cpue[year]) && cpue[year] > 0.0) trend.add(year, std::log(cpue[year]));
      closed += is_closed(cpue[year]) ? 1 : 0;
    }
    const bool counts = trend.points() >= kLeastPoints;
    area.slope = trend.slope();
    area.precision = counts ? 1 / std::max(trend.variance(), kLeastVariance) : 0.0;

    // The study's own closures are no news. An area may also lack CPUE year after year for no
    // stated reason, and saying so once is enough.
    const int dropped = years_ - trend.points() - closed;
    const bool is_empty = cpue.observed() == 0;
    if (dropped > 0 && !(is_empty && area.was_empty)) {
      call.warn("area " + std::to_string(area.column + 1) + ": dropped " + std::to_string(dropped) +
                " of the last " + std::to_string(years_) +
                " CPUE values as missing, infinite or not positive" +
                (counts ? "" : ", so the area has no weight"));
    }
    area.was_empty = is_empty;
  }

  double lambda_;
  double cap_;
  int years_;
  double share_;  ///< Of the previous TAC that the next call starts from.
  std::vector<Area> areas_;
};

}  // namespace
}  // namespace seamark::mp

SEAMARK_PLUGIN("cpue_slope", SEAMARK_PLUGINS_VERSION, library) {
  using namespace seamark::mp;
  library
      .add<CpueSlope>("cpue_slope",
                      "Moves the TAC with the trend in catch rates (CPUE), weighted over the areas")
      .source("Johnston and Butterworth (2008)")
      .needs({SEAMARK_CPUE, SEAMARK_PREVIOUS_TAC})
      .parameter(
          Parameter("lambda", "the TAC's relative change per unit of slope").at_least(0).required())
      .parameter(Parameter("cap", "the largest relative change").within(0, 1).fallback(0.1))
      .parameter(Parameter("years", "the years in the regression")
                     .integer()
                     .within(kLeastPoints, 1000)
                     .fallback(5))
      .parameter(Parameter("first_share",
                           "the share of the previous TAC that the first advice starts from")
                     .at_least(0)
                     .fallback(1));
}
