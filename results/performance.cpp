#include "results/performance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "results/scores.hpp"

namespace seamark::results {

std::size_t Scorecard::measure(const std::string& name) const {
  for (std::size_t m = 0; m < measures.size(); ++m) {
    if (measures[m].name == name) return m;
  }
  throw std::logic_error("there is no measure named " + name);
}

bool Scorecard::meets_all(std::size_t procedure) const {
  const std::vector<Verdict>& row = verdicts.at(procedure);
  return std::all_of(row.begin(), row.end(), [](const Verdict& verdict) { return verdict.met; });
}

Scorecard standard_scorecard(const Summary& summary) {
  Scorecard card{.measures = summary.measures, .caveats = caveats(summary)};
  for (const std::vector<Estimate>& row : summary.estimates) {
    std::vector<Figure>& figures = card.figures.emplace_back();
    for (const Estimate& estimate : row) figures.push_back(figure_of(estimate));
  }
  card.verdicts.resize(card.figures.size());
  return card;
}

Performance::Performance(const Reader& reader, Criteria criteria)
    : reader_(&reader),
      criteria_(std::move(criteria)),
      summary_(summarise(reader)),
      scorecard_(standard_scorecard(summary_)) {
  Scorecard& card = scorecard_;
  auto column = static_cast<std::ptrdiff_t>(standard_metrics().size());
  for (const Metric& own : criteria_.metrics) {
    card.measures.insert(card.measures.begin() + column, measure_of(own))->is_users = true;
    std::int64_t left_out = 0;
    int procedure = 0;
    for (std::vector<Figure>& row : card.figures) {
      const Figure figure = across_simulations(scores(column, procedure++), own.quantile);
      row.insert(row.begin() + column, figure);
      left_out = std::max(left_out, figure.undefined);
    }
    if (left_out > 0) {
      card.caveats.push_back(
          fmt::format("{} leaves out up to {} of {} simulations, in which its quantity is "
                      "undefined in some year, or is relative to 0.",
                      own.name, left_out, summary_.nsim));
    }
    ++column;
  }
  card.objectives = criteria_.objectives;
  for (const Objective& objective : card.objectives) {
    const std::size_t m = card.measure(objective.metric);
    for (std::size_t p = 0; p < card.figures.size(); ++p) {
      card.verdicts[p].push_back(
          judge(objective, card.figures[p][m], card.measures[m].is_probability));
    }
  }
}

const Metric* Performance::metric(std::size_t measure) const {
  const std::vector<Metric>& standard = standard_metrics();
  if (measure < standard.size()) return &standard[measure];
  measure -= standard.size();
  return measure < criteria_.metrics.size() ? &criteria_.metrics[measure] : nullptr;
}

std::vector<double> Performance::scores(std::size_t measure, int procedure) const {
  if (const Metric* its = metric(measure)) {
    return scores_in(*reader_, *its, procedure, summary_.nsim);
  }
  return trouble_scores(*reader_, scorecard_.measures.at(measure).name, procedure);
}

std::vector<Figure> Performance::convergence(std::size_t measure, int procedure,
                                             const std::vector<std::int64_t>& counts) const {
  const Metric* its = metric(measure);
  const bool year_moves = its != nullptr && its->statistic == Statistic::worst_year;
  std::vector<double> all = year_moves ? std::vector<double>() : scores(measure, procedure);
  std::vector<Figure> figures;
  for (const std::int64_t count : counts) {
    if (count < 1 || count > summary_.nsim) throw std::out_of_range("no such simulations");
    if (year_moves) all = scores_in(*reader_, *its, procedure, count);
    figures.push_back(
        across_simulations(std::span(all).first(count), scorecard_.measures[measure].quantile));
  }
  return figures;
}

Figure Performance::difference(std::size_t measure, int procedure, int baseline) const {
  return paired_difference(scores(measure, procedure), scores(measure, baseline),
                           scorecard_.measures.at(measure).quantile);
}

}  // namespace seamark::results
