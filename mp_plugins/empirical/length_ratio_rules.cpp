// Rules that scale the last catch by mean length over the length expected at a target F.
#include "common.hpp"

namespace seamark::mp {
namespace {

/// The catch at length, summed over the last years, in the bins from some midpoint up.
class LengthSample {
 public:
  LengthSample(const Data& data, int years, double shortest)
      : data_(data),
        years_(years),
        shortest_(shortest),
        bins_(data.columns(SEAMARK_CATCH_AT_LENGTH)) {
    double sum = 0.0;
    double squares = 0.0;
    for (int bin = 0; bin < bins_; ++bin) {
      const double fish = count(bin);
      const double length = midpoint(bin);
      fish_ += fish;
      sum += fish * length;
      squares += fish * length * length;
    }
    mean_ = sum / fish_;
    sd_ = std::sqrt(std::max(squares / fish_ - mean_ * mean_, 0.0));
  }

  /// Missing if a year or a count is.
  [[nodiscard]] double fish() const { return fish_; }
  [[nodiscard]] double mean() const { return mean_; }

  /// Warns if the last bin looks like a plus group, whose midpoint is not its fish's mean length.
  void warn_of_plus_group(Call& call) const {
    const double last = bins_ > 1 ? count(bins_ - 1) : 0.0;
    if (last > 0.0 && has_open_bin()) {
      call.warn("the last length bin is taken as a plus group that ends at Linf");
    } else if (last > 0.05 * fish_ && last > count(bins_ - 2)) {
      call.warn(
          "the fish pile up in the last length bin; if it is a plus group, their mean length "
          "and the TAC are too low, so extend the bins");
    }
  }

  /// The mean length of half as many fish, drawn with replacement. Above kMostDrawn fish, it comes
  /// from that mean's normal limit.
  double resampled_mean(Call& call) const {
    if (call.reps() <= 1) return mean_;
    const double size = std::floor(fish_ / 2);
    if (size > kMostDrawn) return mean_ + sd_ / std::sqrt(size) * call.normal();
    double sum = 0.0;
    for (int each = 0; each < static_cast<int>(size); ++each) {
      double rest = fish_ * call.uniform();
      int bin = 0;
      for (; bin < bins_ - 1; ++bin) {
        rest -= count(bin);
        if (rest <= 0.0) break;
      }
      sum += midpoint(bin);
    }
    return sum / size;
  }

 private:
  static constexpr double kMostDrawn = 30;

  [[nodiscard]] double midpoint(int bin) const {
    const Series edges = data_.row(SEAMARK_LENGTH_BINS);
    if (bin == bins_ - 1 && has_open_bin()) {
      const double usual_top = 2 * edges[bin] - edges[bin - 1];
      return (edges[bin] + std::max(usual_top, data_.value(SEAMARK_LINF))) / 2;
    }
    return (edges[bin] + edges[bin + 1]) / 2;
  }
  /// Whether the last edge only stands for "and over": it is beyond Linf, and the bin is over twice
  /// as wide as the one before.
  [[nodiscard]] bool has_open_bin() const {
    const Series edges = data_.row(SEAMARK_LENGTH_BINS).last(3);
    return edges[2] > data_.value(SEAMARK_LINF) &&
           edges[2] - edges[1] > 2.001 * (edges[1] - edges[0]);
  }
  [[nodiscard]] double count(int bin) const {
    if (midpoint(bin) < shortest_ * (1 - 1e-12)) return 0.0;
    const Series counts = data_.series(SEAMARK_CATCH_AT_LENGTH, bin).last(years_);
    double sum = 0.0;
    for (int year = 0; year < years_; ++year) sum += counts[year];
    return sum;
  }

  const Data& data_;
  int years_;
  double shortest_;
  int bins_;
  double fish_ = 0.0;
  double mean_;
  double sd_;
};

/// K / M and the target F / M, as parameters.
class AssumedRatios {
 public:
  explicit AssumedRatios(const Parameters& given)
      : k_over_m_(given.number("k_over_m")), f_over_m_(given.number("f_over_m")) {}
  double k_over_m(const Data& /*data*/, Draw& /*draw*/) const { return k_over_m_; }
  double f_over_m(const Data& /*data*/, Draw& /*draw*/) const { return f_over_m_; }

