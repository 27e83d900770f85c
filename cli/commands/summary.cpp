// seamark summary: prints the performance table of a results file.
#include "cli/console.hpp"
#include "jobs/results/criteria.hpp"
#include "jobs/study/model_choice.hpp"
#include "cli/performance/models_text.hpp"
#include "cli/performance/objectives_text.hpp"
#include "cli/performance/performance_text.hpp"
#include "core/errors.hpp"
#include "results/store/reader.hpp"

namespace seamark::cli {
namespace {

struct SummarySettings {
  std::string results;
  CriteriaSource criteria;
  bool verdicts = false;
  bool by_model = false;
  bool worst = false;
  std::string model;
  Format format = Format::table;
};

SetView view_asked_for(const SummarySettings& settings, const results::Layout& layout) {
  if (settings.worst && (settings.by_model || settings.verdicts || !settings.model.empty())) {
    throw InputError({"--worst"}, "cannot be given with --by-model, --model or --verdicts");
  }
  if (settings.by_model && !settings.model.empty()) {
    throw InputError({"--by-model"}, "cannot be given with --model");
  }
  if (!settings.worst && !settings.by_model) return SetView::usual;
  require_models(layout.models, settings.worst ? "--worst" : "--by-model");
  return settings.worst ? SetView::worst : SetView::by_model;
}

int print_summary(const SummarySettings& settings) {
  const results::Reader reader(settings.results);
  const results::Layout& layout = reader.layout();
  const SetView view = view_asked_for(settings, layout);
  std::optional<std::size_t> model;
  results::Provenance provenance = reader.provenance();
  if (!settings.model.empty()) {
    model = chosen_model(layout.models, settings.model);
    provenance.name += (provenance.name.empty() ? "Model " : ", model ") + settings.model;
  }
  const results::Performance performance(
      reader, load_criteria(reader, settings.results, settings.criteria));
  const results::Scorecard& card =
      model ? performance.scorecard().by_model[*model] : performance.scorecard();
  if (!settings.verdicts) {
    print_performance(model ? performance.summary().by_model[*model] : performance.summary(), card,
                      provenance, settings.format, view);
    return 0;
  }
  if (card.objectives.empty()) {
    throw InputError({settings.results}, "its study has no objectives; give some with --metrics");
  }
  const auto tidy = [&](const results::Scorecard& own) {
    return tidy_verdicts(own, layout.procedures);
  };
  const bool pools = results::Pool(card.models).has_weight();
  print(render(view == SetView::usual && pools ? tidy(card) : tidy_by_model(card, tidy),
               settings.format));
  if (view == SetView::usual && !pools) print_note(kNothingPooled);
  print_caveats(card, layout.procedures);
  return 0;
}

void declare_summary(Command& command) {
  auto& settings = command.settings<SummarySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_criteria_options(command, settings.criteria);
  command.flag("--verdicts", settings.verdicts,
               "Print a row for each procedure and objective instead");
  command.flag("--by-model", settings.by_model, "Give the figures of each operating model");
  command.option("--model", "NAME", settings.model, "Give those of one operating model");
  command.flag("--worst", settings.worst, "Give each figure's worst case, and the model it is in");
  add_format_option(command, settings.format);
  command.examples = {"seamark summary ca_lobster.h5",
                      "seamark summary ca_lobster.h5 --metrics new.yaml",
                      "seamark summary ca_lobster.h5 --format csv > performance.csv"};
  command.action = [&settings] { return print_summary(settings); };
}

const Registration kSummaryCommand({30, "summary", "Print the performance table of a results file",
                                    declare_summary});

}  // namespace
}  // namespace seamark::cli
