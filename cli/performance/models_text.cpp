#include "cli/performance/models_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/performance/performance_text.hpp"
#include "core/table.hpp"
#include "core/text.hpp"
#include "results/scoring/control.hpp"

namespace seamark::cli {
namespace {

Table with_measure_columns(const results::Scorecard& card, const std::vector<std::size_t>& measures,
                           const std::string& first) {
  Table table{{first}, {}, 1};
  for (const std::size_t m : measures) table.columns.push_back(heading(card.measures[m]));
  return table;
}

}  // namespace

std::string models_text(const results::Scorecard& card) {
  std::vector<std::string> pooled;
  std::vector<std::string> tests;
  for (const results::ModelRecord& model : card.models) {
    const std::string name = printable(model.name);
    if (model.robustness) tests.push_back(name);
    if (!model.robustness) pooled.push_back(fmt::format("{} ({:.3g})", name, model.weight));
  }
  const auto line = [](const char* lead, const std::vector<std::string>& names) {
    return names.empty() ? "" : wrapped(lead, fmt::to_string(fmt::join(names, ", ")));
  };
  return line("Reference set, with weights: ", pooled) +
         line("Robustness tests, never pooled: ", tests);
}

std::string worst_text(const results::Scorecard& card, const std::vector<std::size_t>& measures,
                       const std::vector<std::string>& labels, bool even_of_one) {
  std::string text;
  for (const bool robustness : {false, true}) {
    const auto has_role = [&](const auto& model) { return model.robustness == robustness; };
    if (!even_of_one && std::count_if(card.models.begin(), card.models.end(), has_role) == 1)
      continue;
    Table table = with_measure_columns(card, measures, "Procedure");
    for (std::size_t p = 0; p < labels.size(); ++p) {
      std::vector<Cell> values{labels[p]};
      std::vector<Cell> names{std::string()};
      for (const std::size_t m : measures) {
        const std::optional<std::size_t> worst = card.worst(p, m, robustness);
        if (!worst) break;
        values.emplace_back(
            rounded_value(card.by_model[*worst].figures[p][m].value, card.measures[m]));
        names.emplace_back(card.is_tied(p, m, *worst) ? "(all)" : card.models[*worst].name);
      }
      if (values.size() > 1) table.rows.insert(table.rows.end(), {values, names});
    }
    if (table.rows.empty()) continue;
    text += fmt::format("\nWorst case in the {}, with its model beneath:\n{}",
                        robustness ? "robustness tests" : "reference set", in_panels(table));
  }
  return text;
}

std::string by_model_text(const results::Scorecard& card, const std::vector<std::size_t>& measures,
                          const std::vector<std::string>& labels, bool with_errors) {
  Table table = with_measure_columns(card, measures, "Procedure, model");
  for (std::size_t p = 0; p < labels.size(); ++p) {
    table.rows.emplace_back(table.columns.size(), std::string()).front() = labels[p];
    for (std::size_t i = 0; i < card.models.size(); ++i) {
      const results::ModelRecord& model = card.models[i];
      std::vector<Cell> values{"  " + model_label(model)};
      std::vector<Cell> errors{std::string()};
      for (const std::size_t m : measures) {
        const results::Figure& figure = card.by_model[i].figures[p][m];
        values.emplace_back(rounded_value(figure.value, card.measures[m]));
        errors.emplace_back(rounded_error(figure));
      }
      table.rows.push_back(values);
      if (with_errors) table.rows.push_back(errors);
    }
  }
  return fmt::format("\nModel by model{}:\n{}",
                     with_errors ? "" : " (`seamark summary --by-model` adds standard errors)",
                     in_panels(table));
}

std::string failures_text(const results::Scorecard& card, const std::vector<std::string>& labels) {
  if (card.objectives.empty()) return "";
  std::string text = "\nObjectives, model by model:\n";
  for (std::size_t p = 0; p < labels.size(); ++p) {
    std::vector<std::string> misses;
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const std::vector<std::string> names = card.failures(p, o);
      if (names.empty()) continue;
      misses.push_back(fmt::format("{} in {}", card.objectives[o].name, fmt::join(names, ", ")));
    }
    std::vector<std::string> parts = card.doubts_by_model(p);
    if (!misses.empty())
      parts.insert(parts.begin(), fmt::format("fails {}", fmt::join(misses, "; ")));
    if (parts.empty()) {
      parts.push_back(std::string("meets every objective in every model") +
                      (card.is_settled_in_every_model(p) ? "" : " (?)"));
    }
    text += wrapped("  " + printable(labels[p]) + ": ",
                    printable(fmt::to_string(fmt::join(parts, "; "))));
  }
  const std::string control = results::control_in_words(card).assurance;
  return control.empty() ? text : text + wrapped("", printable(control));
}

}  // namespace seamark::cli
