// A set's operating models: their weights, and how the procedures do in each.
#include <fmt/format.h>

#include <algorithm>

#include "report/managers/scoring.hpp"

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
  return table({"Model", "Weight", "Why"}, rows, {{"id", "weights"}});
}

Html objectives_by_model(const results::Scorecard& card, const Cast& cast) {
  std::vector<Html> headings{"Procedure"};
  for (const results::ModelRecord& model : card.models) headings.emplace_back(model_label(model));
  Html html;
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    std::vector<std::vector<Html>> rows;
    for (std::size_t p = 0; p < cast.size(); ++p) {
      std::vector<Html>& row = rows.emplace_back(1, cast.row_heading(p));
      for (const results::Scorecard& own : card.by_model) row.push_back(verdict_cell(own, p, o));
    }
    html += tag("h3", card.objectives[o].name + ", in each model") +
            note(card.objectives[o].meaning) +
            table(headings, rows, {{"class", "numbers by-model"}});
  }
  return html;
}

Html worst_case_table(const results::Scorecard& card, const Cast& cast, bool robustness) {
  if (!any_model_is(card, robustness)) return {};
  std::vector<Html> headings{"Procedure"};
  for (const results::Measure& measure : card.measures) headings.push_back(metric_name(measure));
  std::vector<std::vector<Html>> rows;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    std::vector<Html>& row = rows.emplace_back(1, cast.row_heading(p));
    for (std::size_t m = 0; m < card.measures.size(); ++m) {
      const std::size_t worst = card.worst(p, m, robustness).value_or(0);
      const double value = card.by_model[worst].figures[p][m].value;
      row.push_back(value_cell(value, tag("span", shown_value(value)),
                               card.is_tied(p, m, worst) ? "(all)" : card.models[worst].name,
                               {{"class", "cell"}}));
    }
  }
  return tag("h3", robustness ? "Worst case in the robustness tests"
                              : "Worst case in the reference set") +
         table(headings, rows,
               {{"id", robustness ? "worst-test" : "worst"}, {"class", "numbers sortable"}});
}

/// A band for the pool and for each model, and in it a dot and interval for each procedure.
Html model_dots(const results::Scorecard& card, const Cast& cast, std::size_t m) {
  Axis names;  // From the bottom up.
  std::vector<const results::Scorecard*> cards;
  for (std::size_t i = card.models.size(); i > 0; --i) {
    names.categories.push_back(model_label(card.models[i - 1]));
    cards.push_back(&card.by_model[i - 1]);
  }
  if (any_model_is(card, false)) {
    names.categories.emplace_back("Pooled");
    cards.push_back(&card);
  }
  const results::Measure& measure = card.measures[m];
  const int band = std::clamp(8 + 7 * static_cast<int>(cast.size()), 22, 90);
  Chart chart(measure.name + ": model by model", metric_axis(measure), names, 380,
              52 + band * static_cast<int>(cards.size()));
  for (std::size_t row = 0; row < cards.size(); ++row) {
    const auto middle = static_cast<double>(row);
    if (row > 0) chart.horizontal(middle - 0.5, {.colour = kGrey, .width = 0.5});
    for (std::size_t p = 0; p < cast.size(); ++p) {
      const results::Figure& found = cards[row]->figures[p][m];
      const double y =
          middle + 0.4 - 0.8 * (static_cast<double>(p) + 0.5) / static_cast<double>(cast.size());
      Style style = cast.style(p);
      style.tip = fmt::format("{}, {}: {} {}", style.label, names.categories[row],
                              shown_value(found.value), shown_error(found.value, found.se));
      style.label.clear();
      style.dash.clear();
      style.width = 1.2;
      const results::Interval ends = found.interval();
      chart.line({ends.low, ends.high}, {y, y}, style);
      chart.points({found.value}, {y}, style);
    }
  }
  return figure(measure.name, chart.render(), measure.meaning);
}

}  // namespace

Html failures_by_model(const results::Scorecard& card, const Cast& cast,
                       const std::vector<std::size_t>& procedures, bool pooled) {
  if (card.models.empty() || card.objectives.empty()) return {};
  std::vector<Html> items;
  std::vector<std::string> failing;
  std::vector<std::string> robust;
  std::vector<std::string> close;
  std::vector<Html> doubts;
  for (const std::size_t p : procedures) {
    const std::size_t before = items.size();
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const std::vector<std::string> names = card.failures(p, o);
      if (names.empty()) continue;
      items.push_back(tag("b", cast.label(p)) +
                      fmt::format(" fails {} in {}.", card.objectives[o].name, listed(names)));
    }
    const bool fails = items.size() > before;
    for (const std::string& clause : card.doubts_by_model(p)) {
      (fails ? items : doubts).push_back(tag("b", cast.label(p)) + ": " + clause + ".");
    }
    if (fails) {
      failing.push_back(cast.label(p));
    } else if (card.doubts_by_model(p).empty()) {
      robust.push_back(cast.label(p));
      if (!card.is_settled_in_every_model(p)) close.push_back(cast.label(p));
    }
  }
  Html html;
  std::string caution = "More simulations could reverse that for " + listed(close) + ".";
  if (close.size() < robust.size()) {
    std::erase_if(robust,
                  [&](const std::string& label) { return std::ranges::count(close, label) > 0; });
    caution = "Undecided, until there are more simulations: " + listed(close) + ".";
  }
  if (!robust.empty()) {
    html += call_out(Tone::good,
                     fmt::format("{} {} in every operating model.", listed(robust),
                                 robust.size() == 1 ? "passes" : "pass"),
                     close.empty() ? Html() : paragraph(caution));
  }
  if (!doubts.empty()) {
    html +=
        call_out(Tone::warning, "In some operating models the study cannot tell.", bullets(doubts));
  }
  if (failing.empty()) return html;
  const bool one = failing.size() == 1;
  const char* but = one ? "passes pooled, but " : "pass pooled, but ";
  return html + call_out(Tone::warning,
                         fmt::format("{} {}{} in at least one operating model.", listed(failing),
                                     pooled ? but : "", one ? "fails" : "fail"),
                         bullets(items) +
                             note("A (?) marks a verdict that more simulations could reverse."));
}

Html operating_models(const results::Scorecard& card, const Cast& cast) {
  Html figures;
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    if (!card.measures[m].is_trouble) figures += model_dots(card, cast, m);
  }
  std::vector<LegendEntry> key;
  for (std::size_t p = 0; p < cast.size(); ++p) key.push_back({Ink::point, cast.style(p)});
  std::string words =
      "Each operating model is one account of how the stock and fishery might work.";
  if (any_model_is(card, false))
    words += " The other sections pool the reference set by these weights.";
  if (any_model_is(card, true))
    words += " A robustness test is a harder or less likely case, and is never pooled.";
  return paragraph(words) + weights_table(card) + objectives_by_model(card, cast) +
         worst_case_table(card, cast, false) + worst_case_table(card, cast, true) +
         note(
             "Beneath each worst value is its model. Among models that are much alike, the worst "
             "is partly the unluckiest, so it tends to look a little too bad.") +
         tag("h3", "Model by model") + paragraph("Each bar is the 95% interval of its dot.") +
         legend(key) + figure_grid(figures);
}

}  // namespace seamark::report
