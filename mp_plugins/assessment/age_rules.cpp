// Stock reduction fitted to recent age samples: TAC = biomass x min(FMSY, max_f_m x M).
#include <algorithm>
#include <cmath>

#include "age_samples.hpp"
#include "assess/per_recruit/per_recruit.hpp"
#include "assess/stock_reduction/age_reduction.hpp"
#include "replicate.hpp"

namespace seamark::mp {
namespace {

/// The mean of the ages at first capture and at full selection, rounded up, and at least 2. They
/// are at most 0.7 and 0.9 of the maximum age.
int first_fished_age(const assess::LifeHistory& life, Inputs& inputs) {
  const auto age_at = [&](seamark_item length, double share_of_life) {
    const double age = life.growth.age(std::min(inputs.value(length), 0.99 * life.growth.linf));
    return std::min(age, share_of_life * life.max_age);
  };
  const double first = age_at(SEAMARK_LFC, 0.7);
  const double middle = (first + age_at(SEAMARK_LFS, 0.9)) / 2;
  if (is_missing(middle + life.maturity_age)) {
    throw FitFailure("the life history gives no age at capture or at maturity");
  }
  return static_cast<int>(std::max(2.0, std::ceil(middle - 1e-9)));
}

class CompositionReduction {
 public:
  explicit CompositionReduction(const Parameters& given)
      : ramp_(given),
        years_(given.integer("years")),
        most_f_m_(given.number("max_f_m")),
        is_exact_(given.integer("exact_fmsy") == 1) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    advise_fitted(data, call, advice, [&](Replicate& replicate) {
      assess::LifeHistory life = replicate.inputs.life_history();
      life.maturity_age = replicate.draw.lognormal(life.maturity_age, data.cv(SEAMARK_L50));
      const int first_age = first_fished_age(life, replicate.inputs);
      const std::vector<double> catches = complete_catches(data);
      AgeSamples ages = recent_ages(replicate, years_);
      // A stated plus group may come before the maximum age.
      for (std::vector<double>& counts : ages.by_year) {
        if (std::ssize(counts) <= life.max_age) counts.resize(life.max_age + 1);
      }
      const assess::AgeReduction stock =
          assess::fit_age_reduction(life, first_age, catches, ages.by_year, ages.oldest_class);
      life.has_plus_group = stock.has_plus_group;
      replicate.note("plus_group", stock.has_plus_group ? 1 : 0);
      if (stock.is_capped)
        replicate.warn("the fitted stock is too small to yield some year's catch");
      replicate.note("R0", stock.r0);
      replicate.note("biomass", stock.biomass);
      replicate.note("depletion", stock.depletion);
      const double fmsy = is_exact_ ? assess::knife_edge_fmsy(life, first_age)
                                    : assess::dlmtool_knife_edge_fmsy(life, first_age);
      replicate.note("FMSY", fmsy);
      return stock.biomass * std::min(fmsy, most_f_m_ * life.m) * ramp_(stock.depletion);
    });
  }

 private:
  Ramp ramp_;
  int years_;
  double most_f_m_;
  bool is_exact_;
};

}  // namespace

void declare_age_rules(Library& library) {
  Declaration& rule = library.add<CompositionReduction>(
      "CompSRA", "Sets the TAC by stock reduction fitted to recent age samples");
  Ramp::declare(needs_life_history(rule))
      .source("DLMtool (Carruthers and Hordyk 2018)")
      .needs({SEAMARK_CATCH, SEAMARK_CATCH_AT_AGE, SEAMARK_LFC, SEAMARK_LFS})
      .parameter(Parameter("years", "the recent years of age samples")
                     .integer()
                     .within(1, 1000)
                     .fallback(3))
      .parameter(Parameter("max_f_m", "the largest F, as a multiple of M").at_least(0).fallback(3))
      .parameter(option("exact_fmsy", "1: the fitted model's own FMSY, not DLMtool's", false));
  library.preset(
      rule, "CompSRA4010",
      "Sets the TAC by stock reduction fitted to recent age samples, cut by the 40-10 rule",
      {{"limit", 0.1}, {"trigger", 0.4}});
}

}  // namespace seamark::mp
