#include "results/scoring/pool.hpp"

#include <algorithm>
#include <cmath>

#include "core/quantiles.hpp"
#include "results/scoring/intervals.hpp"

namespace seamark::results {
namespace {

/// The weighted distribution of scores. Each of model m's n_m scores weighs w_m / n_m and stands at
/// the middle of its weight. Those places are stretched to run from 0 to 1, and quantiles are
/// linear between them. With equal weights this is the default quantile of R and numpy.
class WeightedScores {
 public:
  WeightedScores(const Pool& pool, std::span<const double> scores) {
    points_.reserve(scores.size());
    for (std::size_t m = 0; m < pool.weights().size(); ++m) {
      if (pool.weights()[m] == 0.0) continue;
      const std::span<const double> own = pool.part(scores, m);
      const auto n = std::count_if(own.begin(), own.end(), [](double x) { return !std::isnan(x); });
      if (n == 0) {
        points_.clear();
        return;
      }
      for (const double score : own) {
        if (!std::isnan(score))
          points_.push_back({score, pool.weights()[m] / static_cast<double>(n)});
      }
    }
    std::stable_sort(points_.begin(), points_.end(),
                     [](const Point& a, const Point& b) { return a.score < b.score; });
    for (std::size_t i = 1; i < points_.size(); ++i) {
      points_[i].place = points_[i - 1].place + 0.5 * (points_[i - 1].weight + points_[i].weight);
    }
  }

  [[nodiscard]] double quantile(double p) const {
    if (points_.empty()) return std::nan("");
    const double place = p * points_.back().place;
    const auto high = std::partition_point(points_.begin(), points_.end() - 1,
                                           [&](const Point& at) { return at.place < place; });
    if (high == points_.begin() || high->place <= place) return high->score;
    const Point& low = *(high - 1);
    if (low.score == high->score || std::isinf(low.score)) return low.score;
    return low.score + (place - low.place) / (high->place - low.place) * (high->score - low.score);
  }

  [[nodiscard]] std::vector<WeightedScore> in_order() const {
    std::vector<WeightedScore> sorted;
    sorted.reserve(points_.size());
    for (const Point& point : points_) sorted.push_back({point.score, point.weight});
    return sorted;
  }

