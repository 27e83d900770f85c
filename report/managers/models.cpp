// A set's operating models: their weights, and how the procedures do in each.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/text.hpp"
#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

bool any_model_is(const results::Scorecard& card, bool robustness) {
  return std::any_of(card.models.begin(), card.models.end(),
                     [&](const auto& model) { return model.robustness == robustness; });
}

Html weights_table(const results::Scorecard& card) {
  std::vector<std::vector<Html>> rows;
  rows.reserve(card.models.size());
  for (const results::ModelRecord& model : card.models) {
    rows.push_back(
        {model.name,
         model.robustness ? "Robustness test" : fmt::format("{:.3g}%", 100.0 * model.weight),
         model.why});
  }
  return table({"Model", "Weight", "Why"}, rows, {{"id", "weights"}, {"class", "prose"}});
}

/// With more models than this, only each procedure's count of verdicts is shown.
constexpr std::size_t kMostModelColumns = 16;

Html model_verdict(const Briefing& briefing, const results::Scorecard& own, std::size_t procedure) {
  const Badge badge = briefing.cast.badge(own, procedure);
  std::vector<std::string> missed;
  const bool fails = results::standing_of(own, procedure) == results::Standing::fails;
  for (std::size_t o = 0; o < own.objectives.size(); ++o) {
    const results::Verdict& verdict = own.verdicts[procedure][o];
    if (fails ? !verdict.met && !verdict.within_error : !verdict.met || verdict.within_error)
      missed.push_back(std::to_string(o + 1));
  }
  const bool says_which =
      !missed.empty() && own.objectives.size() > 1 && briefing.cast.can_be_adopted(procedure);
  return element(
      "div", {{"class", std::string("cell ") + badge.tone}},
      fmt::format("{} {}", badge.symbol, badge.words) +
          (says_which ? tag("small", (missed.size() == 1 ? "On objective " : "On objectives ") +
                                         listed(missed))
                      : Html()));
}

/// Such as "Fails: 3; Passes: 12".
std::string verdict_counts(const Briefing& briefing, std::size_t procedure) {
  std::map<std::string, int> counts;
  for (const results::Scorecard& own : briefing.card.by_model)
    ++counts[briefing.cast.badge(own, procedure).words];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [words, count] : counts) parts.push_back(fmt::format("{}: {}", words, count));
  return fmt::to_string(fmt::join(parts, "; "));
}

Html verdicts_by_model(const Briefing& briefing) {
  const results::Scorecard& card = briefing.card;
  if (card.objectives.empty()) return {};
  const bool fits = card.models.size() <= kMostModelColumns;
  std::vector<Html> headings{"Procedure"};
  for (std::size_t m = 0; m < card.models.size() && fits; ++m)
    headings.emplace_back(model_label(card.models[m]));
  if (!fits) headings.emplace_back("Number of models");
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : briefing.cast.order()) {
    if (briefing.cast.is_reference(p)) continue;
    std::vector<Html>& row = rows.emplace_back(1, briefing.cast.row_heading(p));
    for (std::size_t m = 0; m < card.models.size() && fits; ++m)
      row.push_back(model_verdict(briefing, card.by_model[m], p));
    if (!fits) row.emplace_back(verdict_counts(briefing, p));
  }
  Html key;
  for (const results::Objective& aim : card.objectives) {
    const std::size_t m = card.measure(aim.metric);
    key += tag("li", briefing.labels[m] + ". " + plain_bar(card.measures[m], aim) + ".");
  }
  return tag("h3", "The verdict in each model") +
         table(headings, rows, {{"class", "numbers by-model"}}) +
         (fits ? element("ol", {{"class", "note"}}, key) : Html());
}

Html worst_case_table(const Briefing& briefing, bool robustness) {
  const results::Scorecard& card = briefing.card;
  if (!any_model_is(card, robustness)) return {};
  std::vector<Html> headings{"Procedure"};
  for (const std::size_t m : briefing.featured) headings.push_back(briefing.heading(m));
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : briefing.cast.order()) {
    std::vector<Html>& row = rows.emplace_back(1, briefing.cast.row_heading(p));
    for (const std::size_t m : briefing.featured) {
      const std::size_t worst = card.worst(p, m, robustness).value_or(0);
      const double value = card.by_model[worst].figures[p][m].value;
      row.push_back(value_cell(
          value, tag("span", plain_value(card.measures[m], value, bars_on(card, m))),
          card.is_tied(p, m, worst) ? "(all)" : card.models[worst].name, {{"class", "cell"}}));
    }
  }
  return tag("h3", robustness ? "In the robustness tests" : "In the reference set") +
         table(headings, rows,
               {{"id", robustness ? "worst-test" : "worst"}, {"class", "numbers sortable"}});
}

