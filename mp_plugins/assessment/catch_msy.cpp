// Catch-MSY (Martell and Froese 2012): of the Schaefer stocks within broad priors, keep those that
// survive the catches and end at a plausible depletion d. Each gives TAC = B0 d r / 2.
#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <string>

#include "assess/stock_reduction/stock_reduction.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

struct Range {
  double low;
  double high;
  [[nodiscard]] double at(double share) const { return low + share * (high - low); }
};

/// A range that the user may give in place of the one that the data suggest.
class GivenRange {
 public:
  GivenRange(const Parameters& given, const std::string& name)
      : range_{given.number(name + "_low"), given.number(name + "_high")} {
    if (is_missing(range_.low) != is_missing(range_.high) || range_.low > range_.high) {
      throw std::invalid_argument("give " + name + "_low and " + name + "_high together, in order");
    }
  }
  [[nodiscard]] Range or_else(Range usual) const { return is_missing(range_.low) ? usual : range_; }

 private:
  Range range_;
};

/// The range of r for the mean of three classes of resilience, set by K, maturity and longevity.
Range resilience(double k, double maturity_age, int max_age) {
  constexpr std::array<Range, 4> kRates{{{0.6, 1.5}, {0.2, 1.0}, {0.05, 0.5}, {0.015, 0.1}}};
  const std::array slower{
      k <= 0.3,           k <= 0.16,   k <= 0.05,    maturity_age >= 1.5, maturity_age >= 4.5,
      maturity_age >= 10, max_age > 3, max_age > 10, max_age > 30};
  return kRates[(std::count(slower.begin(), slower.end(), true) + 1) / 3];
}

/// One coordinate of Halton's (1960) evenly spread points.
template <int kBase>
double halton(int index) {
  double share = 0.0;
  for (double digit = 1.0 / kBase; index > 0; index /= kBase, digit /= kBase) {
    share += digit * (index % kBase);
  }
  return share;
}

/// The stocks that the priors and the catches allow.
struct Candidates {
  std::vector<double> catches;
  double mean_catch;
  Range r;
  Range start;
  Range end;

  struct Outcome {
    double tac;  ///< Missing if the stock is not kept.
    double msy;
  };

  using Point = std::array<double, 3>;

  /// The stock at a point of the unit cube.
  [[nodiscard]] assess::Schaefer stock_at(const Point& point) const {
    const double rate = r.at(point[0]);
    return {rate, r_b0_at(point) / rate, start.at(point[2])};
  }
  /// r B0 runs from 1 to 10 mean catches.
  [[nodiscard]] double r_b0_at(const Point& point) const {
    return mean_catch * Range{1, 10}.at(point[1]);
  }
  /// What that stock gives, if it ends at the depletion d.
  [[nodiscard]] Outcome outcome(const Point& point, double d) const {
    const double r_b0 = r_b0_at(point);
    return {d > 0.0 && d >= end.low && d <= end.high ? r_b0 * d / 2 : kMissing, r_b0 / 4};
  }
};

class CatchMsy {
 public:
  explicit CatchMsy(const Parameters& given)
      : r_(given, "r"),
        start_(given, "start"),
        end_(given, "end"),
        tries_(given.integer("tries")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    decline_on_failure(call, [&] {
      const Candidates stocks = candidates(data, Inputs(data, call));
      advise_fitted(data, call, advice, [&](Replicate& replicate) {
        return replicate.inputs.is_random() ? drawn(stocks, call) : central(stocks, call);
      });
    });
  }

 private:
  static constexpr const char* kNoneKept =
      "no stock within the priors survives the catches and ends in the range of depletion";

  [[nodiscard]] Candidates candidates(const Data& data, const Inputs& inputs) const {
    const std::vector<double> catches = complete_catches(data);
    if (is_missing(inputs.maturity_age()) || inputs.max_age() == 0) {
      throw FitFailure("the life history gives no age at maturity");
    }
    // A catch of exactly half the peak is not below it, whatever the rounding.
    const double half_peak = std::ranges::max(catches) / 2 * (1 - 1e-8);
    return {catches, data.series(SEAMARK_CATCH).mean(),
            r_.or_else(resilience(data.value(SEAMARK_K), inputs.maturity_age(), inputs.max_age())),
            start_.or_else(catches.front() < half_peak ? Range{0.5, 0.9} : Range{0.3, 0.6}),
            end_.or_else(catches.back() < half_peak ? Range{0.01, 0.4} : Range{0.3, 0.7})};
  }

  /// The first random stock that is kept.
  double drawn(const Candidates& stocks, Call& call) const {
    for (int i = 0; i < tries_; ++i) {
      const Candidates::Point point{call.uniform(), call.uniform(), call.uniform()};
      const double d = assess::final_depletion(stocks.stock_at(point), stocks.catches);
      const double tac = stocks.outcome(point, d).tac;
      if (!is_missing(tac)) return tac;
    }
    throw FitFailure(kNoneKept);
  }

  /// The median over a fixed set of stocks.
  double central(const Candidates& stocks, Call& call) const {
    std::vector<double> tacs;
    std::vector<double> yields;
    constexpr int kBatch = assess::kSchaeferBatch;
    std::array<Candidates::Point, kBatch> points{};
    std::array<assess::Schaefer, kBatch> batch{};
    for (int first = 1; first <= tries_; first += kBatch) {
      for (int i = 0; i < kBatch; ++i) {
        points[i] = {halton<3>(first + i), halton<2>(first + i), halton<5>(first + i)};
        batch[i] = stocks.stock_at(points[i]);
      }
      const std::array depletions = assess::final_depletions(batch, stocks.catches);
      for (int i = 0; i < kBatch && first + i <= tries_; ++i) {
        const Candidates::Outcome stock = stocks.outcome(points[i], depletions[i]);
        if (is_missing(stock.tac)) continue;
        tacs.push_back(stock.tac);
        yields.push_back(stock.msy);
      }
    }
    if (tacs.empty()) throw FitFailure(kNoneKept);
    call.note("stocks_kept", static_cast<double>(tacs.size()));
    call.note("MSY", tac_quantile(yields, 0.5));
    return tac_quantile(tacs, 0.5);
  }

  GivenRange r_;
  GivenRange start_;
  GivenRange end_;
  int tries_;
};

}  // namespace

void declare_catch_msy(Library& library) {
  library
      .add<CatchMsy>(
          "SPMSY",
          "Sets the TAC from the Schaefer stocks that could have given the catches (catch-MSY)")
      .source("Martell and Froese (2012)")
      .needs({SEAMARK_CATCH, SEAMARK_LINF, SEAMARK_K, SEAMARK_T0, SEAMARK_L50, SEAMARK_MAX_AGE})
      .parameter(Parameter("r_low", "the lowest r, per year").within(0.001, 2))
      .parameter(Parameter("r_high", "the largest r, per year").within(0.001, 2))
      .parameter(Parameter("start_low", "the lowest share of B0 in the first year").within(0, 1))
      .parameter(Parameter("start_high", "the largest share of B0 in the first year").within(0, 1))
      .parameter(Parameter("end_low", "the lowest share of B0 in the last year").within(0, 1))
      .parameter(Parameter("end_high", "the largest share of B0 in the last year").within(0, 1))
      .parameter(Parameter("tries", "the stocks tried").integer().within(1, 1e7).fallback(1000));
}

}  // namespace seamark::mp
