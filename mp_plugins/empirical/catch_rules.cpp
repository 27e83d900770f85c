// Rules that hold the TAC at a past catch.
#include "common.hpp"

namespace seamark::mp {
namespace {

/// TAC = the mean of all historical catches. Replicates are lognormal with that median.
class AverageCatch {
 public:
  explicit AverageCatch(const Parameters& given) : log_sd_(given.number("log_sd")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double mean = data.history(SEAMARK_CATCH).mean();
    advise_tac(call, advice, [&](Draw& draw) { return draw.around_median(mean, log_sd_); });
  }

 private:
  double log_sd_;
};

/// TAC = (1 - reduction) hist(C, years).
class ConstantCatch {
 public:
  explicit ConstantCatch(const Parameters& given) : base_(given) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double mean = base_.historical(data).mean();
    advise_tac(call, advice, [&](Draw& draw) { return base_.draw_from(mean, data, draw); });
  }

 private:
  BaseCatch base_;
};

}  // namespace

void declare_catch_rules(Library& library) {
  library.add<AverageCatch>("AvC", "Holds the TAC at the mean of all historical catches")
      .source("DLMtool (Carruthers and Hordyk 2018)")
      .needs({SEAMARK_CATCH})
      .parameter(
          Parameter("log_sd", "the log-scale sd of the replicates").at_least(0).fallback(0.2));

  BaseCatch::declare(
      library.add<ConstantCatch>("CC1", "Holds the TAC at the last historical years' mean catch"),
      0.0)
      .source(kGeromont2015);
}

}  // namespace seamark::mp
