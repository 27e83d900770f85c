// What would be worth knowing better: the inputs that drive the scores, and the value of knowing
// them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "core/text.hpp"
#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

constexpr std::size_t kMostInputsShown = 8;
constexpr std::size_t kMostCurves = 3;
constexpr std::size_t kMostOnACurve = 5;

using Sensitivities = std::vector<results::Sensitivity>;

/// An input of one of the scores.
struct Driver {
  const results::Sensitivity* score;
  const results::UncertainInput* input;
};

/// Among so many inputs, some would pass a 95% test by chance, so this asks for three standard
/// errors.
bool is_clear_gain(const results::Figure& figure) {
  return figure.value > 3.0 * figure.se && figure.value > 0.0;
}

/// One that differs between the models would get the credit for all their other differences.
bool stands_alone(const results::UncertainInput& input) {
  return !input.is_set_by_model && !input.is_confounded;
}

const results::UncertainInput* input_named(const results::Sensitivity& score,
                                           const std::string& name) {
  const auto found = std::ranges::find(score.inputs, name, &results::UncertainInput::name);
  return found == score.inputs.end() ? nullptr : &*found;
}

/// Each input once, with the score that it drives most under this procedure. The strongest come
/// first.
std::vector<Driver> drivers_of(const Sensitivities& scores, std::size_t procedure) {
  const auto share = [&](const Driver& driver) {
    return driver.input->by_procedure[procedure].share.value;
  };
  std::vector<Driver> all;
  for (const results::Sensitivity& score : scores) {
    for (const results::UncertainInput& input : score.inputs) {
      if (stands_alone(input) && !std::isnan(input.by_procedure[procedure].share.value))
        all.push_back({&score, &input});
    }
  }
  std::ranges::stable_sort(all, std::greater(), share);
  std::set<std::string> seen;
  std::erase_if(all, [&](const Driver& driver) { return !seen.insert(driver.input->name).second; });
  return all;
}

Html shares_figure(const Briefing& briefing, const Sensitivities& scores, std::size_t procedure,
                   std::span<const Driver> drivers) {
  Exhibit shown{.title = "How much of the difference between futures each input explains, under " +
                         briefing.cast.label(procedure),
                .numbers = {{"mp", "metric", "parameter", "share", "se"}},
                .caption =
                    "Lines span two standard errors each way. The rest is due to yearly chance, "
                    "and to inputs acting together."};
  std::vector<RowLabel> rows;
  for (const Driver& driver : drivers) rows.push_back({driver.input->meaning});
  std::vector<const results::Sensitivity*> varying;
  std::vector<Panel> panels;
  for (const results::Sensitivity& score : scores) {
    if (score.inputs.empty() ||
        std::isnan(score.inputs.front().by_procedure[procedure].share.value))
      continue;
    varying.push_back(&score);
    panels.push_back({briefing.labels[score.measure],
                      "",
                      {.low = 0.0, .high = 1.0, .percent = true},
                      {0.0, 1.0}});
  }
  RowChart chart(shown.title, rows, panels);
  for (std::size_t c = 0; c < varying.size(); ++c) {
    for (std::size_t r = 0; r < drivers.size(); ++r) {
      const results::UncertainInput* input = input_named(*varying[c], drivers[r].input->name);
      if (input == nullptr) continue;
      const results::Figure& share = input->by_procedure[procedure].share;
      const Style style{.colour = results::is_clear_share(share) ? kBlue : kGrey,
                        .hollow = !results::is_clear_share(share)};
      chart.span(r, c, share.value - 2 * share.se, share.value + 2 * share.se, style);
      chart.dot(r, c, std::clamp(share.value, 0.0, 1.0), style);
      chart.value(r, c,
                  share.value < 0.005 ? "≈0%" : plain_value({.is_probability = false}, share.value),
                  results::is_clear_share(share) ? "" : "muted");
    }
    for (const results::UncertainInput& input : varying[c]->inputs) {
      const results::Figure& share = input.by_procedure[procedure].share;
      shown.numbers.rows.push_back({briefing.reader.layout().procedures[procedure],
                                    briefing.card.measures[varying[c]->measure].name, input.name,
                                    share.value, share.se});
    }
  }
  shown.drawings = {chart.wide()};
  shown.legend = {{Ink::point, {.label = "Clearly matters"}},
                  {Ink::point, {.colour = kGrey, .label = "Could be chance", .hollow = true}}};
  return exhibit(shown, chart.for_any_screen(), {{"class", "rows"}});
}

