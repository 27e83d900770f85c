// Which of a set's figures is tuned: the pooled one, one model's, or the worst.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/tune/tune.hpp"
#include "mse/tuning.hpp"

namespace seamark::jobs {

class TuneAim {
 public:
  /// Throws InputError if the study has no such figure.
  TuneAim(std::vector<results::ModelRecord> models, const std::string& model, bool worst,
          const results::Metric& metric);

  [[nodiscard]] results::Figure figure(const mse::TuningOutcome& outcome) const;
  /// Of TuningOutcome::failures or shortfalls, the share that goes with that figure.
  [[nodiscard]] double share(const mse::TuningOutcome& outcome,
                             const std::vector<results::Figure>& shares) const;

  /// For a set, adds what was tuned on, and each model's figures.
  void complete(TuneAnswer& answer, const mse::TuningOutcome& tuned,
                const mse::TuningOutcome& fresh) const;

 private:
  /// None for the pooled figure.
  [[nodiscard]] std::optional<std::size_t> model_in(const mse::TuningOutcome& outcome) const;

  std::vector<results::ModelRecord> models_;
  std::optional<std::size_t> model_;
  bool worst_;
  bool higher_is_better_;
};

}  // namespace seamark::jobs