/// Each has its own colour and marker, if there are few enough. A robustness test is hollow.
Style model_style(const results::Scorecard& card, std::size_t m) {
  constexpr std::array kColours{kBlue, kVermilion, kGreen, kPurple, kOrange, kBlack, kSky};
  const results::ModelRecord& model = card.models[m];
  if (card.models.size() > kMostModelColumns)
    return {.colour = kGrey,
            .label = model.robustness ? "A robustness test" : "A reference model",
            .opacity = 0.5,
            .width = 1.2,
            .hollow = model.robustness};
  return {.colour = kColours.at(m % kColours.size()),
          .label = model_label(model),
          .opacity = 0.85,
          .marker = static_cast<Marker>(m % 4),
          .hollow = model.robustness,
          .tip = model.name};
}

Html model_dots(const Briefing& briefing, const Positions& procedures) {
  const results::Scorecard& card = briefing.card;
  std::vector<Panel> panels;
  for (const std::size_t m : briefing.featured) {
    Panel& panel = panels.emplace_back(Panel{briefing.labels[m], "", briefing.axis(m)});
    for (const results::Scorecard& own : card.by_model) {
      for (const double value : briefing.range(own, m)) panel.range.push_back(value);
    }
    const auto aim =
        std::ranges::find(card.objectives, card.measures[m].name, &results::Objective::metric);
    if (aim != card.objectives.end())
      std::tie(panel.at_least, panel.at_most) = std::tie(aim->at_least, aim->at_most);
  }
  std::vector<RowLabel> rows;
  for (const std::size_t p : procedures) rows.push_back(briefing.cast.row_label(p));
  Exhibit shown{.title = "The scores in each model",
                .numbers = {{"model", "mp", "metric", "value", "se"}}};
  RowChart chart(shown.title, rows, panels);
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    const Style style = model_style(card, i);
    if (std::ranges::none_of(
            shown.legend, [&](const LegendEntry& each) { return each.style.label == style.label; }))
      shown.legend.push_back({Ink::point, style});
    for (std::size_t r = 0; r < procedures.size(); ++r) {
      for (std::size_t c = 0; c < panels.size(); ++c) {
        const results::Figure& found =
            card.by_model[i].figures[procedures[r]][briefing.featured[c]];
        chart.dot(r, c, found.value, style);
        shown.numbers.rows.push_back(
            {card.models[i].name, briefing.reader.layout().procedures[procedures[r]],
             card.measures[briefing.featured[c]].name, found.value, found.se});
      }
    }
  }
  shown.drawings = {chart.wide()};
  return exhibit(shown, chart.for_any_screen(), {{"class", "rows"}});
}

}  // namespace

Html operating_models(const Briefing& briefing) {
  constexpr std::size_t kFirstRows = 15;
  constexpr std::size_t kMostDotted = 3000;  // Procedures times models.
  const results::Scorecard& card = briefing.card;
  std::string words =
      "Each operating model is one account of how the stock and fishery might work.";
  if (any_model_is(card, true))
    words +=
        " A robustness test is a harder or less likely case, and is never pooled with the others.";
  if (!any_model_is(card, false))
    words += " This study has only robustness tests, so nothing is pooled.";
  const auto dots_of = [&](const Positions& part) { return model_dots(briefing, part); };
  const Positions& order = briefing.cast.order();
  const Html dots =
      order.size() * card.models.size() <= kMostDotted || order.size() <= kFirstRows
          ? briefing.cast.in_parts(kFirstRows, 2 * kFirstRows, dots_of)
          : dots_of({order.begin(), order.begin() + kFirstRows}) +
                note("To keep the page small, only the leading procedures are drawn.");
  const Html weights =
      card.models.size() > kMostModelColumns
          ? fold(fmt::format("The {} models", card.models.size()), weights_table(card))
          : weights_table(card);
  return paragraph(words) + weights + verdicts_by_model(briefing) + dots +
         fold("The worst case for each score",
              worst_case_table(briefing, false) + worst_case_table(briefing, true) +
                  note("Beneath each value is its model. Among models that are much alike, which "
                       "is worst depends partly on chance, so the worst case tends to be a little "
                       "pessimistic."));
}

}  // namespace seamark::report
