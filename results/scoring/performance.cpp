#include "results/scoring/performance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "results/scoring/scores.hpp"
#include "results/store/unlimited.hpp"

namespace seamark::results {
namespace {

/// Each of the models' caveats once, with the models that it is about.
std::vector<std::string> caveats_by_model(const Scorecard& card) {
  std::vector<std::pair<std::string, std::vector<std::string>>> said;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    for (const std::string& caveat : card.by_model[i].caveats) {
      auto at = std::find_if(said.begin(), said.end(),
                             [&](const auto& entry) { return entry.first == caveat; });
      if (at == said.end()) at = said.insert(at, {caveat, {}});
      at->second.push_back(card.models[i].name);
    }
  }
  std::vector<std::string> notes;
  notes.reserve(said.size());
  for (const auto& [caveat, names] : said) {
    notes.push_back(fmt::format("In {} {}: {}", names.size() == 1 ? "model" : "each of the models",
                                fmt::join(names, ", "), caveat));
  }
  return notes;
}

void weigh_reliance(Scorecard& card) {
  card.reliance.clear();
  for (std::size_t p = 0; p < card.figures.size(); ++p)
    card.reliance.push_back(reliance_of(card, p));
}

}  // namespace

Scorecard standard_scorecard(const Summary& summary) {
  Scorecard card{
      .measures = summary.measures, .models = summary.models, .conduct = summary.conduct};
  card.figures.resize(summary.procedures.size());
  card.verdicts.resize(card.figures.size());
  if (summary.models.empty()) {
    card.caveats = caveats(summary);
    for (std::size_t p = 0; p < card.figures.size(); ++p) {
      for (std::size_t m = 0; m < card.measures.size(); ++m) {
        card.figures[p].push_back(figure_of(summary.estimates[p][m], card.measures[m].scores()));
      }
    }
    weigh_reliance(card);
    return card;
  }
  for (const Summary& own : summary.by_model) card.by_model.push_back(standard_scorecard(own));
  const Pool pool(summary.models);
  for (std::size_t p = 0; p < card.figures.size(); ++p) {
    for (std::size_t m = 0; m < card.measures.size(); ++m) {
      std::vector<Figure> means;
      for (const Scorecard& own : card.by_model) means.push_back(own.figures[p][m]);
      card.figures[p].push_back(pool.mean_of(means));
    }
  }
  card.caveats = caveats_by_model(card);
  weigh_reliance(card);
  return card;
}

Performance::Performance(const Reader& reader, Criteria criteria)
    : reader_(&reader),
      pool_(reader.layout().models),
      criteria_(std::move(criteria)),
      summary_(summarise(reader)),
      scorecard_(standard_scorecard(summary_)) {
  add_users_metrics();
  if (!scorecard_.models.empty()) scorecard_.caveats = caveats_by_model(scorecard_);
  if (!allows_for_ties(reader.layout())) score_ties_again();
  add_verdicts();
}

std::vector<Scorecard*> Performance::cards() {
  std::vector<Scorecard*> all;
  for (Scorecard& own : scorecard_.by_model) all.push_back(&own);
  all.push_back(&scorecard_);
  return all;
}

std::vector<Figure> Performance::figures_of(std::size_t measure, int procedure) const {
  const Metric* its = metric(measure);
  const bool year_moves = its != nullptr && its->statistic == Statistic::worst_year;
  const std::int64_t each = reader_->layout().sims_per_model();
  const std::vector<double> all = scores(measure, procedure);
  const Averaging how = averaging(measure);
  std::vector<Figure> figures;
  for (std::size_t i = 0; i < scorecard_.models.size(); ++i) {
    const Pool alone = pool_.only(i);
    figures.push_back(year_moves
                          ? alone.across(scores_in(*reader_, *its, procedure, each, alone), how)
                          : alone.across(all, how));
  }
  figures.push_back(pool_.across(all, how));
  return figures;
}

void Performance::fill_column(std::size_t measure) {
  const std::vector<Scorecard*> all = cards();
  for (int p = 0; p < std::ssize(summary_.procedures); ++p) {
    const std::vector<Figure> figures = figures_of(measure, p);
    for (std::size_t i = 0; i < all.size(); ++i) all[i]->figures[p][measure] = figures[i];
  }
}

