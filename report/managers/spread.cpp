// How the metrics vary between simulations, and how they settle as simulations are added.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/scoring.hpp"

namespace seamark::report {
namespace {

Values sampled(const Values& scores, const Sample& sample) {
  Values kept;
  for (const Sample::Run& run : sample.runs()) {
    kept.insert(kept.end(), scores.begin() + run.first, scores.begin() + run.first + run.count);
  }
  return kept;
}

/// Up to 20 evenly spaced numbers of simulations, ending with them all.
std::vector<std::int64_t> growing_counts(std::int64_t nsim) {
  const std::int64_t steps = std::min<std::int64_t>(20, nsim);
  std::vector<std::int64_t> counts;
  for (std::int64_t step = 1; step <= steps; ++step) counts.push_back(step * nsim / steps);
  return counts;
}

std::string widest_interval(const results::Scorecard& card, const Cast& cast) {
  double widest = 0.0;
  std::string words;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    for (std::size_t m = 0; m < card.measures.size(); ++m) {
      if (!card.measures[m].is_probability) continue;
      const results::Figure& found = card.figures[p][m];
      const results::Interval ends = found.interval();
      const double margin = std::max(ends.high - found.value, found.value - ends.low);
      if (margin > widest) {
        widest = margin;
        words = fmt::format(" The least certain proportion, {} for {}, is known to within ±{}.",
                            card.measures[m].name, cast.label(p), shown_amount(margin));
      }
    }
  }
  return words;
}

constexpr const char* kBoxesExplained =
    "An average hides the range of outcomes. Each box spans the middle half of the simulations, "
    "with a black line at the median. Whiskers span the middle 90%.";

/// One metric's box plots in each sample, or nothing where every score is 0 or 1. Scores are read
/// once for all the samples.
std::vector<Html> boxes_of_metric(const results::Performance& performance, std::size_t m,
                                  const std::vector<Sample>& samples, const Cast& cast) {
  const results::Measure& measure = performance.scorecard().measures[m];
  Axis names;  // From the bottom up.
  for (std::size_t p = cast.size(); p > 0; --p) names.categories.push_back(cast.label(p - 1));
  std::vector<Chart> charts(samples.size(),
                            Chart(measure.name + ": box plots", metric_axis(measure), names, 380,
                                  52 + 18 * static_cast<int>(cast.size())));
  std::vector<bool> graded(samples.size(), !measure.is_probability);
  for (std::size_t p = 0; p < cast.size(); ++p) {
    const Values all = performance.scores(m, static_cast<int>(p));
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const Values scores = sampled(all, samples[i]);
      if (std::any_of(scores.begin(), scores.end(), [](double s) { return s > 0 && s < 1; })) {
        graded[i] = true;
      }
      const Values q = samples[i].quantiles(scores, {0.05, 0.25, 0.5, 0.75, 0.95});
      charts[i].box(static_cast<double>(cast.size() - 1 - p), {q[0], q[1], q[2], q[3], q[4]},
                    {.colour = cast.style(p).colour, .attributes = Cast::mark(p)});
    }
  }
  std::vector<Html> figures(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (graded[i]) figures[i] = figure(measure.name, charts[i].render(), measure.meaning);
  }
  return figures;
}

/// Every metric's box plots, for each sample.
std::vector<Html> box_figures(const results::Performance& performance,
                              const std::vector<Sample>& samples, const Cast& cast) {
  const std::vector<results::Measure>& measures = performance.scorecard().measures;
  std::vector<Html> figures(samples.size());
  std::vector<std::vector<std::string>> all_or_nothing(samples.size());
  for (std::size_t m = 0; m < measures.size(); ++m) {
    if (measures[m].is_trouble) continue;
    const std::vector<Html> drawn = boxes_of_metric(performance, m, samples, cast);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      figures[i] += drawn[i];
      if (drawn[i].empty()) all_or_nothing[i].push_back(measures[m].name);
    }
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    figures[i] = samples[i].disclosure() + figure_grid(figures[i]);
    if (all_or_nothing[i].empty()) continue;
    figures[i] += note(
        "Not drawn, because each simulation scores 0 or 1: " + listed(all_or_nothing[i]) + ".");
  }
  return figures;
}

}  // namespace

Html box_plots(const results::Performance& performance, const Sample& sample, const Cast& cast) {
  return paragraph(kBoxesExplained) + box_figures(performance, {sample}, cast).front();
}

Html box_plots_by_model(const results::Reader& reader, const results::Performance& performance,
                        const Cast& cast) {
  const std::vector<results::ModelRecord>& models = reader.layout().models;
  std::vector<Sample> samples;
  samples.reserve(models.size());
  for (std::size_t m = 0; m < models.size(); ++m) {
    samples.emplace_back(reader, performance.pool().only(m));
  }
  const std::vector<Html> figures = box_figures(performance, samples, cast);
  Html html = paragraph(kBoxesExplained);
  for (std::size_t m = 0; m < models.size(); ++m) html += tag("h3", models[m].name) + figures[m];
  return html;
}

Html convergence(const results::Performance& performance, const Cast& cast) {
  const results::Scorecard& card = performance.scorecard();
  const std::vector<std::int64_t> counts =
      growing_counts(performance.summary().nsim / std::ssize(performance.pool().weights()));
  const Values x(counts.begin(), counts.end());
  Html figures;
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    const results::Measure& measure = card.measures[m];
    if (measure.is_trouble) continue;
    Chart chart(measure.name + ": convergence",
                {.title = card.models.empty() ? "Simulations" : "Simulations of each model",
                 .unit = "number",
                 .low = 0.0,
                 .whole = true},
                metric_axis(measure), 380, 200);
    for (std::size_t p = 0; p < cast.size(); ++p) {
      Values y;
      for (const results::Figure& so_far :
           performance.convergence(m, static_cast<int>(p), counts)) {
        y.push_back(so_far.value);
      }
      Style style = cast.style(p);
      style.label.clear();
      chart.line(x, y, style);
    }
    figures += figure(measure.name, chart.render());
  }
  return paragraph(
             "Each line is a metric as simulations are added. Lines that still wander or "
             "cross at the right call for more, and four times as many halve the error." +
             widest_interval(card, cast)) +
         cast.line_legend() + figure_grid(figures);
}

}  // namespace seamark::report
