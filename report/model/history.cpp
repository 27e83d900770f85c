// Figures of the historical years: the stock, its catch, its index and its closures.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "core/quantiles.hpp"
#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

/// Each row over its own divisor. A row with nothing to compare with is NaN.
Histories relative_to(Histories rows, const Values& divisors) {
  for (std::size_t sim = 0; sim < rows.size(); ++sim) {
    for (double& value : rows[sim]) value = divisors[sim] > 0.0 ? value / divisors[sim] : NAN;
  }
  return rows;
}

/// A line for each area, sex or fleet: its median in each year. Empty if there is only one.
Html medians_by_part(const Portrait& portrait, const std::string& quantity,
                     const std::string& series, const std::string& kind,
                     const std::vector<std::string>& names) {
  if (names.size() < 2) return {};
  const om::Model& model = portrait.study.model;
  const std::vector<Histories>& parts = portrait.parts.at("/history/" + series + "_by_" + kind);
  const std::string title = quantity + " by " + kind;
  Chart chart(title, calendar_axis(), {quantity, unit_in(portrait.study, "weight"), 0.0});
  for (std::size_t part = 0; part < parts.size(); ++part) {
    Values medians;
    for (int year = 0; year < model.nyears; ++year) {
      Values column;
      for (const Values& row : parts[part]) column.push_back(row[year]);
      medians.push_back(quantiles(column, {0.5}).front());
    }
    chart.line(calendar_years(model, 0, model.nyears), medians, series_style(part, names[part]));
  }
  return figure(title, chart.render(), "Each line is the median of the simulations.");
}

Html areas_sexes_and_fleets(const Portrait& portrait) {
  const results::Layout& layout = portrait.layout;
  std::vector<std::string> areas;
  for (int area = 1; area <= layout.areas; ++area) areas.push_back(fmt::format("Area {}", area));
  return medians_by_part(portrait, "Spawning biomass", "ssb", "area", areas) +
         medians_by_part(portrait, "Landings", "landings", "area", areas) +
         medians_by_part(portrait, "Total biomass", "biomass", "sex", layout.sexes) +
         medians_by_part(portrait, "Landings", "landings", "sex", layout.sexes) +
         medians_by_part(portrait, "Landings", "landings", "fleet", layout.fleets);
}

}  // namespace

Html history(const Portrait& portrait) {
  const om::Model& model = portrait.study.model;
  const Values years = calendar_years(model, 0, model.nyears);
  const auto series = [&](const char* name) -> const Histories& {
    return portrait.histories.at(std::string("/history/") + name);
  };
  const auto fan = [&](const std::string& title, const std::string& quantity,
                       const std::string& unit, const Histories& rows, const Html& caption = {}) {
    return figure(
        title, fan_of_histories(title, {quantity, unit, 0.0}, years, rows, portrait.marked.size()),
        caption);
  };
  const auto pair = [&](const std::string& title, const char* name, const std::string& unit,
                        const std::string& ratio, const Values& divisors,
                        const Html& caption = {}) {
    return fan(title + ", relative", ratio, "ratio", relative_to(series(name), divisors), caption) +
           fan(title, title, unit, series(name));
  };
  const std::string weight = unit_in(portrait.study, "weight");
  Values last_landings;
  std::size_t unfished = 0;
  for (const Values& row : series("landings")) {
    last_landings.push_back(row.back());
    unfished += row.back() > 0.0 ? 0 : 1;
  }
  const std::string left_out =
      unfished == 0
          ? ""
          : fmt::format("Left out for landing nothing that year: {}.",
                        share_of_simulations(static_cast<double>(unfished), portrait.traced));
  Html figures =
      pair("Spawning biomass", "ssb", weight, "SSB / SSB0", portrait.values.at("/reference/SSB0"));
  figures += pair("Vulnerable biomass", "vulnerable", weight, "VB / VB0",
                  portrait.unfished_vulnerable, "VB0 has the first year's biology and gear.");
  figures +=
      pair("Total biomass", "biomass", weight, "B / B0", portrait.values.at("/reference/B0"));
  figures += pair("Recruitment", "recruits", "number", "Recruits / R0",
                  portrait.values.at("/reference/R0"));
  figures +=
      pair("Landings", "landings", weight,
           fmt::format("Landings / those of {}", model.current_year), last_landings, left_out);
  figures += fan("Landings plus dead discards", "Removals", weight, series("removals"));
  figures += fan("Fishing mortality", "F", "per year", series("F"),
                 "F is shown before the cap, so it can exceed maxF.");
  figures += areas_sexes_and_fleets(portrait);

  std::string words = "Bands hold the middle 50% and 90% of simulations in each year.";
  if (portrait.traced < portrait.study.nsim) {
    words += fmt::format(
        " These figures draw on the first {}.",
        share_of_simulations(static_cast<double>(portrait.traced), portrait.study.nsim));
  }
  if (portrait.traced <= static_cast<std::int64_t>(portrait.marked.size())) {
    words = "Every simulation is drawn.";
  }
  return paragraph(words) + element("div", {{"class", "figures pairs"}}, figures);
}

Html open_ground(const Portrait& portrait, int fleet) {
  const om::Model& model = portrait.study.model;
  const Values open = om::open_shares(model, model.fleets[fleet]);
  if (!varies(open) && open.front() == 1.0) return {};
  const std::string title = qualified(model, "Ground open to fishing", fleet);
  Chart chart(title, calendar_axis(), {"Open", "share of the area", -0.03, 1.03});
  for (int area = 0; area < model.areas; ++area) {
    Values shares(model.years());
    for (int year = 0; year < model.years(); ++year) shares[year] = open[year * model.areas + area];
    Style style = series_style(area, fmt::format("Area {}", area + 1));
    if (area % 2 == 1) style.dash = "5 3";  // Open areas lie on top of each other.
    chart.line(calendar_years(model, 0, model.years()), shares, style);
  }
  return figure(title, chart.render());
}

Html index_examples(const Portrait& portrait) {
  const om::Model& model = portrait.study.model;
  const Values years = calendar_years(model, 0, model.nyears);
  Html figures;
  for (const auto& simulation : portrait.marked) {
    Values truth = portrait.histories.at("/history/biomass")[simulation.index];
    const double mean = std::accumulate(truth.begin(), truth.end(), 0.0) / model.nyears;
    for (double& value : truth) value /= mean;

    const std::string title =
        fmt::format("Index and truth in sim {}, with beta {}", simulation.index + 1,
                    number(simulation.world->draws(om::Key::beta)));
    Chart chart(title, calendar_axis(), {"Value / historical mean", "ratio", 0.0});
    chart.line(years, truth, {.colour = kBlack, .label = "True biomass"});
    Style style = simulation_style(simulation.index);
    style.label = "Observed index";
    chart.line(years, simulation.observed_index, style);
    figures += figure(title, chart.render());
  }
  return figures;
}

}  // namespace seamark::report::describe
