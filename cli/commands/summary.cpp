// seamark summary: prints the performance table of a results file.
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/scores.hpp"
#include "cli/options/shared.hpp"
#include "cli/performance/performance_text.hpp"
#include "cli/performance/verdicts_text.hpp"
#include "core/errors.hpp"
#include "core/table.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/criteria.hpp"
#include "jobs/results/score_rows.hpp"
#include "jobs/results/scores.hpp"
#include "jobs/study/model_choice.hpp"

namespace seamark::cli {
namespace {

using jobs::SetView;

struct SummarySettings {
  std::string results;
  jobs::CriteriaSource criteria;
  bool verdicts = false;
  bool by_model = false;
  bool worst = false;
  std::string model;
  std::vector<std::string> procedures;
  std::vector<std::string> metrics;
  Format format = Format::table;
};

SetView view_asked_for(const SummarySettings& settings) {
  if (settings.worst && (settings.by_model || settings.verdicts || !settings.model.empty())) {
    throw InputError({"--worst"}, "cannot be given with --by-model, --model or --verdicts");
  }
  if (settings.by_model && !settings.model.empty()) {
    throw InputError({"--by-model"}, "cannot be given with --model");
  }
  if (!settings.worst && !settings.by_model) return SetView::usual;

  return settings.worst ? SetView::worst : SetView::by_model;
}

int print_summary(const SummarySettings& settings) {
  const SetView view = view_asked_for(settings);
  jobs::Scores scores = jobs::read_scores(settings.results, settings.criteria, settings.model);
  if (view != SetView::usual) {
    jobs::require_models(scores.card.models, settings.worst ? "--worst" : "--by-model");
  }
  keep_listed(scores, settings.procedures, settings.metrics);
  if (!settings.verdicts) {
    print_performance(scores, settings.format, view);
    return 0;
  }
  if (scores.card.objectives.empty()) {
    throw InputError({settings.results}, "its study has no objectives; give some with --metrics");
  }
  const Table rows = jobs::verdict_rows(scores, view, console());
  if (rows.rows.empty() && !settings.metrics.empty())
    throw InputError({"--metric"}, "no objective is set on these metrics");
  print(settings.format == Format::table ? verdicts_text(rows) : render(rows, settings.format));
  jobs::report_caveats(scores, console());
  return 0;
}

void declare_summary(Command& command) {
  auto& settings = command.settings<SummarySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("--mp", "NAME,...", settings.procedures, "Show only these procedures");
  command.option("--metric", "NAME,...", settings.metrics,
                 "Show only these metrics; the conclusion still rests on every objective");
  add_criteria_options(command, settings.criteria);
  command.flag("--verdicts", settings.verdicts,
               "Print a row for each procedure and objective instead");
  command.flag("--by-model", settings.by_model, "Give the figures of each operating model");
  command.option("--model", "NAME", settings.model, "Give those of one operating model");
  command.flag("--worst", settings.worst, "Give each figure's worst case, and the model it is in");
  add_format_option(command, settings.format);
  command.examples = {"seamark summary ca_lobster.h5",
                      "seamark summary ca_lobster.h5 --mp curE,effort_15 --metric P50,Yield",
                      "seamark summary ca_lobster.h5 --metrics new.yaml",
                      "seamark summary ca_lobster.h5 --format csv > performance.csv"};
  command.action = [&settings] { return print_summary(settings); };
}

const Registration kSummaryCommand({30, "summary", "Print the performance table of a results file",
                                    declare_summary});

}  // namespace
}  // namespace seamark::cli
