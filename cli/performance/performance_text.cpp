#include "cli/performance/performance_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "cli/console.hpp"
#include "cli/performance/conclusion.hpp"
#include "cli/performance/models_text.hpp"
#include "cli/performance/objectives_text.hpp"
#include "core/text.hpp"
#include "results/scoring/control.hpp"

namespace seamark::cli {
namespace {

using jobs::SetView;
using results::Measure;
using results::Scorecard;
using results::Summary;

/// Three decimals, or fewer for a large value such as a catch.
int decimals_for(double value) {
  if (std::abs(value) >= 1000.0) return 0;
  return std::abs(value) >= 100.0 ? 1 : 3;
}

/// Each procedure's name, marked if it sees the truth.
std::vector<std::string> procedure_labels(std::vector<std::string> names,
                                          const std::vector<std::string>& references) {
  for (std::string& name : names) {
    if (std::find(references.begin(), references.end(), name) != references.end()) name += " *";
  }
  return names;
}

/// Each procedure has a line of values, and their standard errors beneath.
Table managers_table(const Scorecard& card, const std::vector<std::string>& labels,
                     const std::vector<std::size_t>& measures) {
  Table table{{"Procedure"}, {}, 1};
  for (const std::string& label : labels) {
    table.rows.push_back({label});
    table.rows.push_back({std::string()});
  }
  for (const std::size_t m : measures) {
    const Measure& measure = card.measures[m];

    table.columns.push_back(heading(measure));
    for (std::size_t p = 0; p < labels.size(); ++p) {
      table.rows[2 * p].emplace_back(rounded_value(card.figures[p][m].value, measure));
      table.rows[2 * p + 1].emplace_back(rounded_error(card.figures[p][m]));
    }
  }
  return table;
}

/// Those chosen; or else the standard metrics, and then the study's own with the measures of
/// trouble.
std::string metrics_text(const jobs::Scores& scores, const std::vector<std::string>& labels) {
  std::vector<std::size_t> first;
  std::vector<std::size_t> second;
  for (const std::size_t m : scores.shown_measures()) {
    const Measure& measure = scores.card.measures[m];
    const bool is_second =
        scores.chosen_measures.empty() && (measure.is_users || measure.is_trouble);
    (is_second ? second : first).push_back(m);
  }
  std::string text = scores.card.models.empty() ? "\n" : "\nPooled by weight:\n";
  text += in_panels(managers_table(scores.card, labels, first));
  return second.empty() ? text
                        : text + "\n" + in_panels(managers_table(scores.card, labels, second));
}

std::string heading_of(const Summary& summary, const results::Provenance& provenance) {
  const std::size_t models = summary.models.size();
  const std::int64_t each = models == 0 ? summary.nsim : summary.by_model.front().nsim;
  return wrapped("", fmt::format("{}{} simulation{} of {}-{}{}, seed {}",
                                 provenance.name.empty() ? "" : printable(provenance.name) + ": ",
                                 each, each == 1 ? "" : "s", summary.last_historical_year + 1,
                                 summary.last_historical_year + summary.proyears,
                                 models < 2 ? "" : fmt::format(" in each of {} models", models),
                                 provenance.seed));
}

std::string legend_of(const jobs::Scores& scores, const std::vector<std::string>& labels) {
  std::vector<Measure> measures;
  for (const std::size_t m : scores.shown_measures()) measures.push_back(scores.card.measures[m]);
  std::size_t width = 0;
  for (const Measure& measure : measures) width = std::max(width, display_width(heading(measure)));
  width = std::min<std::size_t>(width, 24);
  const auto entry = [&](const std::string& name, const std::string& meaning) {
    return wrapped(fmt::format("  {:<{}}  ", printable(name), width), printable(meaning));
  };
  std::string text =
      "\nEach value is a mean over the simulations, unless its definition says otherwise.\n";
  for (const Measure& measure : measures) text += entry(heading(measure), measure.meaning);
  text += entry(
      "±", "Monte Carlo standard error: the uncertainty due to the finite number of simulations");
  text += entry("MSY", "Maximum sustainable yield; FMSY is the fishing mortality F that gives it");
  text +=
      entry("", "The reference yield is the best that a constant F could give in that simulation");
  if (labels != scores.summary.procedures) {
    text += entry(
        "*",
        "A reference procedure: it knows the true state of the stock, so it cannot be adopted");
  }
  return text;
}

}  // namespace

std::string rounded_error(const results::Figure& figure) {
  if (std::isnan(figure.se)) return "NA";
  return fmt::format("±{:.{}f}", figure.se, decimals_for(figure.value));
}

std::string heading(const Measure& measure) {
  return measure.name == "failed_advice" ? "failed" : measure.name;  // To fit a screen.
}

std::string rounded_value(double value, const Measure& measure) {
  if (std::isnan(value)) return "NA";
  // "Never" and "always" are not reached by rounding.
  if (value > 0.0 && value < 0.0005) return "<0.001";
  if (measure.is_probability && value >= 0.9995 && value < 1.0) return ">0.999";
  return fmt::format("{:.{}f}", value, decimals_for(value));
}

std::string in_panels(Table table) {
  const auto width_of = [&](std::size_t c) {
    std::size_t width = display_width(table.columns[c]);
    for (const auto& row : table.rows)
      width = std::max(width, display_width(std::get<std::string>(row[c])));
    return width;
  };
  std::size_t widest = 0;
  for (std::size_t c = 1; c < table.columns.size(); ++c) widest = std::max(widest, width_of(c));
  // A label that would crowd out the figures gets a line of its own above them.
  const std::size_t room = std::min(kLineWidth / 2, kLineWidth - std::min(kLineWidth, widest + 2));
  std::vector<std::string> lines_above(table.rows.size() + 1);
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    auto& label = std::get<std::string>(table.rows[r].front());
    if (display_width(label) > room) lines_above[r + 1] = wrapped("", std::exchange(label, ""));
  }
  std::string text;
  for (std::size_t c = 1; c < table.columns.size();) {
    Table panel{{table.columns.front()}, {}, 1};
    for (const auto& row : table.rows) panel.rows.push_back({row.front()});
    for (std::size_t width = width_of(0); c < table.columns.size(); ++c) {
      width += 2 + width_of(c);
      if (width > kLineWidth && panel.columns.size() > 1) break;
      panel.columns.push_back(table.columns[c]);
      for (std::size_t r = 0; r < table.rows.size(); ++r) panel.rows[r].push_back(table.rows[r][c]);
    }
    if (!text.empty()) text += "\n";
    std::istringstream lines(render(panel, Format::table));
    std::string line;
    for (const std::string& above : lines_above) {
      std::getline(lines, line);
      text += above;
      if (!line.empty()) text.append(line).append("\n");
    }
  }
  return text;
}

