// How the procedures of a results file did: every measure, paired differences and verdicts.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "results/scoring/averaging.hpp"
#include "results/scoring/objectives.hpp"
#include "results/scoring/pool.hpp"
#include "results/scoring/reliance.hpp"
#include "results/scoring/summary.hpp"
#include "results/store/reader.hpp"

namespace seamark::results {

/// The performance table, with the users' own metrics.
struct Scorecard {
  /// The standard metrics, then the users', then failed_advice, shortfall and f_at_cap.
  std::vector<Measure> measures;
  std::vector<std::vector<Figure>> figures;  ///< By procedure, then measure.
  std::vector<Objective> objectives;
  std::vector<std::vector<Verdict>> verdicts;  ///< By procedure, then objective.
  std::vector<Verdict> unlimited;    ///< The control's, by objective. Empty if there is none.
  std::vector<Reliance> reliance;    ///< By procedure.
  std::vector<std::string> caveats;  ///< Plain sentences.
  /// For a set, the figures above are pooled, and each model has a card of its own.
  std::vector<ModelRecord> models;
  std::vector<Scorecard> by_model;
  std::vector<Conduct> conduct = {};  ///< By procedure.

  /// The position of a measure, such as Objective::metric.
  [[nodiscard]] std::size_t measure(const std::string& name) const;
  /// Whether its figures do.
  [[nodiscard]] bool meets_all(std::size_t procedure) const {
    return all_met(verdicts.at(procedure));
  }
  /// Whether it meets every objective, and by its own doing.
  [[nodiscard]] bool passes(std::size_t procedure) const {
    return meets_all(procedure) && reliance.at(procedure).doubt == Doubt::none;
  }
  [[nodiscard]] bool gave_no_advice(std::size_t procedure) const {
    return reliance.at(procedure).doubt == Doubt::no_advice;
  }
  /// The position of the worst of the robustness tests, or of the other models, if there are any.
  [[nodiscard]] std::optional<std::size_t> worst(std::size_t procedure, std::size_t column,
                                                 bool robustness) const;
  /// Whether several models have this one's role, and all have its value.
  [[nodiscard]] bool is_tied(std::size_t procedure, std::size_t column, std::size_t model) const;
  /// The models in which it misses an objective, with "(test)" and, if that is not settled, "(?)".
  [[nodiscard]] std::vector<std::string> failures(std::size_t procedure,
                                                  std::size_t objective) const;
  /// Clauses that name the models in which it meets every objective without passing, or gave no
  /// advice. That an unlimited quota passes in some is no doubt if it passes in all the others.
  [[nodiscard]] std::vector<std::string> doubts_by_model(std::size_t procedure) const;
  /// Whether it meets every objective in each model, with none of those doubts.
  [[nodiscard]] bool passes_in_every_model(std::size_t procedure) const;
  [[nodiscard]] bool is_settled_in_every_model(std::size_t procedure) const;
  /// Whether it misses an objective by more than Monte Carlo error.
  [[nodiscard]] bool is_ruled_out(std::size_t procedure) const;
  /// Whether none of its verdicts is within Monte Carlo error.
  [[nodiscard]] bool is_settled(std::size_t procedure) const;
};

/// Its name, with " (test)" for a robustness test.
[[nodiscard]] inline std::string model_label(const ModelRecord& model) {
  return model.robustness ? model.name + " (test)" : model.name;
}

/// The scorecard of a study that has no metrics or objectives of its own.
[[nodiscard]] Scorecard standard_scorecard(const Summary& summary);

/// Measures are positions in Scorecard::measures, and procedures in Layout::procedures. No more
/// than a few scores for each simulation are in memory at once.
class Performance {
 public:
  /// The reader must outlive this.
  Performance(const Reader& reader, Criteria criteria);

  [[nodiscard]] const Scorecard& scorecard() const { return scorecard_; }
  [[nodiscard]] const Summary& summary() const { return summary_; }
  [[nodiscard]] const Pool& pool() const { return pool_; }
  [[nodiscard]] const Criteria& criteria() const { return criteria_; }

  /// Null for a measure of trouble.
  [[nodiscard]] const Metric* metric(std::size_t measure) const;
  [[nodiscard]] Averaging averaging(std::size_t measure) const;

  /// One for each simulation; NaN where it is undefined.
  [[nodiscard]] std::vector<double> scores(std::size_t measure, int procedure) const;
  /// The same, with the worst year of risk3 taken in this pool.
  [[nodiscard]] std::vector<double> scores(std::size_t measure, int procedure,
                                           const Pool& pool) const;

  /// The figure from the first n simulations of each model, for each n of `counts`.
  [[nodiscard]] std::vector<Figure> convergence(std::size_t measure, int procedure,
                                                const std::vector<std::int64_t>& counts) const;

  /// `procedure` less `baseline`, paired by simulation.
  [[nodiscard]] Figure difference(std::size_t measure, int procedure, int baseline) const;

 private:
  /// The card of each model, and then that of the pool.
  [[nodiscard]] std::vector<Scorecard*> cards();
  /// A figure for each of those. The procedure may be kUnlimited.
  [[nodiscard]] std::vector<Figure> figures_of(std::size_t measure, int procedure) const;
  void fill_column(std::size_t measure);
  void score_ties_again();
  void add_users_metrics();
  void add_verdicts();

  const Reader* reader_;
  Pool pool_;
  Criteria criteria_;
  Summary summary_;
  Scorecard scorecard_;
};

}  // namespace seamark::results
