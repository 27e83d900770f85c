#include "om/reference_points/replacement_yield.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/solvers.hpp"
#include "om/conditioning/conditioning.hpp"
#include "om/conditioning/history.hpp"
#include "om/reference_points/references.hpp"

namespace seamark::om {
namespace {

double middle_value(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return 0.5 * (values[(values.size() - 1) / 2] + values[values.size() / 2]);
}

void hold_steady(Parameters& parameters) {
  constexpr std::array kVariation{Key::Msd,
                                  Key::Perr,
                                  Key::Ksd,
                                  Key::Linfsd,
                                  Key::recruit_share_sd,
                                  Key::Esd,
                                  Key::qcv,
                                  Key::sel_shift_mean,
                                  Key::sel_shift_sd,
                                  Key::sel_small_sd};
  const auto fixed = [](double value) {
    return Distribution{Distribution::Shape::fixed, value, value};
  };
  for (const Declaration& declared : declarations()) {
    Parameter& parameter = parameters[declared.key];
    for (Distribution& each : parameter.by_group) each = fixed(quantile(each, 0.5));
    if (!parameter.given.empty())
      parameter.by_group = {fixed(middle_value(std::exchange(parameter.given, {})))};
  }
  for (const Key key : kVariation) parameters[key].by_group = {fixed(0.0)};
  for (std::size_t i = 0; i < parameters[Key::EffUpper].list.size(); ++i) {
    double& upper = parameters[Key::EffUpper].list[i];
    upper = parameters[Key::EffLower].list[i] = 0.5 * (parameters[Key::EffLower].list[i] + upper);
  }
  const GivenSeries efforts = parameters[Series::Find];
  for (const SeriesDeclaration& declared : series_declarations())
    parameters[declared.series] = GivenSeries();
  if (efforts.empty()) return;
  std::vector<double> median;
  for (std::size_t year = 0; year < efforts.front().size(); ++year) {
    std::vector<double> in_year;
    for (const std::vector<double>& row : efforts) in_year.push_back(row[year]);
    median.push_back(middle_value(in_year));
  }
  parameters[Series::Find] = GivenSeries{median};
}

/// Deviations that are the same in all simulations are a known past, and not variation.
void keep_given_past(const Model& model, Model& steady) {
  const GivenSeries& given = model.parameters[Series::Perr_y];
  if (given.size() != 1 || model.arrays.empty()) return;
  std::vector<double> past = given.front();
  past.resize(model.ages - 1 + model.nyears);
  steady.parameters[Series::Perr_y] = GivenSeries{past};
}

}  // namespace

ReplacementYield replacement_yield(const Model& model, int calendar_year) {
  const int horizon = calendar_year - model.current_year;
  if (horizon < 2 || horizon > 2000) {
    throw InputError(
        {"--year"},
        fmt::format(
            "must be from {} to {}: a catch first shows in the next year's spawning biomass",
            model.current_year + 2, model.current_year + 2000));
  }
  if (!model.arrays.empty() && horizon > model.proyears) {
    throw InputError({"--year"},
                     fmt::format("is after {}, when the given schedules end; raise proyears",
                                 model.current_year + model.proyears));
  }
  Model steady = model;
  steady.proyears = std::max(horizon, model.proyears);
  hold_steady(steady.parameters);
  keep_given_past(model, steady);
  for (Fleet& fleet : steady.fleets) hold_steady(fleet.parameters);
  const std::unique_ptr<World> world = condition(steady, 0, 0);

  Population now(*world);
  Fishery fishery(*world);
  run_history(now, fishery, [] {});
  const double current = fishery.harvest().total().landings;
  int short_in = 0;
  const auto ssb_ratio = [&](double landings) {
    Population later = now;
    short_in = 0;
    // The target year is fished too if its spawning comes after some of its catch.
    const int last_fished = now.year + horizon - (world->biology.spawn_time() > 0.0 ? 0 : 1);
    while (later.year < now.year + horizon) {
      later.advance();
      if (later.year > last_fished) break;
      fishery.reset(later.year);
      for (int f = 0; f < model.fleet_count(); ++f)
        fishery.order_tac(f, landings, TacBasis::landings);
      fishery.fish(later);
      if (fishery.shortfall() && short_in == 0) short_in = model.calendar_year(later.year);
    }
    return later.total.ssb / now.total.ssb;
  };
  const Place place{model.parameters[Key::maxage].place.file};
  const auto require_supply = [&](const char* name, double landings) {
    if (short_in == 0) return;
    throw InputError(place, fmt::format("the stock cannot supply {}, {:.5g} a year, in {}", name,
                                        landings, short_in));
  };

  const double msy = References(*world).msy.yield;
  const double ratio = ssb_ratio(current);
  require_supply("the last historical catch", current);
  const double scale = std::max(msy, 1e-6 * world->b0());
  const Root root = find_falling_root([&](double x) { return ssb_ratio(x * scale) - 1.0; },
                                      {0.0, 1000.0, 1.0, -1.0, 1e-9});
  if (!root.found) {
    throw InputError(
        place,
        fmt::format("there is no replacement yield: spawning biomass in {} is {} that in {} {}",
                    calendar_year, root.x == 0.0 ? "below" : "above", model.current_year,
                    root.x == 0.0 ? "even with no catch" : "whatever the catch"));
  }
  require_supply("the replacement yield", root.x * scale);
  return {root.x * scale,
          world->stock_recruit.ssb0,
          now.total.ssb / world->stock_recruit.ssb0,
          msy,
          current,
          ratio,
          calendar_year};
}

}  // namespace seamark::om
