// What a reader should know before trusting a model: the F cap, stand-ins, warnings and reference
// points.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/errors.hpp"
#include "core/quantiles.hpp"
#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

Html years_at_the_cap(const Portrait& portrait) {
  const om::Model& model = portrait.study.model;
  const Values& years = portrait.values.at("/events/history_f_caps");
  const auto capped =
      static_cast<double>(portrait.count - std::count(years.begin(), years.end(), 0.0));
  if (capped == 0.0) {
    std::string cap = fmt::format("maxF is {} per year.", model.max_f);
    if (model.has_pulse()) {
      cap += fmt::format(" A pulse takes at most {:g}% of any age.", 100.0 * model.max_harvest);
    }
    return call_out(Tone::good, "F never reaches its cap in history", paragraph(cap));
  }
  Html words = paragraph(fmt::format(
      "{} have F held at the cap (maxF, {} per year) in some historical year: on average in {} of "
      "the {} years, and at most in {}.",
      share_of_simulations(capped, portrait.count), model.max_f,
      number(std::accumulate(years.begin(), years.end(), 0.0) / capped), model.nyears,
      *std::max_element(years.begin(), years.end())));
  if (portrait.capped_by_year.back() > 0.0) {
    words += paragraph(fmt::format(
        "{} are at the cap in {}, the last historical year. Effort advice is relative to that "
        "year, so a moderate cut will change their F little.",
        share_of_simulations(portrait.capped_by_year.back(), portrait.count), model.current_year));
  }
  Values edges = calendar_years(model, 0, model.nyears + 1);
  for (double& edge : edges) edge -= 0.5;
  Values percent = portrait.capped_by_year;
  for (double& value : percent) value *= 100.0 / static_cast<double>(portrait.count);
  const std::string title = "Simulations with F at the cap";
  Chart chart(title, calendar_axis(), {"Simulations", "%", 0.0, 100.0}, 380, 200);
  chart.bars(edges, percent, {.colour = kVermilion});
  return call_out(Tone::warning, "F reaches its cap in history", words) +
         figure_grid(figure(title, chart.render()));
}

Html stand_ins(const Subject& study) {
  const om::Model& model = study.model;
  std::vector<Html> items;
  const auto add = [&](const std::string& name, const std::string& value, const std::string& why) {
    items.push_back(tag("b", name) + fmt::format(" ({}). {}", value, why));
  };
  for (int fleet = -1; fleet < model.fleet_count(); ++fleet) {
    for (const om::Declaration& key : om::declarations()) {
      const om::Parameter& parameter = parameters_of(model, fleet)[key.key];
      if (!parameter.stand_in) continue;
      add(qualified(model, key.name, fleet), specified_value(study, key.key, fleet), parameter.why);
    }
    if (fleet < 0) continue;
    for (const om::Closure& closure : model.fleets[fleet].closures) {
      if (!closure.stand_in) continue;
      add(qualified(model, "closures", fleet),
          fmt::format("area {} from {}", closure.area + 1, closure.from), closure.why);
    }
  }
  for (const om::Regime& regime : model.regimes) {
    if (regime.stand_in) add("regimes", name_of(regime), regime.why);
  }
  for (const om::Survey& survey : model.surveys) {
    for (const auto& [key, why] : survey.stand_ins) add(key, "survey " + survey.name, why);
  }
  if (items.empty()) return paragraph("No value is marked as a stand-in.");
  return call_out(Tone::warning, fmt::format("Stand-ins for unknown values: {}", items.size()),
                  element("div", {{"id", "stand-ins"}}, bullets(items)));
}

Html study_warnings(const Problems& warnings) {
  if (warnings.empty()) return paragraph("Reading the study gave no warnings.");
  std::vector<Html> items;
  for (const Problem& warning : warnings) items.emplace_back(to_string(warning));
  return call_out(Tone::warning, "Warnings about the study",
                  element("div", {{"id", "warnings"}}, bullets(items)));
}

/// A quantile that may be infinite, between whose neighbours there is nothing to interpolate.
double quantile_or_infinity(Values values, double probability) {
  constexpr double kHuge = 1e300;
  for (double& value : values) value = std::min(value, kHuge);
  const double found = quantiles(values, {probability}).front();
  return found > std::sqrt(kHuge) ? INFINITY : found;
}

}  // namespace

Html cautions(const Portrait& portrait, const Problems& warnings) {
  return years_at_the_cap(portrait) + stand_ins(portrait.study) + study_warnings(warnings);
}

Html reference_points(const Portrait& portrait) {
  constexpr std::string_view kGroup = "/reference/";
  std::vector<std::vector<Html>> rows;
  for (const results::Field& field : portrait.layout.fields) {
    if (!field.path.starts_with(kGroup) || !field.axes.empty()) continue;
    const Values& values = portrait.values.at(field.path);
    const auto at = [&](double p) { return number(quantile_or_infinity(values, p)); };
    const std::string unit =
        field.unit.empty() ? "" : " (" + unit_in(portrait.study, field.unit) + ")";
    rows.push_back({field.path.substr(kGroup.size()), at(0.5), at(0.05) + " to " + at(0.95),
                    field.meaning + unit});
  }
  return paragraph("Each simulation has its own reference points.") +
         table({"Point", "Median", "5% to 95%", "Meaning"}, rows, {{"id", "points"}});
}

}  // namespace seamark::report::describe
