#include "results/scoring/sensitivity/information.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "results/scoring/sensitivity/sample.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

/// The last digit of the sum of its digits. That deals evenly, and keeps in step with no cycle in
/// given values.
std::uint8_t fold_of_simulation(std::size_t sim) {
  std::size_t sum = 0;
  for (; sim > 0; sim /= Decision::kFolds) sum += sim % Decision::kFolds;
  return static_cast<std::uint8_t>(sum % Decision::kFolds);
}

}  // namespace

/// Over some simulations, with weights u and gains g over the usual choice.
struct Decision::GainSums {
  double u = 0.0;
  double ug = 0.0;
  double uu = 0.0;
  double uug = 0.0;
  double uugg = 0.0;

  void add(const GainSums& more) {
    u += more.u;
    ug += more.ug;
    uu += more.uu;
    uug += more.uug;
    uugg += more.uugg;
  }

  /// The sum of u^2 (g - centre)^2.
  [[nodiscard]] double squares_about(double centre) const {
    return std::max(0.0, uugg - 2.0 * centre * uug + centre * centre * uu);
  }
};

/// The best procedure so far in each range of one input, for each fold. There are n^(1/3) ranges,
/// since every range needs enough simulations to tell the procedures apart.
class Decision::Policy {
 public:
  Policy(const Decision& decision, const BinnedInput& input)
      : decision_(&decision), input_(&input) {
    std::vector<std::int64_t> counts(input.means.size());
    for (std::size_t i = 0; i < input.bin_of.size(); ++i) {
      counts[input.bin_of[i]] += decision.weights_[i] > 0.0 ? 1 : 0;
    }
    ranges_ = join_bins(input, counts, std::cbrt(static_cast<double>(decision.perfect_.count)));
    best_.assign(ranges_.count * kFolds, -HUGE_VAL);
    held_out_.resize(best_.size());
  }

  void consider(std::size_t procedure, std::span<const double> gains) {
    std::vector<GainSums> cells(best_.size());
    for (std::size_t i = 0; i < gains.size(); ++i) {
      const double u = decision_->weights_[i];
      const double ug = u * gains[i];
      cells[ranges_.range_of[input_->bin_of[i]] * kFolds + decision_->fold_of_[i]].add(
          {u, ug, u * u, u * ug, ug * ug});
    }
    for (std::size_t first = 0; first < cells.size(); first += kFolds) {
      GainSums range;
      for (std::size_t f = 0; f < kFolds; ++f) range.add(cells[first + f]);
      for (std::size_t f = 0; f < kFolds; ++f) {
        const bool is_usual = procedure == decision_->usual_choice_[f];  // It wins a tie.
        const double in_others =
            range.ug - cells[first + f].ug + (is_usual ? decision_->rounding_ * range.u : 0.0);
        if (in_others <= best_[first + f]) continue;
        best_[first + f] = in_others;
        held_out_[first + f] = cells[first + f];
      }
    }
  }

  /// The gain is sum u g, with the variance sum u^2 (g - mean g)^2. Where a range's choice is a
  /// matter of chance, each simulation acts twice: by its own gain, and on the other folds'
  /// choices. So the variance of a range whose gain is below three standard errors counts
  /// twice.
  [[nodiscard]] Figure value() const {
    std::vector<GainSums> ranges(ranges_.count);
    double gain = 0.0;
    for (std::size_t cell = 0; cell < held_out_.size(); ++cell) {
      ranges[cell / kFolds].add(held_out_[cell]);
      gain += held_out_[cell].ug;
    }
    double variance = 0.0;
    for (const GainSums& range : ranges) {
      if (range.u == 0.0) continue;
      const double within = range.squares_about(range.ug / range.u);
      variance += input_->is_set_by_model ? within : range.squares_about(gain);
      if (range.ug < 3.0 * std::sqrt(within)) variance += within;
    }
    const Figure& all = decision_->perfect_;
    return normal_figure(gain, std::sqrt(variance), all.count, all.undefined);
  }

 private:
  const Decision* decision_;
  const BinnedInput* input_;
  Ranges ranges_;
  std::vector<double> best_;        ///< By range, then fold: the highest gain in the other folds.
  std::vector<GainSums> held_out_;  ///< What that procedure gains in the fold itself.
};

Decision::Decision(ScoresOf scores, std::vector<std::size_t> candidates, bool higher_is_better,
                   const Pool& pool)
    : scores_(std::move(scores)),
      candidates_(std::move(candidates)),
      higher_is_better_(higher_is_better),
      perfect_(unknown_figure()) {
  if (candidates_.size() < 2) return;
  std::vector<double> highest = merits(candidates_.front());
  for (const std::size_t procedure : std::span(candidates_).subspan(1)) {
    const std::vector<double> own = merits(procedure);
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (std::isnan(own[i]) || own[i] > highest[i]) highest[i] = own[i];
    }
  }
  weights_ = simulation_weights(pool, highest);
  if (weights_.empty()) {
    const auto undefined = std::ranges::count_if(highest, [](double y) { return std::isnan(y); });
    perfect_ = unknown_figure(std::ssize(highest) - undefined, undefined);
    return;
  }
  rounding_ = std::numeric_limits<double>::min();
  fold_of_.resize(weights_.size());
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    fold_of_[i] = fold_of_simulation(i);
    if (weights_[i] > 0.0) rounding_ += kTie * weights_[i] * std::abs(highest[i]);
  }
  choose_without_information();
  for (std::size_t i = 0; i < highest.size(); ++i) {
    highest[i] = is_tie(highest[i], usual_merits_[i]) ? 0.0 : highest[i] - usual_merits_[i];
  }
  perfect_ = pool.across(highest);
}

std::vector<double> Decision::merits(std::size_t procedure) const {
  std::vector<double> scores = scores_(procedure);
  if (higher_is_better_) return scores;
  for (double& score : scores) score = -score;
  return scores;
}

void Decision::choose_without_information() {
  std::array<double, kFolds> best{};
  best.fill(-HUGE_VAL);
  usual_merits_.resize(weights_.size());
  for (const std::size_t procedure : candidates_) {
    const std::vector<double> own = merits(procedure);
    std::array<double, kFolds> sums{};
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (weights_[i] > 0.0) sums[fold_of_[i]] += weights_[i] * own[i];
    }
    const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
    for (std::size_t f = 0; f < kFolds; ++f) {
      if (total - sums[f] <= best[f] + rounding_) continue;
      best[f] = total - sums[f];
      usual_choice_[f] = procedure;
    }
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (usual_choice_[fold_of_[i]] == procedure) usual_merits_[i] = own[i];
    }
  }
}

std::vector<Figure> Decision::information_values(std::span<const BinnedInput> inputs) const {
  std::vector<Figure> values(inputs.size(), perfect_);
  if (weights_.empty()) return values;
  std::vector<Policy> policies;
  policies.reserve(inputs.size());
  for (const BinnedInput& input : inputs) policies.emplace_back(*this, input);
  for (const std::size_t procedure : candidates_) {
    std::vector<double> gains = merits(procedure);
    for (std::size_t i = 0; i < gains.size(); ++i) {
      const bool counts = weights_[i] > 0.0 && !is_tie(gains[i], usual_merits_[i]);
      gains[i] = counts ? gains[i] - usual_merits_[i] : 0.0;
    }
    for (Policy& policy : policies) policy.consider(procedure, gains);
  }
  std::ranges::transform(policies, values.begin(), &Policy::value);
  return values;
}

}  // namespace seamark::results