Html curve_figure(const Briefing& briefing, const Driver& driver) {
  const results::UncertainInput& input = *driver.input;
  const results::Measure& measure = briefing.card.measures[driver.score->measure];
  Exhibit shown{.title = briefing.labels[driver.score->measure],
                .numbers = {{"mp", "metric", "parameter", "x", "level", "value", "se"}}};
  Axis across{input.meaning, input.unit};
  for (const results::CurvePoint& point : input.by_procedure[briefing.cast.order().front()].curve) {
    if (input.is_factor) across.categories.push_back(point.level);
  }
  Chart chart(shown.title + " against " + input.meaning, across, {.percent = is_percent(measure)},
              380, 230);
  for (const double bar : bars_on(briefing.card, driver.score->measure)) chart.horizontal(bar);
  for (const std::size_t p : briefing.cast.order()) {
    if (!briefing.cast.sets_range(p) || shown.legend.size() == kMostOnACurve) continue;
    Values x;
    Values y;
    for (const results::CurvePoint& point : input.by_procedure[p].curve) {
      x.push_back(input.is_factor ? static_cast<double>(x.size()) : point.x);
      y.push_back(point.score.value);
      shown.numbers.rows.push_back({briefing.reader.layout().procedures[p], measure.name,
                                    input.name, point.x, point.level, point.score.value,
                                    point.score.se});
    }
    const Style style = briefing.cast.style(p);
    if (!input.is_factor) chart.line(x, y, style);
    chart.points(x, y, style);
    shown.legend.push_back({Ink::point, style});
  }
  shown.drawings = {chart.drawing()};
  return exhibit(shown);
}

/// For each score, the input that it would pay most to know before choosing.
Html information_table(const Briefing& briefing, const Sensitivities& scores) {
  std::vector<std::vector<Html>> rows;
  bool any_gain = false;
  for (const results::Sensitivity& score : scores) {
    if (score.inputs.empty() || score.candidates.size() < 2) continue;
    const results::UncertainInput* best = nullptr;
    for (const results::UncertainInput& input : score.inputs) {
      if (stands_alone(input) && is_clear_gain(input.information_value) &&
          (best == nullptr || input.information_value.value > best->information_value.value))
        best = &input;
    }
    any_gain |= best != nullptr;
    const results::Measure& measure = briefing.card.measures[score.measure];
    const auto amount = [&](double value) {
      return is_percent(measure) ? number(100.0 * value, 2) : number(value, 2);
    };
    const bool is_exact =  // But for rounding.
        best != nullptr && best->information_value.se < 1e-6 * best->information_value.value;
    rows.push_back({briefing.heading(score.measure),
                    best == nullptr ? "None that these simulations can detect" : best->meaning,
                    best == nullptr
                        ? ""
                        : fmt::format("{} ± {} {}", amount(best->information_value.value),
                                      amount(is_exact ? 0.0 : best->information_value.se),
                                      is_percent(measure) ? "percentage points" : measure.unit)});
  }
  if (rows.empty()) return {};
  const Html heading = tag("h3", "Would knowing it change the choice?");
  if (!any_gain)
    return heading + paragraph(
                         "On each score taken alone, these simulations show no clear gain from "
                         "choosing the procedure after learning any one input.");
  return heading +
         paragraph(
             "For each score taken alone, this is the gain from choosing the procedure after "
             "learning one input, instead of now.") +
         table({"Score", "The input most worth knowing", "Gain"}, rows,
               {{"id", "information"}, {"class", "prose"}});
}

}  // namespace

Html worth_knowing(const Briefing& briefing,
                   const std::vector<results::Sensitivity>& sensitivities) {
  const std::size_t leader = briefing.cast.order().front();
  const std::vector<Driver> drivers = drivers_of(sensitivities, leader);
  std::set<std::string> notes;
  for (const results::Sensitivity& score : sensitivities)
    notes.insert(score.notes.begin(), score.notes.end());
  const Html method = notes.empty()
                          ? Html()
                          : fold("Notes on this analysis", bullets({notes.begin(), notes.end()}));
  if (drivers.empty()) {
    return paragraph(
               "These simulations cannot show that. There are too few of them, or no uncertain "
               "input varies between them, or the leading procedure's scores do not.") +
           method;
  }
  std::vector<std::string> names;
  Html curves;
  for (const Driver& driver : std::span(drivers).first(std::min(drivers.size(), kMostCurves))) {
    curves += curve_figure(briefing, driver);
    if (!results::is_clear_share(driver.input->by_procedure[leader].share)) continue;
    std::string name = driver.input->meaning;
    if (name.size() > 1 && std::islower(static_cast<unsigned char>(name[1])) != 0)
      name.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(name.front())));
    names.push_back(name);
  }
  const std::string under = "Under " + briefing.cast.label(leader);
  const std::string finding =
      names.empty()
          ? under + ", no one input clearly drives the results. More simulations might show one."
          : fmt::format("{}, the results depend most on {}.", under, listed(names));
  const char* const lumped =
      briefing.card.models.size() < 2
          ? ""
          : " An input that differs between the operating models counts as part of the model.";
  return paragraph(finding + lumped) +
         shares_figure(briefing, sensitivities, leader,
                       std::span(drivers).first(std::min(drivers.size(), kMostInputsShown))) +
         tag("h3", "How the scores change with the leading inputs") +
         note(
             "Each point is the mean of the futures in one range of the input, so some of the "
             "wiggle is chance.") +
         figure_grid(curves) + information_table(briefing, sensitivities) + method;
}

}  // namespace seamark::report
