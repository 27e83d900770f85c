// Rules that move the TAC with the trend of an index.
#include "trends.hpp"

namespace seamark::mp {
namespace {

/// TAC = S (1 + lambda s), where s is the slope of ln I on year over the last `years`.
///
/// S is T, except that it is (1 - reduction) last(C, years) if T is missing or the data end one
/// year after the history. That is DLMtool's timing: a closed loop's first call comes a year
/// sooner, so the reduction applies only when advice is yearly, and then at the second call.
class IndexSlope {
 public:
  explicit IndexSlope(const Parameters& given) : base_(given), lambda_(given.number("lambda")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Trend trend = log_index_trend(slope_window(data, call, base_.years()), call);
    if (call.declined() || !can_draw_slope(trend, call)) return;

    const double previous = data.value(SEAMARK_PREVIOUS_TAC);
    const bool starts = is_missing(previous) || data.years() == data.historical_years() + 1;
    const double mean_catch = data.series(SEAMARK_CATCH).last(base_.years()).mean();
    if (starts && !BaseCatch::is_usable(mean_catch, data, call)) return;
    if (!starts) warn_if_stuck(call, previous, kPreviousTac);
    advise_tac(call, advice, [&](Draw& draw) {
      const double start = starts ? base_.draw_from(mean_catch, data, draw) : previous;
      return start * (1 + lambda_ * draw.normal(trend.slope(), trend.standard_error()));
    });
  }

 private:
  BaseCatch base_;
  double lambda_;
};

/// TAC = C[n] (1 + lambda s), with s as above, held within `cap` of the observed C[n].
class CappedSlope {
 public:
  explicit CappedSlope(const Parameters& given)
      : years_(given.integer("years")),
        lambda_(given.number("lambda")),
        cap_(given.number("cap")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Trend trend = log_index_trend(slope_window(data, call, years_), call);
    const LatestCatch latest(data);
    if (call.declined() || !can_draw_slope(trend, call) || !latest.is_scalable(call)) return;
    advise_tac(call, advice, [&](Draw& draw) {
      const double slope = draw.normal(trend.slope(), trend.standard_error());
      return capped(latest.drawn(draw) * (1 + lambda_ * slope), latest.value(), cap_);
    });
  }

 private:
  int years_;
  double lambda_;
  double cap_;
};

/// TAC = C[n] (1 + k b), where b is the slope of I itself on year, and so has the index's unit.
/// k is lambda_down if b < 0, and otherwise lambda_up.
class LinearSlope {
 public:
  explicit LinearSlope(const Parameters& given)
      : years_(given.integer("years")),
        down_(given.number("lambda_down")),
        up_(given.number("lambda_up")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series index = slope_window(data, call, years_);
    Trend trend;
    for (int year = 0; year < index.size(); ++year) trend.add(year, index[year]);
    const LatestCatch latest(data);
    if (!has_slope(trend, call) || !can_draw_slope(trend, call) || !latest.is_scalable(call))
      return;
    if (const double level = data.history(SEAMARK_INDEX).mean(); level > 5.0 || level < 0.05) {
      call.warn(
          "the slope has the index's unit, and the gains suit an index that averages about "
          "1; rescale the index, or set lambda_down and lambda_up to suit it");
    }
    advise_tac(call, advice, [&](Draw& draw) {
      const double slope = draw.normal(trend.slope(), trend.standard_error());
      return latest.drawn(draw) * (1 + (slope < 0.0 ? down_ : up_) * slope);
    });
  }

 private:
  int years_;
  double down_;
  double up_;
};

}  // namespace

void declare_slope_rules(Library& library) {
  const char* const gain = "the TAC's relative change per unit of slope";
  auto& slope = library.add<IndexSlope>("Islope1", "Moves the TAC with the index's recent trend");
  BaseCatch::declare(slope, 0.2, 2)
      .source(kGeromont2015)
      .needs({SEAMARK_INDEX})
      .wants({SEAMARK_PREVIOUS_TAC})
      .starts_from_landings()  // As it does from the mean catch, and as MSEtool's does.
      .parameter(amount("lambda", gain, 0.4));
  library.preset(
      slope, "Islope2",
      "Moves the TAC with the index's recent trend, and if yearly starts 30% below the mean catch",
      {{"reduction", 0.3}});
  library.preset(
      slope, "Islope3",
      "Moves the TAC with the index's recent trend, and if yearly starts 40% below the mean catch",
      {{"reduction", 0.4}});
  library.preset(
      slope, "Islope4",
      "Moves the TAC with the index's recent trend, half as strongly, and if yearly starts 40%  "
      "below the mean catch",
      {{"reduction", 0.4}, {"lambda", 0.2}});

  library.add<CappedSlope>("GB_slope", "Moves the last catch with the index's trend, within limits")
      .source(kGeromont2014)
      .needs({SEAMARK_CATCH, SEAMARK_INDEX})
      .parameter(window(5, 2))
      .parameter(amount("lambda", gain, 1))
      .parameter(share("cap", "the largest relative change from the last catch", 0.2));

  library.add<LinearSlope>("SBT1", "Moves the last catch with the index's slope, in its own unit")
      .source(kCcsbt)
      .needs({SEAMARK_CATCH, SEAMARK_INDEX})
      .parameter(window(10, 2))
      .parameter(amount("lambda_down", "the response to a falling index", 1.5))
      .parameter(amount("lambda_up", "the response to a rising index", 3));
}

}  // namespace seamark::mp
