// Profiles, peels and jittered starts.
#include <fmt/format.h>

#include <algorithm>

#include "report/assess/fit/sections.hpp"

namespace seamark::report::fit {
namespace {

Html profile_figure(const age_model::Profile& profile) {
  constexpr double kHighest = 10.0;
  Chart chart("Profile of " + profile.name, {.title = profile.name},
              {.title = "Objective, above its least", .low = 0.0, .high = kHighest});
  const auto add = [&](Values values, const Style& style) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const double each : values) {
      least = std::fmin(least, each);
      most = std::fmax(most, each);
    }
    for (double& each : values) each -= least;
    if (most - least > 0.05 || style.colour == kBlack) chart.line(profile.values, values, style);
  };
  chart.horizontal(kZ95 * kZ95 / 2);
  chart.vertical(profile.estimate);
  constexpr std::array kColours{kGrey,   kBlue, kVermilion, kGreen, kPurple,
                                kOrange, kSky,  kYellow,    kGrey};
  for (int part = 0; part < age_model::kPartCount; ++part) {
    add(profile.parts.at(part), {.colour = kColours.at(part),
                                 .label = age_model::kPartNames.at(part),
                                 .width = 1.2,
                                 .dash = part == age_model::kPriors ? "5 2" : ""});
  }
  add(profile.objective, {.colour = kBlack, .label = "total", .width = 2.2});
  const auto failed =
      std::ranges::count_if(profile.objective, [](double each) { return std::isnan(each); });
  return figure(
      profile.name, chart.render(),
      failed > 0 ? fmt::format("The search did not converge at {} of these values.", failed) : "");
}

/// The fit in black, over the others.
Chart refits_chart(const Review& review, const std::string& title, const age_model::Reals& own,
                   const std::vector<age_model::Refit>& refits, Values age_model::Refit::*series,
                   bool are_peels) {
  const int first = review.spec().first_year;
  Chart chart = yearly_chart(title);
  for (std::size_t i = 0; i < refits.size(); ++i) {
    const Values& values = refits[i].*series;
    if (values.empty()) continue;
    const Values years = counted_from(first, values.size());
    Style style{.colour = kSky, .label = "Jittered", .width = 3.0};
    if (are_peels) {
      style = series_style(i, fmt::format("Data to {}", years.back() - 1));
      style.width = 1.2;
      chart.points({years.back()}, {values.back()}, {.colour = style.colour, .width = 1.0});
    }
    chart.line(years, values, style);
  }
  chart.line(counted_from(first, own.size()), values_of(own),
             {.colour = kBlack, .label = "The fit", .width = 1.2});
  return chart;
}

}  // namespace

Html profiles_section(const Review& review) {
  if (review.profiles.empty()) return {};
  Html figures;
  for (const age_model::Profile& profile : review.profiles) figures += profile_figure(profile);
  return paragraph(
             "The model is fitted again at each value. Each part of the objective is shown above "
             "its own least, so parts whose dips lie apart disagree. Values at which the total "
             "is below the level dashed line are within the 95% limits, and the upright one "
             "marks the fit's value.") +
         figure_grid(figures);
}

Html retrospective_section(const Review& review) {
  const std::vector<age_model::Refit>& peels = review.retrospective.peels;
  if (peels.empty()) return {};
  const age_model::History& history = review.outcome.history;
  std::vector<std::vector<Html>> rows;
  for (std::size_t i = 0; i < peels.size(); ++i) {
    const int year = review.spec().years - 1 - static_cast<int>(i);
    const bool fits = !peels[i].ssb.empty();
    rows.push_back(
        {std::to_string(review.spec().first_year + year),
         fits ? number(peels[i].ssb.back()) : "no estimate",
         fits ? number(history.ssb[year].value) : "",
         fits ? fmt::format("{:+.1f}%", 100 * (peels[i].ssb.back() / history.ssb[year].value - 1))
              : ""});
  }
  return paragraph(fmt::format(
             "Each peel leaves out one more year of data. Mohn's rho is {}: the mean relative "
             "difference between a peel's last spawning biomass and the full fit's in that year. "
             "Values outside -0.15 to 0.20 are cause for concern, or outside -0.22 to 0.30 for a "
             "short-lived species (Hurtado-Ferro et al. 2015).",
             number(review.retrospective.rho, 2))) +
         figure_grid(
             figure("Spawning biomass", refits_chart(review, "Spawning biomass", history.ssb, peels,
                                                     &age_model::Refit::ssb, true)
                                            .render()) +
             figure("Recruits", refits_chart(review, "Recruits", history.recruits, peels,
                                             &age_model::Refit::recruits, true)
                                    .render())) +
         table({"Year", "The peel's spawning biomass", "The full fit's", "Difference"}, rows);
}

Html jitter_section(const Review& review) {
  const std::vector<age_model::Refit>& jittered = review.starts.jittered;
  if (jittered.empty()) return {};
  Values excess;
  for (const age_model::Refit& each : jittered)
    excess.push_back(each.objective - review.fit().search.objective);
  const auto failed = std::ranges::count_if(excess, [](double each) { return std::isnan(each); });
  Chart chart("Objectives", {.title = "Start", .whole = true},
              {.title = "Objective, above the fit's"});
  chart.horizontal(0.0);
  chart.include({1.0, static_cast<double>(excess.size())}, {-0.1, 1.0});
  chart.points(counted_from(1, excess.size()), excess);
  return paragraph(
             fmt::format("Of {} searches from jittered starting values, {} found this minimum, {} "
                         "found another, and {} gave no estimate.",
                         excess.size(), review.starts.agreeing(),
                         std::ssize(excess) - review.starts.agreeing() - failed, failed)) +
         figure_grid(figure("Objectives", chart.render()) +
                     figure("Spawning biomass",
                            refits_chart(review, "Spawning biomass", review.outcome.history.ssb,
                                         jittered, &age_model::Refit::ssb, false)
                                .render()));
}

}  // namespace seamark::report::fit
