// Rules that compare the latest index or recruitment with earlier values.
#include "signals.hpp"

namespace seamark::mp {
namespace {

/// TAC = C[n] last(I, years) / (the mean of I over the `earlier_years` before those).
class IndexRatio {
 public:
  explicit IndexRatio(const Parameters& given)
      : years_(given.integer("years")), earlier_years_(given.integer("earlier_years")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series index = data.series(SEAMARK_INDEX);
    const Series last = window_holding(index, years_);
    const Series before = window_holding(index.first(index.size() - last.size()), earlier_years_);
    const double earlier = signal_mean(before, SEAMARK_INDEX, Gaps::kSkipped, call);
    const double recent = signal_mean(last, SEAMARK_INDEX, Gaps::kSkipped, call);
    const LatestCatch latest(data);
    if (call.declined() || !call.require(earlier > 0.0, "the earlier index is not positive") ||
        !latest.is_scalable(call) || !has_cvs(data, last.size() + before.size(), call)) {
      return;
    }
    call.note("ratio", recent / earlier);
    advise_tac(call, advice, [&](Draw& draw) {
      const double above = drawn_mean(data, data.years(), last.size(), draw);
      const double below = drawn_mean(data, data.years() - last.size(), before.size(), draw);
      return latest.drawn(draw) * above / below;
    });
  }

 private:
  [[nodiscard]] static bool has_cvs(const Data& data, int years, Call& call) {
    if (call.reps() <= 1) return true;
    const Series index = data.series(SEAMARK_INDEX);
    for (int year = data.years() - years; year < data.years(); ++year) {
      if (!is_missing(index[year]) && data.has_gap_in_cv(SEAMARK_INDEX, year)) {
        call.decline("a recent index value has no CV");
        return false;
      }
    }
    return true;
  }

  /// The mean of the `count` years before position `end`, each drawn with its own CV.
  static double drawn_mean(const Data& data, int end, int count, Draw& draw) {
    const Series index = data.series(SEAMARK_INDEX);
    double sum = 0.0;
    int observed = 0;
    for (int year = end - count; year < end; ++year) {
      if (is_missing(index[year])) continue;
      sum += draw.lognormal(index[year], data.cv(SEAMARK_INDEX, year));
      ++observed;
    }
    return sum / observed;
  }

  int years_;
  int earlier_years_;
};

/// With J the latest of all N known index values, mu their mean and e = sd / sqrt(N), the TAC is
/// `down` C[n] if J < mu - z_below e, `up` C[n] if J > mu + z_above e, and otherwise C[n].
class IndexInterval {
 public:
  explicit IndexInterval(const Parameters& given)
      : z_below_(given.number("z_below")),
        z_above_(given.number("z_above")),
        down_(given.number("down")),
        up_(given.number("up")),
        cv_check_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series index = data.series(SEAMARK_INDEX);
    const LatestCatch latest(data);
    if (!call.require(index.observed() >= 2, "fewer than two index values are known") ||
        !latest.is_scalable(call) || !cv_check_.passes(data, call)) {
      return;
    }
    advise_tac(call, advice, [&](Draw& draw) {
      const double multiplier = factor(index, index_cv(data), draw);
      return multiplier * latest.drawn(draw);
    });
  }

 private:
  /// Welford's updates keep the mean of a constant index exact, and so inside the interval.
  double factor(const Series& index, double cv, Draw& draw) const {
    double count = 0.0;
    double mean = 0.0;
    double squares = 0.0;
    double value = kMissing;
    for (int year = 0; year < index.size(); ++year) {
      if (is_missing(index[year])) continue;
      value = draw.lognormal(index[year], cv);
      const double gap = value - mean;
      mean += gap / ++count;
      squares += gap * (value - mean);
    }
    const double error = std::sqrt(squares / (count - 1) / count);
    if (value < mean - z_below_ * error) return down_;
    return value > mean + z_above_ * error ? up_ : 1.0;
  }

  double z_below_;
  double z_above_;
  double down_;
  double up_;
  IndexCvCheck cv_check_;
};

/// TAC = (1 - weight) C[n] + weight Cref r^p, where r = last(R, years) / last(R, base_years) of
/// the recruitment index. p is power_down if r < 1, and otherwise power_up.
class RecruitmentRatio {
 public:
  explicit RecruitmentRatio(const Parameters& given)
      : years_(given.integer("years")),
        base_years_(given.integer("base_years")),
        weight_(given.number("weight")),
        power_down_(given.number("power_down")),
        power_up_(given.number("power_up")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const Series recruits = data.series(SEAMARK_RECRUITMENT);
    const double ratio =
        window_holding(recruits, years_).mean() / window_holding(recruits, base_years_).mean();
    const double cref = data.value(SEAMARK_CREF);
    const LatestCatch latest(data);
    if (!call.require(std::isfinite(ratio), "recent recruitment is missing, or all zero") ||
        !known(call, cref, "the reference catch is missing") || !latest.is_known(call)) {
      return;
    }
    call.note("ratio", ratio);
    const double response = std::pow(ratio, ratio < 1.0 ? power_down_ : power_up_);
    advise_tac(call, advice, [&](Draw& draw) {
      return (1 - weight_) * latest.value() +
             weight_ * response * draw.lognormal(cref, data.cv(SEAMARK_CREF));
    });
  }

 private:
  int years_;
  int base_years_;
  double weight_;
  double power_down_;
  double power_up_;
};

}  // namespace

void declare_ratio_rules(Library& library) {
  library.add<IndexRatio>("Iratio", "Scales the last catch by the recent over the earlier index")
      .source("ICES (2012)")
      .needs({SEAMARK_CATCH, SEAMARK_INDEX})
      .parameter(window(2))
      .parameter(Parameter("earlier_years", "the number of years in the earlier mean")
                     .integer()
                     .within(1, 1000)
                     .fallback(3));

  const Declaration& interval =
      library.add<IndexInterval>("ICI", "Steps the last catch if the index is far from its mean")
          .source(kJardim2015)
          .needs({SEAMARK_CATCH, SEAMARK_INDEX})
          .parameter(
              amount("z_below", "the standard errors below the mean that trigger a cut", 0.44))
          .parameter(
              amount("z_above", "the standard errors above the mean that trigger a rise", 1.96))
          .parameter(amount("down", "the multiplier of a cut", 0.75))
          .parameter(amount("up", "the multiplier of a rise", 1.05))
          .parameter(IndexCvCheck::parameter(0));
  library.preset(
      interval, "ICI2",
      "Steps the last catch if the index is far from its mean, slower to cut and with larger rises",
      {{"z_below", 1.96}, {"up", 1.25}, {"needs_cv", 1}});

  library.add<RecruitmentRatio>("SBT2", "Moves the last catch towards a target set by recruitment")
      .source(kCcsbt)
      .needs({SEAMARK_CATCH, SEAMARK_RECRUITMENT, SEAMARK_CREF})
      .parameter(window(5))
      .parameter(Parameter("base_years", "the number of years in the baseline mean of recruitment")
                     .integer()
                     .within(1, 1000)
                     .fallback(10))
      .parameter(share("weight", "the target's weight against the last catch", 0.5))
      .parameter(amount("power_down", "the response to poor recruitment", 1.75))
      .parameter(amount("power_up", "the response to good recruitment", 0.25));
}

}  // namespace seamark::mp
