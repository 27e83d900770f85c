// seamark assess catch-curve: current F from length frequencies.
#include "jobs/assess/catch_curve.hpp"
#include "cli/command.hpp"
#include "cli/commands/assess/cohort_options.hpp"
#include "cli/commands/assess/output.hpp"
#include "cli/console.hpp"
#include "cli/options/tables.hpp"
#include "core/errors.hpp"

namespace seamark::cli {
namespace {

struct CatchCurveSettings : jobs::CatchCurveRequest {
  AssessOutput output;
};

int print_catch_curve(const CatchCurveSettings& chosen) {
  const std::string& last = chosen.fit.last_class;
  if (!last.empty() && last != "open" && last != "closed") {
    throw InputError({"--last-class"}, "must be open or closed, but is '" + last + "'");
  }
  print_assessment(chosen.output, jobs::assess_catch_curve(chosen, console()));
  return 0;
}

void declare_catch_curve(Command& command) {
  auto& chosen = command.settings<CatchCurveSettings>();
  command.argument("LENGTHS.csv", chosen.path, "Columns length and count, and perhaps sex");
  add_cohort_options(command, chosen.source);
  command.option("--sex", "SEX", chosen.sex, "The sex to fit: male, female or combined");
  command.flag("--lower-edges", chosen.classes.lower_edges,
               "Each length is the lower edge of its class (default: the middle)");
  command.option("--class-width", "LENGTH", chosen.classes.width,
                 "For a table with a row for each animal: the width of the classes to count");
  command.option("--from", "LENGTH", chosen.fit.from,
                 "Where full selection starts (default: the biology's capture_length)");
  command.option("--to", "LENGTH", chosen.fit.to, "Where the fit ends (default: 0.9 Linf)");
  command.option(
      "--last-class", "KIND", chosen.fit.last_class,
      "open, for a plus group, which is left out; or closed (default: by its label and its count)");
  command.option("--draws", "N", chosen.fit.draws, 0, 1000000,
                 "Bootstrap resamples, or 0 for none (default: 1000)");
  command.option("--sample-size", "N", chosen.fit.sample_size, 3, 1000000000,
                 "The animals in each resample (default: the sum of the counts fitted)");
  add_table_options(command, chosen.table, "length=TL");
  add_assess_options(command, chosen.output);
  command.examples = {"seamark assess catch-curve configs/assess/example_lengths.csv"};
  command.action = [&chosen] { return print_catch_curve(chosen); };
}

const Registration kCatchCurveCommand({630, "assess catch-curve",
                                       "Estimate current F from length frequencies",
                                       declare_catch_curve});

}  // namespace
}  // namespace seamark::cli