 private:
  double k_over_m_;
  double f_over_m_;
};

double drawn_value(const Data& data, seamark_item item, Draw& draw) {
  return draw.lognormal(data.value(item), data.cv(item));
}

/// The same ratios, from the data.
struct ObservedRatios {
  explicit ObservedRatios(const Parameters& /*given*/) {}
  static double k_over_m(const Data& data, Draw& draw) {
    const double k = drawn_value(data, SEAMARK_K, draw);
    return k / drawn_value(data, SEAMARK_M, draw);
  }
  static double f_over_m(const Data& data, Draw& draw) {
    return drawn_value(data, SEAMARK_FMSY_M, draw);
  }
};

/// TAC = C[n] l / Lref, where l is the mean length in the last `years` of catch at length, and
///
///   Lref = (K/M Linf + (F/M + 1) LFS) / (K/M + F/M + 1)
///
/// is Beverton and Holt's mean length of the fish above LFS at that F.
template <class Ratios>
class LengthRatio {
 public:
  explicit LengthRatio(const Parameters& given)
      : ratios_(given), years_(given.integer("years")), from_lfs_(given.integer("from_lfs") == 1) {}

  static Declaration& offer(Library& library, const char* name, const char* summary) {
    return library.add<LengthRatio>(name, summary)
        .source(kJardim2015)
        .needs({SEAMARK_CATCH, SEAMARK_CATCH_AT_LENGTH, SEAMARK_LENGTH_BINS, SEAMARK_LINF,
                SEAMARK_LFS})
        .parameter(window(3))
        .parameter(share("from_lfs", "1 to leave out the bins below LFS", 0).integer());
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const LengthSample sample(data, years_, from_lfs_ ? data.value(SEAMARK_LFS) : -kInfinity);
    const LatestCatch latest(data);
    if (!known(call, sample.fish(), "catch at length is missing in a recent year") ||
        !call.require(sample.fish() > 0.0, "the recent length samples hold no fish to use") ||
        !call.require(call.reps() <= 1 || sample.fish() >= 2.0,
                      "replicates need at least two measured fish") ||
        !latest.is_scalable(call)) {
      return;
    }
    sample.warn_of_plus_group(call);
    call.note("mean_length", sample.mean());
    advise_tac(call, advice, [&](Draw& draw) {
      const double theta = ratios_.k_over_m(data, draw);
      const double gamma = ratios_.f_over_m(data, draw);
      const double linf = drawn_value(data, SEAMARK_LINF, draw);
      const double lfs = drawn_value(data, SEAMARK_LFS, draw);
      const double reference = (theta * linf + (gamma + 1) * lfs) / (theta + gamma + 1);
      const double length = sample.resampled_mean(call);
      return latest.drawn(draw) * length / reference;
    });
  }

 private:
  Ratios ratios_;
  int years_;
  bool from_lfs_;
};

}  // namespace

void declare_length_ratio_rules(Library& library) {
  LengthRatio<AssumedRatios>::offer(library, "Lratio_BHI",
                                    "Scales the last catch by mean length over that at F = M")
      .parameter(amount("k_over_m", "the assumed K / M", 2.0 / 3))
      .parameter(amount("f_over_m", "the target F / M", 1));
  const Declaration& observed =
      LengthRatio<ObservedRatios>::offer(library, "Lratio_BHI2",
                                         "Scales the last catch by mean length over that at FMSY")
          .needs({SEAMARK_K, SEAMARK_M, SEAMARK_FMSY_M});
  library.preset(
      observed, "Lratio_BHI3",
      "Scales the last catch by the mean length of fully selected fish over that at FMSY",
      {{"from_lfs", 1}});
}

}  // namespace seamark::mp