void Performance::score_ties_again() {
  const std::vector<Metric>& standard = standard_metrics();
  for (std::size_t m = 0; m < standard.size(); ++m) {
    if (can_score(reader_->layout(), standard[m])) fill_column(m);
  }
  if (can_score(reader_->layout(), *metric(scorecard_.measure("PGK"))) ||
      reader_->provenance().reference_procedures.empty()) {
    return;
  }
  scorecard_.caveats.emplace_back(
      "The stored PNOF and PGK count fishing at exactly FMSY, as FMSYref does, as overfishing. "
      "The series to score them again were not stored.");
}

void Performance::add_users_metrics() {
  std::size_t m = standard_metrics().size();
  for (const Metric& its : criteria_.metrics) {
    const auto column = static_cast<std::ptrdiff_t>(m);
    for (Scorecard* card : cards()) {
      card->measures.insert(card->measures.begin() + column, measure_of(its))->is_users = true;
      for (std::vector<Figure>& row : card->figures) row.emplace(row.begin() + column);
    }
    fill_column(m);
    for (Scorecard* card : cards()) {
      std::int64_t left_out = 0;
      for (const auto& row : card->figures) left_out = std::max(left_out, row[m].undefined);
      if (left_out == 0) continue;
      card->caveats.push_back(
          fmt::format("{} leaves out up to {} of {} simulations, in which its quantity is "
                      "undefined in some year, or is relative to 0.",
                      its.name, left_out, reader_->layout().sims_per_model()));
    }
    ++m;
  }
}

void Performance::add_verdicts() {
  const std::vector<Scorecard*> all = cards();
  for (const Objective& objective : criteria_.objectives) {
    const std::size_t m = scorecard_.measure(objective.metric);
    const bool is_probability = scorecard_.measures[m].is_probability;
    std::vector<Figure> control;
    if (has_unlimited(reader_->layout())) control = figures_of(m, kUnlimited);
    for (std::size_t i = 0; i < all.size(); ++i) {
      Scorecard& card = *all[i];
      card.objectives.push_back(objective);
      for (std::size_t p = 0; p < card.figures.size(); ++p) {
        card.verdicts[p].push_back(judge(objective, card.figures[p][m], is_probability));
      }
      if (!control.empty()) card.unlimited.push_back(judge(objective, control[i], is_probability));
    }
  }
  for (Scorecard* card : all) weigh_reliance(*card);
}

Averaging Performance::averaging(std::size_t measure) const {
  const Metric* its = metric(measure);
  return its != nullptr ? its->averaging(reader_->layout()) : Averaging{.scores = Scores::shares};
}

const Metric* Performance::metric(std::size_t measure) const {
  const std::vector<Metric>& standard = standard_metrics();
  if (measure < standard.size()) return &standard[measure];
  measure -= standard.size();
  return measure < criteria_.metrics.size() ? &criteria_.metrics[measure] : nullptr;
}

std::vector<double> Performance::scores(std::size_t measure, int procedure) const {
  return scores(measure, procedure, pool_);
}

std::vector<double> Performance::scores(std::size_t measure, int procedure,
                                        const Pool& pool) const {
  if (const Metric* its = metric(measure)) {
    return scores_in(*reader_, *its, procedure, reader_->layout().sims_per_model(), pool);
  }
  return trouble_scores(*reader_, scorecard_.measures.at(measure).name, procedure);
}

std::vector<Figure> Performance::convergence(std::size_t measure, int procedure,
                                             const std::vector<std::int64_t>& counts) const {
  const Metric* its = metric(measure);
  const bool year_moves = its != nullptr && its->statistic == Statistic::worst_year;
  const std::vector<double> all = year_moves ? std::vector<double>() : scores(measure, procedure);
  std::vector<Figure> figures;
  for (const std::int64_t count : counts) {
    if (count < 1 || count > reader_->layout().sims_per_model())
      throw std::out_of_range("no such simulations");
    std::vector<double> so_far;
    if (year_moves) so_far = scores_in(*reader_, *its, procedure, count, pool_);
    for (std::size_t i = 0; !year_moves && i < pool_.weights().size(); ++i) {
      const std::span<const double> first = pool_.part(all, i).first(count);
      so_far.insert(so_far.end(), first.begin(), first.end());
    }
    figures.push_back(pool_.across(so_far, averaging(measure)));
  }
  return figures;
}

Figure Performance::difference(std::size_t measure, int procedure, int baseline) const {
  return pool_.difference(scores(measure, procedure), scores(measure, baseline),
                          averaging(measure));
}

}  // namespace seamark::results
