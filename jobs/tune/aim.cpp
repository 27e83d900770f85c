#include "jobs/tune/aim.hpp"

#include "core/errors.hpp"
#include "jobs/study/model_choice.hpp"

namespace seamark::jobs {

TuneAim::TuneAim(std::vector<results::ModelRecord> models, const std::string& model, bool worst,
                 const results::Metric& metric)
    : models_(std::move(models)), worst_(worst), higher_is_better_(metric.higher_is_better) {
  if (worst && !model.empty()) throw InputError({"--worst"}, "cannot be given with --model");
  if (worst) require_models(models_, "--worst");
  if (!model.empty()) model_ = chosen_model(models_, model);
  if (!worst && !model_ && !results::Pool(models_).has_weight()) {
    throw InputError({"--model"},
                     "or --worst is needed, because the study has only robustness tests, which are "
                     "never pooled");
  }
}

std::optional<std::size_t> TuneAim::model_in(const mse::TuningOutcome& outcome) const {
  if (!worst_) return model_;
  const bool only_tests = !results::Pool(models_).has_weight();
  return results::worst_model(models_, only_tests, outcome.by_model, higher_is_better_);
}

results::Figure TuneAim::figure(const mse::TuningOutcome& outcome) const {
  const std::optional<std::size_t> model = model_in(outcome);
  return model ? outcome.by_model[*model] : outcome.figure;
}

double TuneAim::share(const mse::TuningOutcome& outcome,
                      const std::vector<results::Figure>& shares) const {
  return shares.at(model_in(outcome).value_or(models_.size())).value;
}

void TuneAim::complete(TuneAnswer& answer, const mse::TuningOutcome& tuned,
                       const mse::TuningOutcome& fresh) const {
  if (models_.empty()) return;
  const std::optional<std::size_t> model = model_in(tuned);
  const std::string aim = model ? "model" : "pooled";
  answer.quantities.rows.push_back({"tuned_on", worst_ ? "worst" : aim});
  if (model) answer.quantities.rows.push_back({"model", models_[*model].name});
  answer.by_model.columns = {"model", "role", "weight", "achieved", "fresh", "fresh_se"};
  for (std::size_t m = 0; m < models_.size(); ++m) {
    const results::ModelRecord& own = models_[m];
    answer.by_model.rows.push_back({own.name, own.robustness ? "robustness" : "reference",
                                    own.weight, tuned.by_model[m].value, fresh.by_model[m].value,
                                    fresh.by_model[m].se});

    answer.by_model_rows.push_back({"achieved:" + own.name, tuned.by_model[m].value});
    answer.by_model_rows.push_back({"fresh:" + own.name, fresh.by_model[m].value});
    answer.by_model_rows.push_back({"fresh_se:" + own.name, fresh.by_model[m].se});
  }
}

}  // namespace seamark::jobs
