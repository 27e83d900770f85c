#include "results/scoring/scores.hpp"

#include <algorithm>
#include <cmath>

#include "results/scoring/estimate.hpp"
#include "results/store/unlimited.hpp"

namespace seamark::results {
namespace {

/// The metric that gives the probability in the worst of `metric`'s years.
Metric in_worst_year(const BlockSource& blocks, const Metric& metric, int procedure,
                     const Pool& pool) {
  Metric yearly = metric;
  yearly.statistic = Statistic::each_year;
  std::vector<std::vector<Estimate>> chances;  // By year, then model.
  std::vector<double> scores;
  int first = 1;
  blocks([&](const Block& block) {
    const Window window = window_of(metric.years, block.layout());
    first = static_cast<int>(window.start) + 1;
    chances.resize(window.size, std::vector<Estimate>(pool.weights().size()));
    const std::int64_t each = block.layout().sims_per_model();
    scores.resize(block.count());
    int year = first;
    for (std::vector<Estimate>& chance : chances) {
      yearly.years = {year, year};
      evaluate(yearly, block, procedure, scores);
      std::int64_t sim = block.first();
      for (const double score : scores) chance.at(sim++ / each).add(score);
      ++year;
    }
  });
  const auto rank = [&](const std::vector<Estimate>& chance) {
    std::vector<Figure> means(chance.size());
    std::transform(chance.begin(), chance.end(), means.begin(),
                   [](const Estimate& mean) { return figure_of(mean); });
    const double pooled = pool.mean_of(means).value;
    return std::isnan(pooled) ? -1.0 : pooled;
  };
  const auto worst = std::max_element(chances.begin(), chances.end(),
                                      [&](auto& a, auto& b) { return rank(a) < rank(b); });
  const int year = first + static_cast<int>(worst - chances.begin());
  yearly.years = {year, year};
  return yearly;
}

/// The fields that a metric needs, for one procedure.
Layout layout_for_metric(const Reader& reader, const Metric& metric) {
  Layout part = reader.layout();
  part.procedures.resize(1);
  part.fields.clear();
  for (const std::string& path : paths_to_score(metric))
    part.fields.push_back(reader.layout().fields[reader.field(path)]);
  return part;
}

/// Whether the file's own scores serve. Ones that let ties count do only if the series are gone.
bool has_scores_of(const Layout& layout, const Metric& metric) {
  const int stored = layout.find(metric.path());
  if (stored < 0) return false;
  const bool is_same = layout.fields[stored].meaning == metric.meaning;
  if (allows_for_ties(layout)) return is_same;
  const std::vector<Metric>& standard = standard_metrics();
  return !can_score(layout, metric) &&
         (is_same || std::any_of(standard.begin(), standard.end(),
                                 [&](const Metric& each) { return each.name == metric.name; }));
}

}  // namespace

std::vector<std::string> paths_to_score(const Metric& metric) {
  std::vector<std::string> paths;
  for (const Term& term : metric.terms) {
    for (const std::string& path :
         {term.quantity.series, term.quantity.relative_to, std::string(kCrashedPath)}) {
      if (!path.empty() && std::ranges::count(paths, path) == 0) paths.push_back(path);
    }
  }
  return paths;
}

bool can_score(const Layout& layout, const Metric& metric) {
  return std::all_of(metric.terms.begin(), metric.terms.end(), [&](const Term& term) {
    const std::string& scale = term.quantity.relative_to;
    return layout.find(term.quantity.series) >= 0 && (scale.empty() || layout.find(scale) >= 0);
  });
}

std::vector<double> read_rows(const Reader& reader, const std::string& path, int procedure,
                              std::int64_t first, std::int64_t count) {
  const Whereabouts at = whereabouts(reader.layout(), path, procedure);
  return reader.read(reader.field(at.path), at.procedure, first, count);
}

std::vector<double> scores_in(const BlockSource& blocks, const Metric& metric, int procedure,
                              const Pool& pool) {
  const Metric direct = metric.statistic == Statistic::worst_year
                            ? in_worst_year(blocks, metric, procedure, pool)
                            : metric;
  std::vector<double> scores;
  blocks([&](const Block& block) {
    scores.resize(scores.size() + block.count());
    evaluate(direct, block, procedure, std::span(scores).last(block.count()));
  });
  return scores;
}

std::vector<double> scores_in(const Reader& reader, const Metric& metric, int procedure,
                              std::int64_t count, const Pool& pool) {
  const std::int64_t each = reader.layout().sims_per_model();
  const std::int64_t nsim = reader.layout().nsim;
  if (has_scores_of(reader.layout(), metric)) {
    std::vector<double> scores;
    for (std::int64_t start = 0; start < nsim; start += each) {
      const std::vector<double> own = read_rows(reader, metric.path(), procedure, start, count);
      scores.insert(scores.end(), own.begin(), own.end());
    }
    return scores;
  }
  constexpr std::size_t kBytesAtOnce = 4U << 20U;
  const Layout part = layout_for_metric(reader, metric);
  const std::int64_t capacity = Block::capacity_within(part, kBytesAtOnce);
  Block block(part, capacity);
  const BlockSource blocks = [&](const auto& visit) {
    for (std::int64_t first = 0; first < nsim;) {
      const std::int64_t done = first % each;
      block.cover(first, std::min(capacity, count - done));
      for (int i = 0; i < static_cast<int>(part.fields.size()); ++i) {
        const std::vector<double> rows =
            read_rows(reader, part.fields[i].path, procedure, first, block.count());
        std::copy(rows.begin(), rows.end(), block.values(i).begin());
      }
      visit(block);
      first += done + block.count() < count ? block.count() : each - done;
    }
  };
  return scores_in(blocks, metric, 0, pool);
}

}  // namespace seamark::results