 private:
  struct Point {
    double score;
    double weight;
    double place = 0.0;
  };
  std::vector<Point> points_;
};

}  // namespace

Pool::Pool(const std::vector<ModelRecord>& models) {
  if (!models.empty()) weights_.clear();
  for (const ModelRecord& model : models) weights_.push_back(model.robustness ? 0.0 : model.weight);
}

bool Pool::has_weight() const {
  return std::any_of(weights_.begin(), weights_.end(), [](double w) { return w > 0.0; });
}

Pool Pool::only(std::size_t model) const {
  std::vector<double> weights(weights_.size(), 0.0);
  weights.at(model) = 1.0;
  return Pool(weights);
}

std::span<const double> Pool::part(std::span<const double> scores, std::size_t model) const {
  const std::size_t each = scores.size() / weights_.size();
  return scores.subspan(model * each, each);
}

std::optional<std::size_t> Pool::sole_model() const {
  const auto counts = [](double w) { return w > 0.0; };
  if (std::count_if(weights_.begin(), weights_.end(), counts) != 1) return {};
  return std::find_if(weights_.begin(), weights_.end(), counts) - weights_.begin();
}

Figure Pool::mean_of(std::span<const Figure> means) const {
  if (const auto sole = sole_model()) return means[*sole];
  if (!has_weight()) return {std::nan(""), std::nan("")};
  Figure pooled;
  Figure::Weighting weighting;
  double total = 0.0;
  double variance = 0.0;
  double inverse_count = 0.0;
  for (std::size_t m = 0; m < weights_.size(); ++m) {
    const double w = weights_[m];
    if (w == 0.0) continue;
    const Figure& own = means[m];
    total += w;
    pooled.value += w * own.value;
    variance += w * w * own.se * own.se;
    pooled.count += own.count;
    pooled.undefined += own.undefined;
    inverse_count += w * w / own.effective_count();
    Figure::Shape& shape = pooled.shape;
    shape = {own.shape.scores, shape.third + w * w * w * own.shape.third,
             std::max(shape.pull_down, w * own.shape.pull_down),
             std::max(shape.pull_up, w * own.shape.pull_up)};
    weighting.left_out += w * own.left_out();
    weighting.without_them += w * own.without_them();
  }
  pooled.value /= total;  // Which is 1 but for rounding, so that "always" stays exactly 1.
  pooled.se = std::sqrt(variance);
  weighting.count = 1.0 / inverse_count;
  pooled.weighting = weighting;
  return pooled;
}

Figure Pool::mean(std::span<const double> scores, Scores kind) const {
  std::vector<Figure> means;
  for (std::size_t m = 0; m < weights_.size(); ++m)
    means.push_back(across_simulations(part(scores, m), {.scores = kind}));
  return mean_of(means);
}

/// Woodruff's standard error s dQ/dp, as for one model, with s^2 = sum w_m^2 F_m (1 - F_m) / n_m,
/// where F_m is the share of model m's scores below Q(p), counting ties as half. If Q(p) falls in a
/// gap between models that is 0, so s is never taken below half a simulation's weight.
Figure Pool::quantile_leaving_influences(std::vector<double>& scores, const Averaging& how) const {
  const double p = how.quantile.value_or(0.5);
  const WeightedScores distribution(*this, scores);
  const double value =
      how.in_steps ? stepped_quantile(distribution.in_order(), p) : distribution.quantile(p);
  for (double& score : scores) {
    if (!std::isnan(score)) score = (score > value ? 1.0 : 0.0) - (score < value ? 1.0 : 0.0);
  }
  Figure figure = mean(scores);
  const double sides_se = figure.se;
  figure.value = value;
  if (std::isnan(sides_se)) return figure;
  figure.known_interval = interval_of_quantile(distribution.in_order(), p, how.scores);
  double variance = 0.0;
  for (std::size_t m = 0; m < weights_.size(); ++m) {
    if (weights_[m] == 0.0) continue;
    const Figure sides = across_simulations(part(scores, m));
    const double below = 0.5 * (1.0 - sides.value);
    variance += weights_[m] * weights_[m] * below * (1.0 - below) / sides.effective_count();
  }
  const double s = std::max(std::sqrt(variance), 0.5 / figure.effective_count());
  const double from = std::max(0.0, p - kZ95 * s);
  const double to = std::min(1.0, p + kZ95 * s);
  const double se = s * (distribution.quantile(to) - distribution.quantile(from)) / (to - from);
  for (double& score : scores) score *= sides_se > 0.0 ? se / sides_se : 0.0;
  figure.se = std::isfinite(se) ? se : std::nan("");
  return figure;
}

Figure Pool::across(std::span<const double> scores, const Averaging& how) const {
  if (const auto sole = sole_model()) return across_simulations(part(scores, *sole), how);
  if (!how.quantile) {
    Figure pooled = mean(scores, how.scores);
    pooled.highest_of = how.highest_of;
    return pooled;
  }
  std::vector<double> influences(scores.begin(), scores.end());
  return quantile_leaving_influences(influences, how);
}

Figure Pool::difference(std::span<const double> a, std::span<const double> b,
                        const Averaging& how) const {
  if (const auto sole = sole_model()) return paired_difference(part(a, *sole), part(b, *sole), how);
  return paired_with(
      a, b, how, [&](std::span<const double> scores, Scores kind) { return mean(scores, kind); },
      [&](std::vector<double>& scores) { return quantile_leaving_influences(scores, how); });
}

std::vector<double> Pool::quantiles(std::span<const double> scores,
                                    const std::vector<double>& probabilities) const {
  const WeightedScores distribution(*this, scores);
  std::vector<double> found;
  found.reserve(probabilities.size());
  for (const double p : probabilities) found.push_back(distribution.quantile(p));
  return found;
}

std::vector<double> Pool::quantiles_across(std::span<const double> scores,
                                           const std::vector<double>& probabilities) const {
  const auto sole = sole_model();
  if (!sole) return quantiles(scores, probabilities);
  const std::span<const double> own = part(scores, *sole);
  return seamark::quantiles({own.begin(), own.end()}, probabilities);
}

std::optional<std::size_t> worst_model(const std::vector<ModelRecord>& models, bool robustness,
                                       std::span<const Figure> figures, bool higher_is_better) {
  std::optional<std::size_t> worst;
  for (std::size_t m = 0; m < models.size(); ++m) {
    if (models[m].robustness != robustness) continue;
    const double value = figures[m].value;
    if (std::isnan(value)) return m;
    if (!worst ||
        (higher_is_better ? value < figures[*worst].value : value > figures[*worst].value))
      worst = m;
  }
  return worst;
}

}  // namespace seamark::results
