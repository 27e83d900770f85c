#include "results/scores.hpp"

#include <algorithm>

#include "results/estimate.hpp"

namespace seamark::results {
namespace {

/// The metric that gives the probability in the worst of `metric`'s years.
Metric in_worst_year(const BlockSource& blocks, const Metric& metric, int procedure) {
  Metric yearly = metric;
  yearly.statistic = Statistic::each_year;
  std::vector<Estimate> chances;
  std::vector<double> scores;
  int first = 1;
  blocks([&](const Block& block) {
    const Window window = window_of(metric.years, block.layout());
    first = static_cast<int>(window.start) + 1;
    chances.resize(window.size);
    scores.resize(block.count());
    int year = first;
    for (Estimate& chance : chances) {
      yearly.years = {year, year};
      evaluate(yearly, block, procedure, scores);
      for (const double score : scores) chance.add(score);
      ++year;
    }
  });
  const auto rank = [](const Estimate& chance) {
    return chance.count() > 0 ? chance.mean() : -1.0;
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
  for (const Term& term : metric.terms) {
    for (const std::string& path :
         {term.quantity.series, term.quantity.relative_to, std::string(kCrashedPath)}) {
      if (path.empty() || part.find(path) >= 0) continue;
      part.fields.push_back(reader.layout().fields[reader.field(path)]);
    }
  }
  return part;
}

}  // namespace

std::vector<double> scores_in(const BlockSource& blocks, const Metric& metric, int procedure) {
  const Metric direct =
      metric.statistic == Statistic::worst_year ? in_worst_year(blocks, metric, procedure) : metric;
  std::vector<double> scores;
  blocks([&](const Block& block) {
    scores.resize(scores.size() + block.count());
    evaluate(direct, block, procedure, std::span(scores).last(block.count()));
  });
  return scores;
}

std::vector<double> scores_in(const Reader& reader, const Metric& metric, int procedure,
                              std::int64_t count) {
  const int stored = reader.layout().find(metric.path());
  if (stored >= 0 && reader.layout().fields[stored].meaning == metric.meaning) {
    return reader.read(stored, procedure, 0, count);
  }
  constexpr std::size_t kBytesAtOnce = 4U << 20U;
  const Layout part = layout_for_metric(reader, metric);
  const std::int64_t capacity = Block::capacity_within(part, kBytesAtOnce);
  Block block(part, capacity);
  const BlockSource blocks = [&](const auto& visit) {
    for (std::int64_t first = 0; first < count; first += capacity) {
      block.cover(first, std::min(capacity, count - first));
      for (int i = 0; i < static_cast<int>(part.fields.size()); ++i) {
        const Field& field = part.fields[i];
        const std::vector<double> rows = reader.read(
            reader.field(field.path), field.per_procedure ? procedure : 0, first, block.count());
        std::copy(rows.begin(), rows.end(), block.values(i).begin());
      }
      visit(block);
    }
  };
  return scores_in(blocks, metric, 0);
}

}  // namespace seamark::results
