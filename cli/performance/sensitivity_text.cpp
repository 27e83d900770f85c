#include "cli/performance/sensitivity_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "formats/table_text.hpp"

namespace seamark::cli {
namespace {

using results::Figure;
using results::UncertainInput;

constexpr std::size_t kInputsShown = 5;

/// The inputs with the highest figures, in order. The model speaks for the parameters that it sets.
std::vector<const UncertainInput*> leading_inputs(
    const results::Sensitivity& found, const std::function<double(const UncertainInput&)>& value) {
  std::vector<const UncertainInput*> inputs;
  for (const UncertainInput& input : found.inputs) {
    if (!input.is_set_by_model && !std::isnan(value(input))) inputs.push_back(&input);
  }
  const auto rank = [&](const UncertainInput* input) { return value(*input); };
  std::ranges::stable_sort(inputs, std::greater(), rank);
  inputs.resize(std::min(inputs.size(), kInputsShown));
  return inputs;
}

std::string doubt_mark(const Figure& figure) {
  return figure.value > 0.0 && figure.excludes_zero() ? "" : "?";
}

std::string shares_as_text(const results::Sensitivity& found,
                           const std::vector<std::string>& procedures) {
  Table table{{"mp", "parameter", "meaning", "share", "se", ""}, {}, 3};
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    std::string label = procedures[p];
    for (const UncertainInput* input : leading_inputs(
             found, [&](const UncertainInput& each) { return each.by_procedure[p].share.value; })) {
      const Figure& share = input->by_procedure[p].share;
      table.rows.push_back({std::exchange(label, ""), input->name, input->meaning,
                            fmt::format("{:.3f}", share.value), fmt::format("{:.3f}", share.se),
                            results::is_clear_share(share) ? "" : "?"});
    }
  }
  if (table.rows.empty()) return "";
  return "\nThe share of the variance between simulations that each input explains alone:\n" +
         render(table, Format::table);
}

std::string information_as_text(const results::Sensitivity& found,
                                const std::vector<std::string>& procedures,
                                const results::Measure& measure) {
  if (std::isnan(found.perfect_information.value)) return "";
  Table table{{"parameter", "meaning", "gain", "se", ""}, {}, 2};
  const auto add = [&](const std::string& name, const std::string& meaning, const Figure& gain) {
    table.rows.push_back({name, meaning, fmt::format("{:.3g}", gain.value),
                          fmt::format("{:.2g}", gain.se), doubt_mark(gain)});
  };
  for (const UncertainInput* input : leading_inputs(
           found, [](const UncertainInput& each) { return each.information_value.value; })) {
    if (input->information_value.value > 0.0)
      add(input->name, input->meaning, input->information_value);
  }
  const char* none = table.rows.empty() ? "No single input shows a gain.\n" : "";
  add("everything", "Perfect information, even of future luck", found.perfect_information);
  std::vector<std::string> names;
  names.reserve(found.candidates.size());
  for (const std::size_t candidate : found.candidates) names.push_back(procedures[candidate]);
  const std::string heading = fmt::format(
      "The value of information: how far {} would {}{} if the choice among {} were made once the "
      "input is known:",
      measure.name, measure.higher_is_better ? "rise" : "fall",
      measure.unit.empty() ? "" : " (" + measure.unit + ")",
      names.size() > 8 ? fmt::format("{} procedures", names.size())
                       : fmt::format("{}", fmt::join(names, ", ")));
  return "\n" + wrapped("", printable(heading)) + render(table, Format::table) + none;
}

}  // namespace

std::string sensitivity_text(const jobs::SensitivityFindings& findings, bool information_only) {
  std::string text;
  bool has_inputs = false;
  for (const results::Sensitivity& found : findings.by_measure) {
    const results::Measure& measure = findings.scores.card.measures[found.measure];
    text += (text.empty() ? "" : "\n") +
            wrapped(printable(measure.name) + ": ", printable(measure.meaning));
    if (!information_only) text += shares_as_text(found, findings.scores.summary.procedures);
    text += information_as_text(found, findings.all_procedures, measure);
    if (!found.notes.empty()) text += "\n";
    for (const std::string& note : found.notes) text += wrapped("Note: ", printable(note));
    has_inputs = has_inputs || !found.inputs.empty();
  }
  if (!has_inputs) return text;
  return text + "\n" +
         wrapped("",
                 fmt::format(
                     "Each list has the highest {} at most, without parameters that have one value "
                     "in each model; --format csv gives all. A ? marks a figure that is not "
                     "clearly above 0. Among many inputs, the highest is partly high by chance.",
                     kInputsShown));
}

}  // namespace seamark::cli
