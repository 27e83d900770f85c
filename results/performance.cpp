#include "results/performance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "results/scores.hpp"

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

}  // namespace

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

std::optional<std::size_t> Scorecard::worst(std::size_t procedure, std::size_t column,
                                            bool robustness) const {
  std::vector<Figure> each;
  each.reserve(by_model.size());
  for (const Scorecard& own : by_model) each.push_back(own.figures[procedure][column]);
  return worst_model(models, robustness, each, measures[column].higher_is_better);
}

bool Scorecard::is_tied(std::size_t procedure, std::size_t column, std::size_t model) const {
  const auto value = [&](std::size_t i) { return by_model[i].figures[procedure][column].value; };
  int equals = 0;
  for (std::size_t i = 0; i < models.size(); ++i) {
    if (models[i].robustness != models[model].robustness) continue;
    if (value(i) != value(model)) return false;
    ++equals;
  }
  return equals > 1;
}

std::vector<std::string> Scorecard::failures(std::size_t procedure, std::size_t objective,
                                             bool robustness) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < models.size(); ++i) {
    if (models[i].robustness == robustness && !by_model[i].verdicts[procedure][objective].met) {
      names.push_back(models[i].name);
    }
  }
  return names;
}

Scorecard standard_scorecard(const Summary& summary) {
  Scorecard card{.measures = summary.measures, .models = summary.models};
  card.figures.resize(summary.procedures.size());
  card.verdicts.resize(card.figures.size());
  if (summary.models.empty()) {
    card.caveats = caveats(summary);
    for (std::size_t p = 0; p < card.figures.size(); ++p) {
      for (const Estimate& mean : summary.estimates[p]) card.figures[p].push_back(figure_of(mean));
    }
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
  return card;
}

Performance::Performance(const Reader& reader, Criteria criteria)
    : reader_(&reader),
      pool_(reader.layout().models),
      criteria_(std::move(criteria)),
      summary_(summarise(reader)),
      scorecard_(standard_scorecard(summary_)) {
  using Columns = std::vector<std::vector<Figure>>;
  const std::int64_t each = reader.layout().sims_per_model();
  Columns pooled(criteria_.metrics.size());
  std::vector<Columns> by_model(scorecard_.by_model.size(), pooled);
  for (std::size_t m = 0; m < pooled.size(); ++m) {
    const Metric& own = criteria_.metrics[m];
    for (int p = 0; p < std::ssize(summary_.procedures); ++p) {
      std::vector<double> all = scores_in(reader, own, p, each, pool_);
      pooled[m].push_back(pool_.across(all, own.quantile));
      for (std::size_t i = 0; i < by_model.size(); ++i) {
        const Pool alone = pool_.only(i);
        if (own.statistic == Statistic::worst_year) all = scores_in(reader, own, p, each, alone);
        by_model[i][m].push_back(alone.across(all, own.quantile));
      }
    }
  }
  complete(scorecard_, pooled);
  for (std::size_t i = 0; i < by_model.size(); ++i) complete(scorecard_.by_model[i], by_model[i]);
  if (!by_model.empty()) scorecard_.caveats = caveats_by_model(scorecard_);
}

void Performance::complete(Scorecard& card, const std::vector<std::vector<Figure>>& own) const {
  for (std::size_t m = 0; m < own.size(); ++m) {
    const Metric& its = criteria_.metrics[m];
    const auto column = static_cast<std::ptrdiff_t>(standard_metrics().size() + m);
    card.measures.insert(card.measures.begin() + column, measure_of(its))->is_users = true;
    std::int64_t left_out = 0;
    for (std::size_t p = 0; p < card.figures.size(); ++p) {
      card.figures[p].insert(card.figures[p].begin() + column, own[m][p]);
      left_out = std::max(left_out, own[m][p].undefined);
    }
    if (left_out > 0) {
      card.caveats.push_back(
          fmt::format("{} leaves out up to {} of {} simulations, in which its quantity is "
                      "undefined in some year, or is relative to 0.",
                      its.name, left_out, reader_->layout().sims_per_model()));
    }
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
    return scores_in(*reader_, *its, procedure, reader_->layout().sims_per_model(), pool_);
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
    figures.push_back(pool_.across(so_far, scorecard_.measures[measure].quantile));
  }
  return figures;
}

Figure Performance::difference(std::size_t measure, int procedure, int baseline) const {
  return pool_.difference(scores(measure, procedure), scores(measure, baseline),
                          scorecard_.measures.at(measure).quantile);
}

}  // namespace seamark::results
