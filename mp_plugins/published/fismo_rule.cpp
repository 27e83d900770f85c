// A TAC from FISMO: next year's yield at its Fmsy.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "assess/fismo/fismo.hpp"
#include "assess/optimise.hpp"
#include "assess/per_recruit/cohort.hpp"
#include "common/inputs.hpp"

namespace seamark::mp {
namespace {

/// TAC = the yield of the year after the data, at F = multiple x Fmsy.
class FismoRule {
 public:
  explicit FismoRule(const Parameters& given)
      : form_(given.integer("conventional") == 1 ? assess::FismoForm::conventional
                                                 : assess::FismoForm::published),
        multiple_(given.number("multiple")),
        years_(given.integer("years")),
        alpha_(given.number("alpha")),
        maturity_age_(given.number("maturity_age")),
        capture_age_(given.number("capture_age")) {
    if (given.has("F0")) settings_.f0 = given.number("F0");
    settings_.mean_years = given.integer("mean_years");
    settings_.max_f = given.number("max_F");
    settings_.max_restarts = given.integer("max_restarts");
    if (settings_.mean_years > years_) throw std::invalid_argument("mean_years exceeds years");
  }

  void advise(const Data& data, Call& call, Advice& advice) {
    try {
      const assess::FismoModel model(biology(data, call), form_);
      if (assess::is_cut_short(model.biology().m, model.biology().max_age)) {
        call.warn(assess::kCutShort);
      }
      const double fmsy = remembered_fmsy(model);
      const assess::FismoFit fit = assess::fit_fismo(model, settings_, catches(data, call), fmsy);
      if (fit.restarts > 0) call.warn("R0 was raised, because a catch needed an F above max_F");
      call.note("Fmsy", fmsy);
      call.note("alpha", model.biology().alpha);
      call.note("F_last", fit.years.back().f);
      call.note("restarts", fit.restarts);
      const double no_noise = 1.0;
      advice.set_tac(assess::project_fismo(model, fit, multiple_ * fmsy, {&no_noise, 1}).front());
    } catch (const assess::FitFailure& failure) {
      call.decline(failure.what());
    }
  }

 private:
  /// The stated age, or else the whole age nearest to that at this length, and at least 1.
  static int knife_edge(double stated, double length, const assess::Growth& growth,
                        const char* cause) {
    const double age = is_missing(stated) ? growth.age(length) : stated;
    if (!std::isfinite(age)) throw assess::FitFailure(cause);
    return static_cast<int>(std::clamp(std::round(age), 1.0, 1e6));
  }

  [[nodiscard]] assess::FismoBiology biology(const Data& data, Call& call) const {
    const Inputs inputs(data, call);
    const assess::Growth growth = inputs.stated_growth();
    assess::FismoBiology life{growth,
                              data.value(SEAMARK_M),
                              inputs.max_age(),
                              knife_edge(maturity_age_, data.value(SEAMARK_L50), growth,
                                         "needs an L50 below Linf, or maturity_age"),
                              knife_edge(capture_age_, data.value(SEAMARK_LFS), growth,
                                         "needs an LFS below Linf, or capture_age"),
                              alpha_};
    if (is_missing(alpha_)) {
      const double steepness = data.value(SEAMARK_STEEPNESS);
      if (is_missing(steepness)) throw assess::FitFailure("needs the steepness, or alpha");
      life.alpha = assess::fismo_alpha({life, form_}, settings_, steepness);
    }
    return life;
  }

  /// The last `years` catches, from the first of them that is known.
  [[nodiscard]] std::vector<double> catches(const Data& data, Call& call) const {
    const Series recent = data.series(SEAMARK_CATCH).last(std::min(years_, data.years()));
    std::vector<double> values;
    for (int year = 0; year < recent.size(); ++year) {
      if (!values.empty() || !is_missing(recent[year])) values.push_back(recent[year]);
    }
    if (std::ssize(values) < recent.size())
      call.warn("the first years, with no catch, are left out");
    return values;
  }

  /// The grid is searched again only if the biology changes.
  double remembered_fmsy(const assess::FismoModel& model) {
    const auto parts = [](const assess::FismoBiology& life) {
      const assess::Growth& growth = life.growth;
      return std::tuple(growth.linf, growth.k, growth.t0, growth.weight_a, growth.weight_b, life.m,
                        life.max_age, life.maturity_age, life.capture_age, life.alpha);
    };
    if (!searched_ || parts(*searched_) != parts(model.biology())) {
      msy_ = assess::search_fismo_msy(model, settings_);
      searched_ = model.biology();
    }
    if (msy_.at_edge) throw assess::FitFailure("Fmsy is at the edge of the grid from 0 to 1");
    return msy_.f;
  }

  assess::FismoForm form_;
  double multiple_;
  int years_;
  double alpha_;  ///< This and the next two are missing if they are to come from the data.
  double maturity_age_;
  double capture_age_;
  assess::FismoSettings settings_;
  std::optional<assess::FismoBiology> searched_;
  assess::FismoMsy msy_{};
};

}  // namespace

void declare_fismo_rule(Library& library) {
  const assess::FismoSettings usual;
  needs_growth(
      library.add<FismoRule>(
          "fismo_fmsy", "Takes the yield at FMSY of the age model FISMO, fitted to catches alone"))
      .source("Neilson (2011); the TAC is Seamark's assumption")
      .needs({SEAMARK_CATCH, SEAMARK_M, SEAMARK_MAX_AGE})
      .wants({SEAMARK_L50, SEAMARK_LFS, SEAMARK_STEEPNESS})
      .parameter(Parameter("conventional", "0 for the published form, which counts fishing twice")
                     .integer()
                     .within(0, 1)
                     .fallback(0))
      .parameter(Parameter("multiple", "of Fmsy").within(0, 2).fallback(1))
      .parameter(Parameter("years", "of catch to follow").integer().within(3, 1000).fallback(35))
      .parameter(Parameter("mean_years", "the number of years of catch whose mean sets R0")
                     .integer()
                     .within(1, 1000)
                     .fallback(usual.mean_years))
      .parameter(Parameter("F0", "the F that yielded that mean; M if unset").within(0.001, 5))
      .parameter(
          Parameter("alpha", "the stock-recruit parameter; by default it comes from the steepness")
              .within(0, 100))
      .parameter(Parameter("maturity_age", "from L50 if unset").integer().within(1, 1000))
      .parameter(Parameter("capture_age", "from LFS if unset").integer().within(1, 1000))
      .parameter(
          Parameter("max_F", "the highest F in any year").within(0.001, 5).fallback(usual.max_f))
      .parameter(
          Parameter("max_restarts", "the most restarts allowed, each of which raises R0 by 5%")
              .integer()
              .within(0, 1000)
              .fallback(usual.max_restarts));
}

}  // namespace seamark::mp
