// The first picture: each procedure against each objective, with its interval and the level
// required.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

constexpr std::size_t kRowsOnFirstScreen = 11;
constexpr std::size_t kRowsOnAPage = 35;

/// A panel's measure and, if the study has objectives, which one it shows.
struct Column {
  std::size_t measure;
  std::optional<std::size_t> objective = {};
};

std::vector<Column> columns_of(const Briefing& briefing) {
  std::vector<Column> columns;
  for (const results::Objective& aim : briefing.card.objectives)
    columns.push_back({briefing.card.measure(aim.metric), columns.size()});
  if (!columns.empty()) return columns;
  for (const std::size_t m : briefing.featured) columns.push_back({m});
  return columns;
}

Style worst_model_style() {
  return {.colour = kGrey,
          .label = "Worst operating model",
          .width = 1.5,
          .marker = Marker::diamond,
          .hollow = true};
}
Style met_style() { return {.colour = kBlue, .width = 1.9}; }
Style missed_style() { return {.colour = kVermilion, .width = 1.7, .marker = Marker::square}; }

/// Whether the view stands for the whole study, so that its verdicts take in every model.
bool is_whole_study(const Briefing& briefing, const View& view) {
  return briefing.card.models.empty() ||
         view.pool.weights() == briefing.performance.pool().weights();
}

/// The figure of the model in which the procedure is furthest from meeting the objective.
double worst_value(const results::Scorecard& card, std::size_t procedure, std::size_t objective) {
  const results::Objective& aim = card.objectives[objective];
  const auto margin = [&](const results::Scorecard& own) {
    const double value = own.verdicts[procedure][objective].figure.value;
    return std::min(value - aim.at_least.value_or(-HUGE_VAL),
                    aim.at_most.value_or(HUGE_VAL) - value);
  };
  return std::ranges::min_element(card.by_model, {}, margin)
      ->verdicts[procedure][objective]
      .figure.value;
}

void draw_cell(const Briefing& briefing, const View& view, std::size_t procedure,
               const Column& column, RowChart& chart, std::size_t row, std::size_t panel) {
  const results::Measure& measure = view.card.measures[column.measure];
  const results::Figure& found = view.card.figures[procedure][column.measure];
  const results::Interval ends = found.interval();
  std::string text = plain_value(measure, found.value, bars_on(view.card, column.measure));
  Style style = met_style();
  std::string tone;
  if (!briefing.cast.can_be_adopted(procedure)) {
    style.colour = kGrey;
    style.hollow = true;
    tone = "muted";
  } else if (column.objective) {
    const results::Verdict& verdict = view.card.verdicts[procedure][*column.objective];
    if (!verdict.met) style = missed_style();
    tone = verdict.within_error ? "doubtful" : verdict.met ? "" : "bad";
    text += verdict.within_error ? " ?" : verdict.met ? " ✓" : " ✗";
  }
  style.tip = fmt::format("{}: {}, from {} to {}", briefing.cast.label(procedure),
                          plain_value(measure, found.value), plain_value(measure, ends.low),
                          plain_value(measure, ends.high));
  if (column.objective && briefing.card.models.size() > 1 && is_whole_study(briefing, view) &&
      briefing.cast.can_be_adopted(procedure)) {
    chart.dot(row, panel, worst_value(briefing.card, procedure, *column.objective),
              worst_model_style());
  }
  chart.span(row, panel, ends.low, ends.high, style);
  chart.dot(row, panel, found.value, style);
  chart.value(row, panel, text, tone);
}

std::vector<Panel> panels_of(const Briefing& briefing, const View& view,
                             const std::vector<Column>& columns) {
  std::vector<Panel> panels;
  for (const Column& column : columns) {
    Panel& panel = panels.emplace_back(Panel{briefing.labels[column.measure], "",
                                             briefing.axis(column.measure),
                                             briefing.range(view.card, column.measure)});
    if (!column.objective) continue;
    const results::Objective& aim = view.card.objectives[*column.objective];
    panel.subtitle = plain_bar(view.card.measures[column.measure], aim);
    panel.at_least = aim.at_least;
    panel.at_most = aim.at_most;
    if (briefing.card.models.size() < 2 || !is_whole_study(briefing, view)) continue;
    for (std::size_t p = 0; p < briefing.cast.size(); ++p) {
      if (briefing.cast.sets_range(p))
        panel.range.push_back(worst_value(briefing.card, p, *column.objective));
    }
  }
  return panels;
}

Html picture_of(const Briefing& briefing, const View& view, const Positions& procedures) {
  const Cast& cast = briefing.cast;
  const bool has_objectives = !view.card.objectives.empty();
  const std::vector<Column> columns = columns_of(briefing);
  std::vector<RowLabel> rows;
  for (const std::size_t p : procedures) {
    const Badge badge = cast.badge(is_whole_study(briefing, view) ? briefing.card : view.card, p);
    const ProcedureNote& about = cast.note_on(p);
    rows.push_back({cast.label(p), about.why.empty() ? about.does : about.why, badge.symbol,
                    badge.words, badge.tone, Cast::mark(p)});
  }
  Exhibit shown{.title = has_objectives ? "Each procedure against each objective"
                                        : "Each procedure's main scores",
                .context = view.name};
  RowChart chart(shown.title, rows, panels_of(briefing, view, columns));
  Positions measures;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    measures.push_back(columns[c].measure);
    for (std::size_t r = 0; r < procedures.size(); ++r)
      draw_cell(briefing, view, procedures[r], columns[c], chart, r, c);
  }
  shown.drawings = {chart.wide()};
  shown.numbers = briefing.numbers(view.card, measures);
  if (has_objectives) {
    shown.legend = {{Ink::area, {.colour = kSky, .label = "Meets the objective", .opacity = 0.3}}};
    shown.numbers.columns.insert(shown.numbers.columns.end(), {"objective", "at_least", "at_most"});
    for (std::size_t r = 0; r < shown.numbers.rows.size(); ++r) {
      const results::Objective& aim = view.card.objectives[r % columns.size()];
      shown.numbers.rows[r].insert(
          shown.numbers.rows[r].end(),
          {aim.name, aim.at_least.value_or(NAN), aim.at_most.value_or(NAN)});
    }
  }
  shown.legend.push_back({Ink::line, {.label = "Margin of error (95%)", .width = 1.9}});
  if (has_objectives && briefing.card.models.size() > 1 && is_whole_study(briefing, view))
    shown.legend.push_back({Ink::point, worst_model_style()});
  if (std::ranges::any_of(procedures, [&](std::size_t p) { return cast.is_reference(p); })) {
    shown.caption = cast.footnote() + " An arrow marks a value that is off the scale.";
  }
  return exhibit(shown, chart.for_any_screen(), {{"class", "rows"}});
}

}  // namespace

Html objectives_picture(const Briefing& briefing) {
  return briefing.in_each_view([&](const View& view) {
    return briefing.cast.in_parts(kRowsOnFirstScreen, kRowsOnAPage, [&](const Positions& part) {
      return picture_of(briefing, view, part);
    });
  });
}

}  // namespace seamark::report
