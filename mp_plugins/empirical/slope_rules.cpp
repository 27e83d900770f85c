// Rules that move the TAC with the trend of an index.
#include <cmath>
#include <stdexcept>

#include "common.hpp"

namespace seamark::mp {
namespace {

/// TAC = S (1 + lambda s), where s is the slope of ln I on year over the last `years`.
///
/// S is T, except that it is (1 - reduction) last(C, years) if T is missing or the data end one
/// year after the history. That is DLMtool's timing: a closed loop's first call comes a year
/// sooner, so the reduction applies only when advice is yearly, and then at the second call.
class IndexSlope {
 public:
  explicit IndexSlope(const Parameters& given) : base_(given), lambda_(given.number("lambda")) {
    if (base_.years() < 2) throw std::invalid_argument("years must be at least 2 to give a slope");
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series index = data.series(SEAMARK_INDEX).last(base_.years());
    Trend trend;
    for (int year = 0; year < index.size(); ++year) {
      if (index[year] <= 0.0) {
        call.decline("a recent index value is not positive, so it has no logarithm");
        return;
      }
      trend.add(year, std::log(index[year]));
    }
    call.note("slope", trend.slope());

    const double previous = data.value(SEAMARK_PREVIOUS_TAC);
    const bool starts = is_missing(previous) || data.years() == data.historical_years() + 1;
    const double mean_catch = data.series(SEAMARK_CATCH).last(base_.years()).mean();
    advise_tac(call, advice, [&](Draw& draw) {
      const double start = starts ? base_.draw_from(mean_catch, data, draw) : previous;
      return start * (1 + lambda_ * draw.normal(trend.slope(), trend.standard_error()));
    });
  }

 private:
  BaseCatch base_;
  double lambda_;
};

}  // namespace

void declare_slope_rules(Library& library) {
  BaseCatch::declare(
      library.add<IndexSlope>("Islope1", "Moves the TAC with the index's recent trend"), 0.2)
      .source(kGeromont2015)
      .needs({SEAMARK_INDEX})
      .wants({SEAMARK_PREVIOUS_TAC})
      .parameter(Parameter("lambda", "the TAC's relative change per unit of slope")
                     .at_least(0)
                     .fallback(0.4));
}

}  // namespace seamark::mp
