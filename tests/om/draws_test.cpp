#include "../moments.hpp"
#include "input/study/reader.hpp"
#include "om/model/yearly_draws.hpp"

namespace {

using namespace seamark;
using om::Key;
using om::Series;

om::Model finfish_with(const std::vector<std::string>& overrides) {
  const auto reading = input::read_study(SEAMARK_SOURCE_DIR "/bench/finfish_12.yaml", overrides);
  throw_if_any(reading.errors);
  return reading.study.model;
}

/// The sd of a lognormal with mean 1.
double sd_of_lognormal(double log_sd) { return std::sqrt(std::expm1(log_sd * log_sd)); }

constexpr int kSims = 10000;

}  // namespace

TEST_CASE("parameters have the moments of their distributions") {
  const om::Model model = finfish_with({"obs.beta=[0.5, 2]", "obs.t0biascv=0.3", "obs.Mbiascv=0.2",
                                        "stock.K={normal: [0.2, 0.01], within: [0.2, .inf]}"});
  const auto of = [&](Key key) {
    return [&model, key](int sim) { return om::Draws(model, 1, sim, 0)(key); };
  };
  const double pi = std::acos(-1.0);
  const double log_uniform_mean = 1.5 / std::log(4.0);
  check_moments(of(Key::M), 0.4, 0.1 / std::sqrt(12.0), kSims);
  check_moments(of(Key::beta), log_uniform_mean,
                std::sqrt(3.75 / (2.0 * std::log(4.0)) - log_uniform_mean * log_uniform_mean),
                kSims);
  check_moments(of(Key::K), 0.2 + 0.01 * std::sqrt(2.0 / pi), 0.01 * std::sqrt(1.0 - 2.0 / pi),
                kSims);
  check_moments(of(Key::t0bias), 0.0, 0.3, kSims);
  check_moments(of(Key::Mbias), 1.0, 0.2, kSims);
}

TEST_CASE("L50 is drawn again until it is below 0.95 Linf, and each redraw is counted") {
  const om::Model model = finfish_with({"stock.Linf=100", "stock.L50=[90, 100]"});
  check_moments([&](int sim) { return om::Draws(model, 1, sim, 0)(Key::L50); }, 92.5,
                5.0 / std::sqrt(12.0), kSims);
  check_moments([&](int sim) { return om::Draws(model, 1, sim, 0).parameter_redraws(); }, 1.0,
                std::sqrt(2.0), kSims, 0.05);  // Geometric, with p = 1/2.
}

TEST_CASE("yearly draws have their theoretical moments") {
  const om::Model model = finfish_with({"stock.Perr=0.4", "stock.AC=0.7", "stock.M=0.3",
                                        "stock.Msd=0.2", "fleet.qinc=2", "fleet.qcv=0.3",
                                        "fleet.Esd=0", "imp.TACFrac=1.5", "imp.TACSD=0.3"});
  const auto series = [&](int sim, Series name) {
    return om::draw_series(om::Draws(model, 1, sim, 0), name);
  };
  for (const int year : {0, 60}) {  // Stationary from the start.
    check_moments([&](int sim) { return series(sim, Series::Perr_y)[year]; }, 1.0,
                  sd_of_lognormal(0.4), kSims, 0.04);
  }
  const auto log_step = [&](int sim) {
    const std::vector<double> p = series(sim, Series::Perr_y);
    return std::log(p[6] / p[5]);
  };
  check_moments(log_step, 0.0, 0.4 * std::sqrt(2.0 * (1.0 - 0.7)), kSims);
  check_moments([&](int sim) { return series(sim, Series::Marray)[3]; }, 0.3,
                0.3 * sd_of_lognormal(0.2), kSims);
  check_moments([&](int sim) { return series(sim, Series::TAC_y)[3]; }, 1.5, 0.3, kSims);
  const double trend = std::pow(1.02, 10);
  check_moments([&](int sim) { return om::draw_catchability(om::Draws(model, 1, sim, 0), 0)[9]; },
                trend, trend * sd_of_lognormal(0.3), kSims, 0.04);
  check_moments([&](int sim) { return om::draw_effort(om::Draws(model, 1, sim, 0), 0)[9]; }, 0.4,
                0.2 / std::sqrt(12.0), kSims);
}

TEST_CASE("effort points span the history, whether they are years, positions or fractions") {
  const std::string years = GENERATE("[2016, 2017, 2020]", "[1, 2, 5]", "[0, 0.25, 1]");
  const om::Model model = finfish_with({"fleet.nyears=5", "fleet.Esd=0", "fleet.EffYears=" + years,
                                        "fleet.EffLower=[1, 4, 1]", "fleet.EffUpper=[1, 4, 1]"});
  CHECK_THAT(om::draw_effort(om::Draws(model, 1, 0, 0), 0),
             Catch::Matchers::Approx(std::vector{0.25, 1.0, 0.75, 0.5, 0.25}));
}
