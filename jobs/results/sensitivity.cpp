#include "jobs/results/sensitivity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "jobs/results/score_rows.hpp"
#include "jobs/results/sensitivity/inputs.hpp"
#include "jobs/results/sensitivity/notes.hpp"
#include "results/scoring/sensitivity/information.hpp"
#include "results/scoring/sensitivity/sample.hpp"

namespace seamark::jobs {
namespace {

/// Takes the inputs in batches, so that only one batch's bins and one procedure's scores are in
/// memory.
class SensitivityAnalysis {
 public:
  SensitivityAnalysis(const results::Reader& reader, const results::Performance& performance,
                      const SensitivityScope& scope)
      : reader_(reader),
        performance_(performance),
        card_(scope.model ? performance.scorecard().by_model.at(*scope.model)
                          : performance.scorecard()),
        pool_(scope.model ? performance.pool().only(*scope.model) : performance.pool()),
        models_(reader.layout(), pool_),
        procedures_(scope.procedures) {
    if (!procedures_.empty()) return;
    procedures_.resize(reader.layout().procedures.size());
    std::iota(procedures_.begin(), procedures_.end(), 0);
  }

  /// Why nothing can be estimated, or "".
  [[nodiscard]] std::string obstacle() const {
    if (models_.positions.empty()) return kNothingPooled;
    if (simulations() >= results::kFewestScores) return "";
    return fmt::format(
        "Telling which inputs matter takes at least {} simulations, but there are {}.",
        results::kFewestScores, simulations());
  }

  void fill(std::vector<results::Sensitivity>& all) const {
    constexpr std::size_t kBinsAtOnce = 32'000'000;  // Of two bytes each.
    std::vector<std::vector<ScoreCondition>> conditions(all.size());
    std::vector<results::BinnedInput> batch;
    const auto finish_batch = [&] {
      for (std::size_t i = 0; !batch.empty() && i < all.size(); ++i) {
        conditions[i] = add_shares(all[i], batch);
        add_information(all[i], batch);
      }
      batch.clear();
    };
    visit_inputs(reader_, models_, [&](const auto& input, results::BinnedInput bins) {
      for (results::Sensitivity& found : all) found.inputs.push_back(input);
      batch.push_back(std::move(bins));
      if (batch.size() * simulations() >= kBinsAtOnce) finish_batch();
    });
    finish_batch();

    const std::vector<std::string> missing = draws_not_stored(reader_);
    for (std::size_t i = 0; i < all.size(); ++i) {
      results::Sensitivity& found = all[i];
      if (!missing.empty()) found.notes.push_back(note_on_missing_draws(missing));
      if (!found.inputs.empty()) {
        add_sensitivity_notes(found, card_.measures.at(found.measure),
                              performance_.averaging(found.measure).highest_of > 1, conditions[i]);
      } else if (missing.empty()) {
        found.notes.emplace_back("No parameter varies between the simulations.");
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t simulations() const {
    return static_cast<std::int64_t>(models_.positions.size() * models_.sims_each);
  }

  [[nodiscard]] std::vector<double> scores(std::size_t measure, std::size_t procedure) const {
    return models_.keep(performance_.scores(measure, static_cast<int>(procedure), pool_));
  }

  [[nodiscard]] bool could_be_adopted(std::size_t procedure) const {
    return !card_.gave_no_advice(procedure) &&
           std::ranges::count(reader_.provenance().reference_procedures,
                              reader_.layout().procedures[procedure]) == 0;
  }

  /// The batch is of the last inputs. This also finds the candidates.
  std::vector<ScoreCondition> add_shares(results::Sensitivity& found,
                                         const std::vector<results::BinnedInput>& batch) const {
    using enum results::ScoreSpread::State;
    const std::span inputs = std::span(found.inputs).last(batch.size());
    std::vector<ScoreCondition> conditions;
    found.candidates.clear();
    for (const std::size_t procedure : procedures_) {
      const results::ScoreSpread spread(scores(found.measure, procedure), models_.pool);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        inputs[i].by_procedure.push_back(spread.effect_of(batch[i]));
      }
      conditions.push_back(
          {reader_.layout().procedures.at(procedure), spread.state(), spread.undefined()});
      if (could_be_adopted(procedure) && spread.state() != too_few && spread.state() != infinite)
        found.candidates.push_back(procedure);
    }
    return conditions;
  }

  void add_information(results::Sensitivity& found,
                       const std::vector<results::BinnedInput>& batch) const {
    const results::Measure& measure = card_.measures.at(found.measure);
    if (measure.quantile) found.candidates.clear();
    const results::Decision decision(
        [&](std::size_t procedure) { return scores(found.measure, procedure); }, found.candidates,
        measure.higher_is_better, models_.pool);
    found.perfect_information = decision.perfect_information();
    const std::span inputs = std::span(found.inputs).last(batch.size());
    const std::vector<results::Figure> values = decision.information_values(batch);
    for (std::size_t i = 0; i < batch.size(); ++i) inputs[i].information_value = values[i];
  }

  const results::Reader& reader_;
  const results::Performance& performance_;
  const results::Scorecard& card_;
  results::Pool pool_;  ///< Over all the file's models.
  CountedModels models_;
  std::vector<std::size_t> procedures_;
};

}  // namespace

std::vector<results::Sensitivity> find_sensitivities(const results::Reader& reader,
                                                     const results::Performance& performance,
                                                     const std::vector<std::size_t>& measures,
                                                     const SensitivityScope& scope) {
  const SensitivityAnalysis analysis(reader, performance, scope);
  const std::string obstacle = analysis.obstacle();
  std::vector<results::Sensitivity> all;
  for (const std::size_t measure : measures) {
    all.push_back({.measure = measure, .perfect_information = results::unknown_figure()});
    if (!obstacle.empty()) all.back().notes.push_back(obstacle);
  }
  if (obstacle.empty() && !all.empty()) analysis.fill(all);
  return all;
}

}  // namespace seamark::jobs
