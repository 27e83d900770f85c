// Rules that take the latest surplus production when the index rises, and cut when it falls.
#include <stdexcept>

#include "trends.hpp"

namespace seamark::mp {
namespace {

/// The ratios of the index between which the catch is kept.
struct Band {
  explicit Band(const Parameters& given)
      : cut_below(given.number("cut_below")), rise_above(given.number("rise_above")) {
    if (cut_below > rise_above) throw std::invalid_argument("cut_below must not exceed rise_above");
  }

  static Declaration& declare(Declaration& rule, double low, double high) {
    return rule.source(kMaunder2014)
        .needs({SEAMARK_CATCH, SEAMARK_INDEX})
        .parameter(amount("cut_below", "the index ratio below which the catch is cut", low))
        .parameter(amount("rise_above", "the ratio above which production is taken", high));
  }

  double cut_below;
  double rise_above;
};

/// P = B[n] - B[n-1] + C[n-1], with biomass B = I / catchability. `index` is those two years', and
/// n is the last year with an index.
double latest_production(const Series& index, double catchability, double earlier_catch) {
  return (index[1] - index[0]) / catchability + earlier_catch;
}

/// With r = I[n] / I[n-1], the TAC is `down` C[n] if r < cut_below, `up` P if r > rise_above, and
/// otherwise C[n]. Catchability is I[n] / abundance.
class LatestProduction {
 public:
  explicit LatestProduction(const Parameters& given)
      : band_(given), down_(given.number("down")), up_(given.number("up")), cv_check_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const BridgedIndex bridged(data, call, 2);
    const Series index = bridged.index();
    const Series catches = bridged.catches();
    const double abundance = data.value(SEAMARK_ABUNDANCE);
    const double observed = index[1] / index[0];
    if (!known(call, observed, "one of the last two index values is missing, or both are zero") ||
        !cv_check_.passes(data, call) || !can_draw(data, call, SEAMARK_CATCH)) {
      return;
    }
    // Replicates can take either branch, and dropping those of one would bias the rest.
    const bool rises = observed > band_.rise_above;
    const bool draws = call.reps() > 1;
    if ((rises || draws) &&
        (!known(call, abundance, "the current stock abundance is missing") ||
         !known(call, catches[0], "the catch of the year before last is missing"))) {
      return;
    }
    const LatestCatch latest(data);
    if ((!rises || draws) && !latest.is_known(call)) return;
    call.note("ratio", observed);

    const double cv = index_cv(data);
    advise_tac(call, advice, [&](Draw& draw) {
      const double above = draw.lognormal(index[1], cv);
      const double ratio = above / draw.lognormal(index[0], cv);
      if (ratio <= band_.rise_above)
        return (ratio < band_.cut_below ? down_ : 1.0) * latest.drawn(draw);
      const double biomass = draw.lognormal(abundance, data.cv(SEAMARK_ABUNDANCE));
      const double catchability = draw.lognormal(index[1] / biomass, cv);
      const double earlier_catch = draw.lognormal(catches[0], data.cv(SEAMARK_CATCH));
      return up_ * latest_production(index, catchability, earlier_catch);
    });
  }

 private:
  Band band_;
  double down_;
  double up_;
  IndexCvCheck cv_check_;
};

/// With r the log-linear forecast of I[n+1] over I[n], the TAC is last(C, years) (1 - lambda
/// (1 - r)) if r < cut_below, `up` P if r > rise_above, and otherwise last(C, years).
class ForecastProduction {
 public:
  explicit ForecastProduction(const Parameters& given)
      : band_(given),
        years_(given.integer("years")),
        lambda_(given.number("lambda")),
        up_(given.number("up")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series recent = window_holding(to_latest_value(data.series(SEAMARK_INDEX)), years_, 2);
    const Trend trend = log_index_trend(recent, call);
    const double index = recent.latest();
    const double abundance = data.value(SEAMARK_ABUNDANCE);
    if (call.declined() || !known(call, index, "the last year's index is missing") ||
        !call.require(abundance > 0.0, "the current stock abundance is missing or not positive") ||
        !can_draw(data, call, SEAMARK_CATCH)) {
      return;
    }
    const double ratio = std::exp(trend.predict(recent.size())) / index;
    call.note("ratio", ratio);

    const Series catches = data.series(SEAMARK_CATCH);
    double cv = data.cv(SEAMARK_CATCH);
    double tac = kMissing;
    if (ratio > band_.rise_above) {
      const BridgedIndex bridged(data, call, 2);
      const double production =
          latest_production(bridged.index(), index / abundance, bridged.catches()[0]);
      if (!known(call, production, "the year before last lacks its catch or index")) return;
      tac = up_ * std::max(production, 0.0);
    } else {
      tac = catches.last(years_).mean();
      if (!known(call, tac, "no recent catch is known")) return;
      if (ratio < band_.cut_below) tac *= std::max(1 - lambda_ * (1 - ratio), 0.0);
      cv /= std::sqrt(years_);
    }
    advise_tac(call, advice, [&](Draw& draw) { return draw.lognormal(tac, cv); });
  }

 private:
  Band band_;
  int years_;
  double lambda_;
  double up_;
};

}  // namespace

void declare_production_rules(Library& library) {
  const char* const taken = "the multiple of surplus production that is taken";
  auto& latest =
      library.add<LatestProduction>("SPmod", "Takes surplus production after the index jumps");
  Band::declare(latest, 0.8, 1.2)
      .wants({SEAMARK_ABUNDANCE})
      .parameter(amount("down", "the multiplier of a cut", 0.8))
      .parameter(amount("up", taken, 1.2))
      .parameter(IndexCvCheck::parameter(1));

  auto& forecast = library.add<ForecastProduction>(
      "SPslope", "Takes surplus production if the index is forecast to rise");
  Band::declare(forecast, 0.9, 1.1)
      .needs({SEAMARK_ABUNDANCE})
      .parameter(window(4, 2))
      .parameter(amount("lambda", "the cut per unit of forecast fall", 1.5))
      .parameter(amount("up", taken, 0.9));
}

}  // namespace seamark::mp
