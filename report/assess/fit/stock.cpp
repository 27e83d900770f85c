// The estimated stock and fishing.
#include "assess/age_model/yield.hpp"
#include "report/assess/fit/sections.hpp"

namespace seamark::report::fit {
namespace {

Chart estimate_chart(const Review& review, const std::string& title, const age_model::Reals& series,
                     const Values& errors) {
  const Values values = values_of(series);
  const Values years = counted_from(review.spec().first_year, values.size());
  Chart chart = yearly_chart(title);
  if (!errors.empty()) {
    Values low = values;
    Values high = values;
    for (std::size_t y = 0; y < values.size(); ++y) {
      low[y] *= std::exp(-kZ95 * errors[y]);
      high[y] *= std::exp(kZ95 * errors[y]);
    }
    chart.band(years, low, high, {.label = "95% interval", .opacity = 0.2});
  }
  chart.line(years, values, {.label = "Estimate"});
  return chart;
}

Html fishing_figure(const Review& review, const age_model::Msy& msy) {
  const age_model::Specification& spec = review.spec();
  const bool is_pulse = spec.method == age_model::CatchMethod::pulse;
  const std::string title = is_pulse ? "Harvest rate" : "Fishing mortality";
  Chart chart = yearly_chart(title);
  for (int f = 0; f < std::ssize(spec.fleets); ++f) {
    Values rates(spec.years);
    for (int y = 0; y < spec.years; ++y) rates[y] = review.apical_rate(f, y);
    chart.line(counted_from(spec.first_year, spec.years), rates,
               series_style(f, spec.fleet_label(spec.fleets[f])));
  }
  if (spec.fleets.size() == 1)
    chart.horizontal(msy.rate, {.colour = kGrey, .label = "At MSY", .width = 1.0, .dash = "4 3"});
  return figure(title, chart.render(), "On the most selected age.");
}

Html selectivity_figure(const Review& review) {
  const age_model::Specification& spec = review.spec();
  Chart chart("Selectivity", {.title = "Age", .whole = true}, {.title = "Selectivity", .low = 0.0});
  std::size_t drawn = 0;
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    for (int g = 0; g < spec.group_count(); ++g) {
      chart.line(counted_from(0, spec.ages),
                 values_of(review.outcome.schedules.selection(gear, spec.years, g).at_age),
                 series_style(drawn++, age_model::joined_name(
                                           {spec.gears[gear].name, spec.group_label(g)})));
    }
  }
  return figure("Selectivity", chart.render(), "In the last year.");
}

Html deviations_figure(const Review& review) {
  const age_model::Specification& spec = review.spec();
  if (spec.deviation_years.size() == 0) return {};
  Values deviations;
  for (const int position : review.fit().model.parameters.deviations)
    deviations.push_back(position < 0 ? NAN : review.outcome.values[position].value);
  Chart chart("Recruitment deviations", calendar_axis(), {.title = "Deviation, on the log scale"});
  chart.horizontal(0.0);
  chart.points(counted_from(spec.first_year, spec.years), deviations, {.width = 1.1});
  return figure("Recruitment deviations", chart.render(),
                "A trend can mean that the model is using recruitment to explain something else.");
}

Html shifts_figure(const Review& review, int gear) {
  const age_model::Specification& spec = review.spec();
  const auto& shifts = review.fit().model.parameters.gears[gear].shifts;
  if (shifts.empty()) return {};
  Chart chart("Shifts of selectivity", calendar_axis(), {.title = "Shift in length"});
  chart.horizontal(0.0);
  for (int g = 0; g < spec.group_count(); ++g) {
    Values values;
    for (const auto& by_group : shifts) values.push_back(review.outcome.values[by_group[g]].value);
    chart.line(
        counted_from(spec.first_year + spec.gears[gear].shifts.years.first, values.size()), values,
        series_style(g, age_model::joined_name({spec.gears[gear].name, spec.group_label(g)})));
  }
  return figure("Shifts of selectivity", chart.render());
}

}  // namespace

Html stock_section(const Review& review) {
  const age_model::History& history = review.outcome.history;
  const age_model::Msy msy = find_msy(standing_of(review.fit().model, review.outcome));
  Chart ssb = estimate_chart(review, "Spawning biomass", history.ssb, review.se_log_ssb);
  ssb.horizontal(history.ssb0.value,
                 {.colour = kGreen, .label = "Unfished", .width = 1.0, .dash = "1 3"});
  ssb.horizontal(msy.ssb, {.colour = kGrey, .label = "At MSY", .width = 1.0, .dash = "4 3"});
  Html figures =
      figure("Spawning biomass", ssb.render(),
             "At the start of each year, to the year after the data.") +
      fishing_figure(review, msy) +
      figure("Recruits",
             estimate_chart(review, "Recruits", history.recruits, review.se_log_recruits).render(),
             "At age 0.") +
      deviations_figure(review) + selectivity_figure(review);
  for (int gear = 0; gear < std::ssize(review.spec().gears); ++gear)
    figures += shifts_figure(review, gear);
  return figure_grid(figures);
}

}  // namespace seamark::report::fit