void print_performance(const jobs::Scores& scores, Format format, SetView view) {
  const Scorecard& card = scores.card;
  const bool pools = results::Pool(card.models).has_weight();
  if (format != Format::table) {
    print(render(jobs::performance_rows(scores, view, console()), format));
    jobs::report_caveats(scores, console());
    return;
  }
  const std::vector<std::string> labels =
      procedure_labels(scores.summary.procedures, scores.provenance.reference_procedures);
  const bool shows_pool = view == SetView::usual && pools;
  const std::string conclusion = conclusion_text(scores);
  print(heading_of(scores.summary, scores.provenance) + models_text(card));
  if (!pools) print(std::string(jobs::kNothingPooled) + "\n");
  print(conclusion);
  if (shows_pool && !card.objectives.empty())
    print(objectives_text(card, labels, scores.procedures_left_out > 0));
  if (!card.models.empty()) print(failures_text(card, labels));
  if (!card.caveats.empty()) print("\nBefore relying on this table:\n");
  for (const std::string& caveat : card.caveats) print(wrapped("  - ", caveat));

  if (shows_pool) print(metrics_text(scores, labels));
  if (!card.models.empty()) {
    const std::vector<std::size_t> measures = scores.shown_measures();
    if (view != SetView::by_model)
      print(worst_text(card, measures, labels, view == SetView::worst));
    if (view != SetView::worst)
      print(by_model_text(card, measures, labels, view == SetView::by_model));
  }
  print(legend_of(scores, labels));
  // A set's tables are so long that its conclusion has left the screen by now.
  if (card.models.size() > 1) print(conclusion);
  const std::string unchecked = results::control_in_words(card).absence;
  if (!unchecked.empty()) print_note(unchecked);
}

}  // namespace seamark::cli
